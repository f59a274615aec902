//! A pattern comes in, and every way to search for it goes out. This is all that the exhaustive tests
//! know of the engines.

use super::load;
pub(super) use super::load::Groups;
use automata_compiler::search::{
    AutomatonKind, Backtracking, Choices, Haystack, Pattern, Plan, ScanChoice,
};
use std::boxed::Box;
use std::format;
use std::string::String;
use std::vec::Vec;

/// Gives the groups of the first match in a text from a position on.
pub(super) type Matcher = Box<dyn Fn(&[u8], usize) -> Option<Groups>>;

/// The planner's own choice, each automaton alone, and a backtracker that seldom gives up and one that
/// does at once.
pub(super) fn every_choice() -> [Choices; 6] {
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

pub(super) fn engines(pattern: &str, haystack: Haystack) -> Vec<(String, Matcher)> {
    let pattern = Pattern::parse(pattern, haystack).unwrap();
    let engine = |choices| {
        let (plan, pattern) = (Plan::new(&pattern, choices).unwrap(), pattern.clone());
        let matcher = move |text: &[u8], from| {
            load::with_search(&plan, &pattern, |spans, groups| {
                load::search(spans, groups, pattern.groups.len(), text, from)
            })
        };
        (format!("{choices:?}"), Box::new(matcher) as Matcher)
    };
    every_choice().map(engine).into()
}
