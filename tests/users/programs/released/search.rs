//! Every method and trait of searching, in text and in bytes.

macro_rules! interface {
    ($text:ty, $owned:ty, $from:expr, $whole:ident) => {
        use crate::types::implements;
        use std::borrow::Cow;
        use std::fmt::{Debug, Display};
        use std::iter::FusedIterator;

        static PAIR: Regex = regex!(r"(?<key>\w)=(\d)");
        const FACTS: (&str, usize, Option<usize>) = {
            const ONE: &Regex = &regex!("(a)");
            (ONE.as_str(), ONE.captures_len(), ONE.static_captures_len())
        };

        implements!(Regex: Clone, Debug, Display);
        implements!(Match<'static>: Copy, Debug, Eq);
        implements!(Captures<'static>: Clone, Debug);
        implements!(NoExpand<'static>: Clone, Debug, Replacer);
        implements!(ReplacerRef<'static, NoExpand<'static>>: Debug, Replacer);
        implements!(Matches<'static, 'static>: Clone, Debug, FusedIterator);
        implements!(CaptureMatches<'static, 'static>: Clone, Debug, FusedIterator);
        implements!(Split<'static, 'static>: Clone, Debug, FusedIterator);
        implements!(SplitN<'static, 'static>: Clone, Debug, FusedIterator);
        implements!(SubCaptureMatches<'static, 'static>: Clone, Debug, FusedIterator, ExactSizeIterator);
        implements!(CaptureNames<'static>: Clone, Debug, FusedIterator, ExactSizeIterator);

        struct Key;

        impl Replacer for Key {
            fn replace_append(&mut self, groups: &Captures<'_>, out: &mut $owned) {
                groups.expand($from("$key"), out);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, $text>> {
                None
            }
        }

        pub fn check() {
            let of: fn(&'static str) -> &'static $text = $from;
            let text = of("a=1 b=2");
            assert_eq!(FACTS, ("(a)", 2, Some(2)));
            assert!(PAIR.is_match(text) && !PAIR.is_match_at(text, 5));
            assert_eq!((PAIR.shortest_match(text), PAIR.shortest_match_at(text, 1)), (Some(3), Some(7)));
            let found: Match<'static> = PAIR.find_at(text, 1).unwrap();
            assert_eq!((found.start(), found.end(), found.range(), found.len()), (4, 7, 4..7, 3));
            assert!(!found.is_empty() && found.$whole() == <&$text>::from(found));
            assert_eq!(std::ops::Range::from(PAIR.find(text).unwrap()), 0..3);
            assert_eq!((PAIR.find_iter(text).count(), PAIR.captures_iter(text).count()), (2, 2));
            assert!(PAIR.split(text).eq(["", " ", ""].map(of)));
            assert!(PAIR.splitn(text, 2).eq(["", " b=2"].map(of)));
            assert!(PAIR.capture_names().eq([None, Some("key"), None]));

            let groups: Captures<'static> = PAIR.captures_at(text, 1).unwrap();
            assert_eq!((&groups["key"], &groups[2]), (of("b"), of("2")));
            assert_eq!((groups.get(0), groups.get_match()), (Some(found), found));
            assert_eq!((groups.len(), groups.iter().count()), (3, 3));
            assert_eq!(groups.name("key"), groups.get(1));
            assert_eq!(PAIR.captures(text).unwrap().extract(), (of("a=1"), [of("a"), of("1")]));

            assert_eq!(PAIR.replace(text, NoExpand(of("$2"))), of("$2 b=2"));
            assert_eq!(PAIR.replacen(text, 1, Key.by_ref()), of("a b=2"));
            let (owned, cow) = (of("$2").to_owned(), Cow::from(of("$2")));
            let results: [Cow<'static, $text>; 6] = [
                PAIR.replace_all(text, of("$2")),
                PAIR.replace_all(text, &owned),
                PAIR.replace_all(text, owned),
                PAIR.replace_all(text, &cow),
                PAIR.replace_all(text, cow),
                PAIR.replace_all(text, |groups: &Captures| groups[2].to_owned()),
            ];
            assert_eq!(results, [of("1 2"); 6]);
        }
    };
}

pub mod text {
    use automata::{
        CaptureMatches, CaptureNames, Captures, Match, Matches, NoExpand, Regex, regex,
    };
    use automata::{Replacer, ReplacerRef, Split, SplitN, SubCaptureMatches};

    interface!(str, String, std::convert::identity, as_str);
}

pub mod bytes {
    use automata::bytes::{
        CaptureMatches, CaptureNames, Captures, Match, Matches, NoExpand, Regex,
    };
    use automata::bytes::{Replacer, ReplacerRef, Split, SplitN, SubCaptureMatches, regex};

    interface!([u8], Vec<u8>, str::as_bytes, as_bytes);

    fn arrays() {
        PAIR.replace(b"", b"$0");
        PAIR.replace(b"", *b"$0");
    }
}
