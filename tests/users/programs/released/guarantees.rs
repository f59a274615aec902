//! What programs rely on that no signature states: auto traits, constants, lifetimes, variance, and
//! the absence of destructors.

use automata::{Dfa, ParseError, Rejected, Stream};
use std::panic::{RefUnwindSafe, UnwindSafe};

pub const fn has_auto_traits<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}

macro_rules! guarantees {
    ($($module:ident)::+, $text:ty, $from:expr) => {
        use super::has_auto_traits;
        use std::mem::needs_drop;
        use $($module)::+::*;

        const _: () = {
            has_auto_traits::<(Regex, RegexSet, Match, Captures, CaptureLocations, SetMatches)>();
            has_auto_traits::<(Matches, CaptureMatches, Split, SplitN, SubCaptureMatches)>();
            has_auto_traits::<(CaptureNames, SetFindIter, SetMatchesIter, SetMatchesIntoIter)>();
            has_auto_traits::<NoExpand>();
        };

        const BORROWED: &Regex = &regex!("a");
        const BORROWED_SET: &RegexSet = &regex_set!["a", "b"];
        const OWNED: Regex = regex!("(a)");
        const OWNED_SET: RegexSet = regex_set!["a"];
        const EMPTY: &RegexSet = &RegexSet::empty();
        static SHARED: Regex = regex!("(a)(b)?");
        static SHARED_SET: RegexSet = regex_set!["a", "b"];
        static TABLE: &[(&str, Regex)] = &[("a", regex!("a")), ("b", OWNED)];
        const REPEATED: [Regex; 2] = [OWNED; 2];
        const TEXTS: [&str; 4] =
            [SHARED.as_str(), OWNED.as_str(), regex!("b").as_str(), SHARED_SET.patterns()[1]];
        const COUNTS: [usize; 4] =
            [OWNED.captures_len(), regex!("a").captures_len(), OWNED_SET.len(), EMPTY.len()];

        fn promoted() -> (&'static Regex, &'static RegexSet, &'static Regex, &'static RegexSet) {
            (&regex!("a"), &regex_set!["a"], &OWNED, &OWNED_SET)
        }

        fn promoted_receiver(text: &$text) -> (Matches<'static, '_>, SetFindIter<'static, '_>) {
            (regex!("a").find_iter(text), regex_set!["a"].find_iter(text))
        }

        const fn built() -> (Regex, RegexSet, RegexSet) {
            (regex!("a"), regex_set!["a"], RegexSet::empty())
        }

        const fn facts<'a>(one: &'a Regex, set: &'a RegexSet) -> (&'a str, &'a [&'a str]) {
            let _ = (one.captures_len(), one.static_captures_len(), set.len(), set.is_empty());
            (one.as_str(), set.patterns())
        }

        /// A `const fn` may drop only what has no destructor. A pattern made at run time must have one.
        #[cfg(not(feature = "dynamic"))]
        const fn dropped(_: Regex, _: RegexSet) {}

        fn in_generic_code<T>(text: &$text) -> bool {
            regex!("a").is_match(text) && regex_set!["a"].is_match(text)
        }

        /// Results borrow the text, and not the pattern.
        fn outliving(text: &$text) -> ([Captures<'_>; 3], [Match<'_>; 3], SetMatches) {
            let (one, set) = (Box::new(SHARED.clone()), Box::new(SHARED_SET.clone()));
            let groups = [
                one.captures(text).unwrap(),
                one.captures_iter(text).next().unwrap(),
                set.first(text).unwrap().1,
            ];
            let matches = [
                one.find_iter(text).next().unwrap(),
                one.captures_read(&mut one.capture_locations(), text).unwrap(),
                set.find_iter(text).next().unwrap().1,
            ];
            (groups, matches, set.matches(text))
        }

        type Borrowing<'r, 'h> = (
            (Match<'h>, Captures<'h>, SubCaptureMatches<'r, 'h>, CaptureNames<'r>, NoExpand<'h>),
            (Matches<'r, 'h>, CaptureMatches<'r, 'h>, Split<'r, 'h>, SplitN<'r, 'h>),
            (SetFindIter<'r, 'h>, SetMatchesIter<'r>),
        );

        fn covariant<'r, 'h>(all: Borrowing<'static, 'static>) -> Borrowing<'r, 'h> {
            all
        }

        /// A borrow ends at its last use, though what holds it is still in scope.
        fn borrows_end_early(text: &$text) -> usize {
            let (text, one, set) = (text.to_owned(), SHARED.clone(), SHARED_SET.clone());
            let (groups, which) = (one.captures(&text).unwrap(), set.matches(&text));
            let mut searches = (one.find_iter(&text), one.captures_iter(&text), set.find_iter(&text));
            let mut parts = (one.split(&text), one.splitn(&text, 2));
            let mut lists = (one.capture_names(), groups.iter(), which.iter());
            let given = [
                searches.0.next().is_some() && searches.1.next().is_some(),
                searches.2.next().is_some() && parts.0.next().is_some() && parts.1.next().is_some(),
                lists.0.next().is_some() && lists.1.next().is_some() && lists.2.next().is_some(),
            ];
            drop((text, one, set, which));
            given.into_iter().filter(|&is_given| is_given).count()
        }

        // A `Box` in one of these would pass the test above, but could not be dropped in a `const fn`. The
        // iterators that search do own one, which keeps them linear, and no `const fn` can make them.
        const _: () = assert!(!needs_drop::<(Match, SubCaptureMatches, CaptureNames, SetMatchesIter)>());

        pub fn check() {
            let text: &$text = $from("ab");
            assert_eq!((TEXTS, COUNTS), (["(a)(b)?", "(a)", "b", "b"], [2, 1, 1, 0]));
            assert!(BORROWED.is_match(text) && BORROWED_SET.is_match(text) && !EMPTY.is_match(text));
            assert!(TABLE[1].1.is_match(text) && REPEATED[1].is_match(text));
            assert!(promoted().0.is_match(text) && in_generic_code::<u8>(text));
            assert_eq!(promoted_receiver(text).0.count(), 1);
            assert_eq!(facts(&built().0, &built().1), ("a", &["a"][..]));
            let (groups, matches, which) = outliving(text);
            assert_eq!(groups.map(|it| it.get(2).map(|b| b.start())), [Some(1), Some(1), None]);
            assert_eq!((matches.map(|it| it.end()), which.matched_all()), ([2, 2, 1], true));
            assert_eq!(borrows_end_early(text), 3);
        }
    };
}

pub mod text {
    guarantees!(automata, str, std::convert::identity);
}

pub mod bytes {
    guarantees!(automata::bytes, [u8], str::as_bytes);
}

const _: () = has_auto_traits::<(Dfa, Stream, Rejected, ParseError, automata_core::Warning)>();

const fn places(error: &ParseError, rejected: &Rejected) -> (Option<&'static str>, usize) {
    (error.field(), rejected.offset())
}
