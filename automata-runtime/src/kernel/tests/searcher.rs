//! A pattern comes in, and the engines that an expansion would hold go out, ready to search.

use super::data::Scope;
use crate::__private::{Careful, Engine, Goal, Program, Scratch, Span};
use automata_compiler::search::choose::Kind;
use automata_compiler::search::engines::*;
use automata_compiler::search::{Choices, Pattern, Plan, ScanChoice, Thrift};
use std::vec;
use std::vec::Vec;

/// The span of each group, the whole match first.
pub(crate) type Groups = Vec<Option<Span>>;

/// The planner's own choice, each automaton alone, a backtracker that seldom gives up, one that
/// does at once, and the quick plans of `Regex::new` and of a debug build.
pub(crate) fn every_choice() -> [Choices; 10] {
    static PREFERRED: [&[&Kind]; 7] = [
        &[&UNANCHORED_DFA, &ANCHORED_DFA],
        &[&RESTARTING_DFA, &PIKE],
        &[&PIKE],
        &[&PATIENT_BACKTRACKER, &PIKE],
        &[&HASTY_BACKTRACKER, &UNANCHORED_DFA],
        &[&LAZY_DFA],
        &[&FILTERED, &PIKE],
    ];
    let forced = |place: usize, patience| Choices {
        preferred: PREFERRED[place],
        scan: ScanChoice::None,
        patience,
        ..Choices::default()
    };
    let [dfa, restarting, pike, lazy, filtered] = [0, 1, 2, 5, 6].map(|place| forced(place, None));
    [
        Choices::default(),
        dfa,
        restarting,
        pike,
        forced(3, Some(100)),
        forced(4, Some(0)),
        lazy,
        filtered,
        Choices::thrifty(Thrift::Most),
        Choices::quick(),
    ]
}

pub(crate) struct Searcher<'a> {
    finder: &'a dyn Engine,
    recognizer: &'a dyn Engine,
    capturer: &'a dyn Engine,
    careful: Option<&'a Careful<'a>>,
    memoizing: Option<&'a dyn Engine>,
    groups: usize,
}

impl Searcher<'_> {
    /// Lends `user` the engines of a plan. A program runs in the interpreter, whether or not it has code.
    pub(crate) fn with<T>(
        plan: &Plan,
        pattern: &Pattern,
        user: impl FnOnce(&Searcher<'_>) -> T,
    ) -> T {
        let scope = Scope::new(&[]);
        let Program { finder, recognizer, groups, .. } = scope.load(&plan.program(pattern, ""));
        user(&Searcher {
            finder: finder.engine,
            recognizer,
            capturer: groups.engine,
            careful: groups.careful,
            memoizing: finder.careful.and_then(|it| it.sooner),
            groups: pattern.groups.len(),
        })
    }

    /// The groups of one match after another, as an iterator finds them, and where each search began. It turns
    /// careful as its plan says, or else from the search with the number `turn` on.
    pub(crate) fn iterate(
        &self,
        text: &[u8],
        is_utf8: bool,
        turn: Option<usize>,
    ) -> Vec<(usize, Groups)> {
        let (mut all, mut from, scratch) = (Vec::new(), 0, &mut Scratch::default());
        while from <= text.len() {
            let careful = self.careful.and_then(|it| match turn {
                Some(turn) => (all.len() >= turn).then(|| it.begin(scratch)),
                None => it.takes_over(text, scratch),
            });
            let Some(groups) = self.captures(careful.unwrap_or(self.capturer), text, from, scratch)
            else {
                break;
            };
            let end = groups[0].map_or(0, |span| span.1).max(from + 1);
            all.push((from, groups));
            from = end;
            while is_utf8 && text.get(from).is_some_and(|byte| byte & 0xC0 == 0x80) {
                from += 1;
            }
        }
        all
    }

    /// Checks that a careful iterator finds what lone searches do.
    pub(crate) fn check_care(&self, text: &[u8], is_utf8: bool, case: &dyn core::fmt::Debug) {
        if self.careful.is_some() {
            let [never, always, later] =
                [usize::MAX, 0, 2].map(|turn| self.iterate(text, is_utf8, Some(turn)));
            assert_eq!([&always, &later], [&never; 2], "{case:?} on b\"{}\"", text.escape_ascii());
            let scratch = &mut Scratch::default();
            for (dfa, (from, groups)) in self.memoizing.into_iter().cycle().zip(&never) {
                let span = dfa.find(text, *from, Goal::Span, scratch);
                assert_eq!(span, groups[0], "{case:?} on b\"{}\" from {from}", text.escape_ascii());
            }
        }
    }

    fn captures(
        &self,
        engine: &dyn Engine,
        text: &[u8],
        from: usize,
        scratch: &mut Scratch,
    ) -> Option<Groups> {
        let mut slots = vec![[usize::MAX; 2]; self.groups - 1];
        let span = engine.captures(text, from, slots.as_flattened_mut(), scratch)?;
        let inner = slots.iter().map(|&[start, end]| (end != usize::MAX).then_some((start, end)));
        Some(core::iter::once(Some(span)).chain(inner).collect())
    }

    /// The groups of the first match from `from` on, once every kind of search has agreed about it.
    pub(crate) fn search(&self, text: &[u8], from: usize) -> Option<Groups> {
        let scratch = &mut Scratch::default();
        let groups = self.captures(self.capturer, text, from, scratch);
        let span = groups.as_ref().and_then(|groups| groups[0]);
        assert_eq!(
            self.finder.find(text, from, Goal::Span, scratch),
            span,
            "the span is not the zeroth group"
        );
        let end = self.finder.find(text, from, Goal::Earliest, scratch).map(|found| found.1);
        let is_right = end.is_some() == span.is_some() && end <= span.map(|span| span.1);
        assert!(is_right, "{end:?} is no end of a match, if the first is {span:?}");
        for engine in [self.recognizer, self.finder] {
            let exists = engine.find(text, from, Goal::Existence, scratch).is_some();
            assert_eq!(exists, span.is_some(), "the first match is {span:?}");
        }
        groups
    }
}
