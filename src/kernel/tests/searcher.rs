//! A pattern comes in, and the engines that an expansion would hold go out, ready to search.

use super::data::Scope;
use crate::__private::{Engine, Goal, Span};
use automata_compiler::search::items::items;
use automata_compiler::search::{AutomatonKind, Backtracking, Choices, Pattern, Plan, ScanChoice};
use automata_compiler::tokens::data::Data;
use std::vec;
use std::vec::Vec;

/// The span of each group, the whole match first.
pub(crate) type Groups = Vec<Option<Span>>;

/// The planner's own choice, each automaton alone, a backtracker that seldom gives up and one that
/// does at once.
pub(crate) fn every_choice() -> [Choices; 6] {
    use AutomatonKind::{Pike, RestartingDfa, UnanchoredDfa};
    let forced =
        |automaton, backtracking| Choices { automaton, scan: ScanChoice::None, backtracking };
    [
        Choices { backtracking: Backtracking::Interpreted, ..Choices::default() },
        forced(UnanchoredDfa, Backtracking::Never),
        forced(RestartingDfa, Backtracking::Never),
        forced(Pike, Backtracking::Never),
        forced(Pike, Backtracking::Forced(100)),
        forced(UnanchoredDfa, Backtracking::Forced(0)),
    ]
}

pub(crate) struct Searcher<'a> {
    finder: &'a dyn Engine,
    recognizer: &'a dyn Engine,
    capturer: &'a dyn Engine,
    groups: usize,
}

impl Searcher<'_> {
    /// Lends `user` the engines of a plan whose program, if it has one, is bytecode.
    pub(crate) fn with<T>(
        plan: &Plan,
        pattern: &Pattern,
        user: impl FnOnce(&Searcher<'_>) -> T,
    ) -> T {
        let items = items(plan, pattern);
        let (scope, groups) = (Scope::new(&items), pattern.groups.len());
        user(&Searcher {
            finder: scope.load(&Data::Item("FINDER")),
            recognizer: scope.load(&Data::Item("RECOGNIZER")),
            capturer: scope.load(&Data::Item("GROUPS")),
            groups,
        })
    }

    /// The groups of the first match from `from` on, once every kind of search has agreed about it.
    pub(crate) fn search(&self, text: &[u8], from: usize) -> Option<Groups> {
        let mut slots = vec![[usize::MAX; 2]; self.groups - 1];
        let span = self.capturer.captures(text, from, slots.as_flattened_mut());
        assert_eq!(
            self.finder.find(text, from, Goal::Span),
            span,
            "the span is not the zeroth group"
        );
        let end = self.finder.find(text, from, Goal::Earliest).map(|found| found.1);
        let is_right = end.is_some() == span.is_some() && end <= span.map(|span| span.1);
        assert!(is_right, "{end:?} is no end of a match, if the first is {span:?}");
        for engine in [self.recognizer, self.finder] {
            let exists = engine.find(text, from, Goal::Existence).is_some();
            assert_eq!(exists, span.is_some(), "the first match is {span:?}");
        }
        let inner = slots.iter().map(|&[start, end]| (end != usize::MAX).then_some((start, end)));
        Some(core::iter::once(Some(span?)).chain(inner).collect())
    }
}
