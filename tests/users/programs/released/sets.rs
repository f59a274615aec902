//! Every method and trait of sets and of `CaptureLocations`, in text and in bytes.

macro_rules! interface {
    ($($module:ident)::+, $text:ty, $from:expr) => {
        use crate::types::implements;
        use std::fmt::Debug;
        use std::iter::FusedIterator;
        use $($module)::+::{CaptureLocations, Captures, Match, Regex, RegexSet, regex, regex_set};
        use $($module)::+::{SetFindIter, SetMatches, SetMatchesIntoIter, SetMatchesIter};

        implements!(RegexSet: Clone, Debug, Default);
        implements!(SetMatches: Clone, Debug, IntoIterator<Item = usize, IntoIter = SetMatchesIntoIter>);
        implements!(&'static SetMatches: IntoIterator<Item = usize, IntoIter = SetMatchesIter<'static>>);
        implements!(SetMatchesIter<'static>: Clone, Debug, FusedIterator, DoubleEndedIterator);
        implements!(SetMatchesIntoIter: Clone, Debug, FusedIterator, DoubleEndedIterator);
        implements!(SetFindIter<'static, 'static>: Clone, Debug, FusedIterator);
        implements!(CaptureLocations: Clone, Debug);

        static RULES: RegexSet = regex_set![r"(?<key>\w)=((?&n))", "(?&n)", "z", where n = r"\d"];
        static LINES: RegexSet = regex_set!(lines = concat!("x\n\n", include_str!("pattern.txt")));
        static NONE: RegexSet = regex_set![];

        pub fn check() {
            let of: fn(&'static str) -> &'static $text = $from;
            let text = of("7 a=1");
            assert!(RULES.is_match(text) && !RULES.is_match_at(text, 5));
            assert_eq!((RULES.len(), RULES.is_empty(), NONE.is_empty()), (3, false, true));
            let patterns: &[&str] = LINES.patterns();
            assert_eq!(patterns, ["x", "a*b"]);
            assert_eq!(RULES.get(2).map(Regex::as_str), Some("z"));
            assert!(!RegexSet::empty().is_match(text) && RegexSet::default().is_empty());

            let which: SetMatches = RULES.matches(text);
            assert!(which.matched_any() && !which.matched_all() && which.matched(1));
            assert!(which.len() == 3 && which.iter().rev().eq([1, 0]) && which.into_iter().eq([0, 1]));
            assert!(RULES.matches_at(text, 3).iter().eq([1]));

            let (rule, groups): (usize, Captures<'static>) = RULES.first(text).unwrap();
            assert_eq!((rule, &groups["key"], &groups[2]), (0, of("a"), of("1")));
            let found: Vec<(usize, Match<'static>)> = RULES.find_iter(text).collect();
            assert!(found.iter().map(|(rule, it)| (*rule, it.range())).eq([(1, 0..1), (0, 2..5)]));

            let pair = regex!(r"(\w)(=)?");
            let mut places: CaptureLocations = pair.capture_locations();
            assert_eq!(pair.captures_read(&mut places, text).unwrap().range(), 0..1);
            assert_eq!((places.len(), places.get(1), places.get(2)), (3, Some((0, 1)), None));
            assert_eq!(pair.captures_read_at(&mut places, text, 1).unwrap().range(), 2..4);
        }
    };
}

pub mod text {
    interface!(automata, str, std::convert::identity);
}

pub mod bytes {
    interface!(automata::bytes, [u8], str::as_bytes);
}

// Each is one type, under both names.
const _: fn(automata::SetMatches) -> automata::bytes::SetMatches = |it| it;
const _: fn(automata::SetMatchesIter) -> automata::bytes::SetMatchesIter = |it| it;
const _: fn(automata::SetMatchesIntoIter) -> automata::bytes::SetMatchesIntoIter = |it| it;
const _: fn(automata::CaptureLocations) -> automata::bytes::CaptureLocations = |it| it;
const _: fn(automata::CaptureNames) -> automata::bytes::CaptureNames = |it| it;
