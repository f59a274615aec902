//! A pattern comes in, and every way to search for it goes out. This is all that the exhaustive tests
//! know of the engines.

use super::{load, variant};
use crate::kernel::search::UNSET;
use crate::kernel::{Goal, Span};
use automata_compiler::search::{Choices, EngineKind, Haystack, Pattern, Plan, ScanChoice};
use std::boxed::Box;
use std::string::String;
use std::vec;
use std::vec::Vec;

/// The span of each group, the whole match first.
pub(super) type Groups = Vec<Option<Span>>;
/// Gives the groups of the first match in a text from a position on.
pub(super) type Matcher = Box<dyn Fn(&[u8], usize) -> Option<Groups>>;

pub(super) fn engines(pattern: &str, haystack: Haystack) -> Vec<(String, Matcher)> {
    let pattern = Pattern::parse(pattern, haystack).unwrap();
    let forced = [EngineKind::Sweep, EngineKind::Retry, EngineKind::Pike]
        .map(|engine| Choices { engine, scan: ScanChoice::None });
    let engine = |choices| {
        let (plan, groups) = (Plan::new(&pattern, choices).unwrap(), pattern.groups.len());
        let name = variant(&plan.engine);
        (name, Box::new(move |text: &[u8], from| search(&plan, groups, text, from)) as Matcher)
    };
    [Choices::default()].into_iter().chain(forced).map(engine).collect()
}

fn search(plan: &Plan, groups: usize, text: &[u8], from: usize) -> Option<Groups> {
    load::with_search(plan, |engine, capturer| {
        let span = engine.find(text, from, Goal::Span);
        assert_eq!(engine.find(text, from, Goal::AnyEnd).is_some(), span.is_some());
        let mut slots = vec![[0; 2]; groups - 1];
        let (start, mut end) = span?;
        if let Some(capturer) = capturer {
            end = capturer.capture(text, (start, end), slots.as_flattened_mut())?;
        }
        let inner = slots.iter().map(|&[start, end]| (end != UNSET).then_some((start, end)));
        Some([Some((start, end))].into_iter().chain(inner).collect())
    })
}
