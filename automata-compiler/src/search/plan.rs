//! The pipeline of a search. A pattern comes in, and one tree of engines goes out. That tree is what is
//! printed, loaded and explained: nothing after it decides anything.

use super::backtrack::{Listing, Procedure};
use super::choose::{Candidate, Engine, Task};
use super::dfa::determinize::spare_budget;
use super::engines::{
    HASTY_BACKTRACKER, LAZY_DFA, LITERAL, LONE_BACKTRACKER, RUNS, pike, two_pass,
};
use super::factor::share_prefixes;
use super::lengths::Lengths;
use super::look_groups::{self, Body};
use super::materials::{Choices, Materials, Thrift};
use super::pattern::Pattern;
use super::prefilter::scan::{Scan, ScanKind};
use super::prefilter::{Prefilter, ScanChoice};
use super::stream;
use super::words::Words;
use crate::tokens::data::{Data, data};
use crate::tokens::part::{Account, Storage};
use automata_common::limits::RESERVE_WORDS;
use automata_core::internals::access::*;
use automata_core::internals::{Meter, Node};
use automata_core::{Budget, LimitError};
use std::cell::RefCell;
use std::sync::Arc;

/// A pattern of this size is far from every limit.
const MAX_QUICK_SYMBOLS: u64 = 5000;

#[derive(Clone, Debug)]
pub struct Plan {
    pub thrift: Thrift,
    /// References to the engines that searches start with: for `is_match`, for a span, and for groups.
    pub recognizer: Data,
    pub finder: Data,
    pub groups: Data,
    /// Those of an iterator that has read too much, for spans and for groups.
    pub careful: Option<[Data; 2]>,
    /// What a stream needs as well.
    pub stream: Option<Data>,
    /// The bytes that a text can start with, if it has a match and that is anchored there.
    pub first_bytes: Option<Vec<u8>>,
    /// The engines that were weighed for each task.
    pub candidates: Vec<(Task, Vec<Candidate>)>,
    /// The backtracker's program, if an engine runs it.
    pub listing: Option<Arc<Listing>>,
}

impl Plan {
    pub fn new(pattern: &Pattern, choices: Choices) -> Result<Self, LimitError> {
        Self::within(pattern, choices, &Budget::default().meter().into())
    }

    /// The plan of a debug build, if it is sure to have the errors of the full one and to take no heap.
    pub fn quick(pattern: &Pattern) -> Option<Self> {
        (pattern.node.expanded_size() <= MAX_QUICK_SYMBOLS).then_some(())?;
        let plan = Self::new(pattern, Choices::quick()).ok()?;
        let fits = !plan.has_windows() && plan.scratch_words() <= RESERVE_WORDS;
        fits.then_some(plan)
    }

    pub(crate) fn within(
        pattern: &Pattern,
        choices: Choices,
        meter: &RefCell<Meter>,
    ) -> Result<Self, LimitError> {
        let (mut materials, bodies) = prepare(pattern, choices, meter)?;
        let (finder, for_spans) = materials.first(Task::Span)?;
        let (recognizer, for_existence) = recognizer(&materials, &finder)?;
        let mut candidates = vec![(Task::Existence, for_existence), (Task::Span, for_spans)];
        let mut groups = finder.data.clone();
        if pattern.groups.len() > 1 {
            let (engine, for_groups) = materials.first(Task::Groups)?;
            groups = engine.data;
            candidates.push((Task::Groups, for_groups));
        }
        for candidate in candidates.iter_mut().flat_map(|it| &mut it.1) {
            candidate.is_too_large |= materials.is_too_large(candidate.kind);
        }
        let bodies = look_groups::engines(&bodies, pattern, choices, meter)?;
        let careful = overshoots(&materials, &candidates[1].1)
            .then(|| careful(&materials, &bodies))
            .transpose()?;
        let anchored = materials.procedure.as_ref().filter(|_| pattern.starts_at_start);
        Ok(Self {
            thrift: choices.thrift,
            recognizer: recognizer.data,
            finder: finder.data,
            groups: look_groups::after(groups, &bodies),
            careful,
            stream: stream::plan(&materials),
            first_bytes: anchored.map(|procedure| procedure.first_bytes.bitmap()),
            candidates,
            listing: materials.attempt.take().flatten().map(|attempt| attempt.1),
        })
    }

    /// All that a single search can run.
    pub fn engines(&self) -> Data {
        Data::array([&self.recognizer, &self.finder, &self.groups])
    }

    /// The most scratch space that one of those takes, windows aside.
    pub fn scratch_words(&self) -> usize {
        self.engines().accounts().iter().map(|account| account.words).max().unwrap_or(0)
    }

    /// Whether a look-around may take scratch space in proportion to the text.
    pub fn has_windows(&self) -> bool {
        self.engines().accounts().iter().any(|account| account.has_windows)
    }

    /// The runtime's `Program`.
    pub fn program(&self, pattern: &Pattern, text: &str) -> Data {
        let names = pattern.groups.iter().map(|group| group.name.as_deref().map(Data::from));
        let groups = data!(Groups {
            engine: &self.groups,
            careful: self.careful.as_ref().map(|both| both[1].clone()),
            names: Data::array(names).reference(),
            static_groups: pattern.static_groups.map(Data::Number),
            may_lie_outside: pattern.has_look_groups(),
        });
        data!(Program {
            pattern: text,
            finder: self.finder(pattern),
            recognizer: &self.recognizer,
            groups: groups.part(Storage::Static, None).reference(),
            stream: self.stream.clone(),
        })
    }

    /// The runtime's `Finder`: the engine, with the tests of length and first byte that come before it.
    fn finder(&self, pattern: &Pattern) -> Data {
        let Lengths { min: shortest, max } = pattern.lengths;
        let longest = max.filter(|_| pattern.starts_at_start && pattern.ends_at_end);
        // Any `usize` holds this much.
        let spread = longest.map(|longest| longest - shortest).filter(|&spread| spread < 1 << 15);
        data!(Finder {
            engine: &self.finder,
            careful: self.careful.as_ref().map(|both| both[0].clone()),
            shortest,
            spread: spread.map_or(Data::Shared("ANY_SPREAD"), Data::Number),
            first_bytes: self.first_bytes.clone().map(Data::Bytes),
        })
    }
}

/// The passes that come before the choice of engines.
fn prepare<'a>(
    pattern: &'a Pattern,
    choices: Choices,
    meter: &'a RefCell<Meter>,
) -> Result<(Materials<'a>, Vec<Body>), LimitError> {
    let words = (choices.preferred.is_empty() && Words::is_long(pattern))
        .then(|| Words::new(pattern, &mut meter.borrow_mut()));
    if let Some(words) = words.flatten().filter(Words::beats_a_dfa) {
        let mut materials = Materials::new(pattern, Node::EmptySet, choices, meter)?;
        if choices.thrift < Thrift::Most {
            materials.set_prefilters(words.prefilters(pattern));
        }
        materials.words = Some(words.data(materials.scans.clone()));
        return Ok((materials, Vec::new()));
    }
    let (node, bodies) = look_groups::split(pattern, &mut meter.borrow_mut())?;
    let mut materials = Materials::new(pattern, share_prefixes(&node), choices, meter)?;
    if !choices.is_programless {
        materials.procedure =
            Procedure::new(&materials.node, pattern, &materials.columns, &meter.borrow());
    }
    let string = materials.procedure.as_ref().and_then(Procedure::as_literal);
    if choices.thrift < Thrift::Most {
        materials.set_prefilters(Prefilter::all(pattern, choices.scan, string.as_deref()));
    } else if let Some(string) = string.filter(|_| choices.scan != ScanChoice::None) {
        // A debug build compiles no other scans.
        let scan = ScanChoice::Forced(ScanKind::Rare(string.len().min(2)), 0);
        let mut first = Prefilter::all(pattern, scan, None);
        first.truncate(1);
        first.retain(|it| {
            matches!(&it.scan, Scan::Rare(rare) if !rare.is_masked()) && it.behind == 0
        });
        materials.set_prefilters(first);
    }
    Ok((materials, bodies))
}

/// The engine of `is_match`. If the pattern starts with more than that needs, it is planned for the rest.
fn recognizer(
    materials: &Materials<'_>,
    finder: &Engine,
) -> Result<(Engine, Vec<Candidate>), LimitError> {
    // A recognizer is made from a DFA, and beats an interpreter even where that needs none behind it.
    let with_dfa = |materials: &Materials<'_>| {
        if materials.choices.thrift == Thrift::Code && materials.words.is_none() {
            materials.fallback(&HASTY_BACKTRACKER, Task::Span).ok();
        }
        materials.first(Task::Existence)
    };
    let may_trim = materials.choices.thrift <= Thrift::Code
        && materials.words.is_none()
        && !materials.pattern.starts_at_start;
    let planned = may_trim.then(|| materials.pattern.trimmed()).flatten().and_then(|trimmed| {
        let meter = &spare_budget().into();
        let (materials, _) = prepare(&trimmed, materials.choices, meter).ok()?;
        materials.first(Task::Span).and_then(|_| with_dfa(&materials)).ok()
    });
    let takes_no_more = |own: &Account| {
        let is_met_by = |other: &&Account| {
            other.name == own.name
                && other.words >= own.words
                && other.has_windows >= own.has_windows
        };
        (own.words == 0 && own.name != LAZY_DFA.name)
            || finder.data.accounts().iter().any(is_met_by)
    };
    planned
        .filter(|it| it.0.data.accounts().into_iter().all(takes_no_more))
        .map_or_else(|| with_dfa(materials), Ok)
}

/// Whether one search after another can each read any distance outside its match.
fn overshoots(materials: &Materials<'_>, for_spans: &[Candidate]) -> bool {
    let pattern = materials.pattern;
    let is_alone = [&LITERAL, &RUNS, &LONE_BACKTRACKER]
        .into_iter()
        .any(|kind| std::ptr::eq(kind, for_spans[0].kind));
    let is_searched_once = pattern.starts_at_start || pattern.ends_at_end;
    pattern.reads_far()
        && !is_searched_once
        && !is_alone
        && materials.forward.get().is_none_or(|dfa| dfa.overshoots)
}

fn careful(materials: &Materials<'_>, bodies: &[Data]) -> Result<[Data; 2], LimitError> {
    let finder = materials.nfa_engine()?.data;
    // About how many times slower the VM is. The look-arounds that it decides are slower still.
    let slowness =
        if materials.pattern.looks_far { 128 } else { 16 } + 2 * materials.nfa()?.count();
    let patience = materials.choices.patience.unwrap_or(slowness);
    let spans = pike::careful(materials.memoizing.get().cloned(), finder.clone(), patience);
    if materials.pattern.groups.len() == 1 {
        return Ok([spans.clone(), spans]);
    }
    Ok([
        spans,
        pike::careful(
            None,
            look_groups::after(two_pass::carefully(&finder, materials)?, bodies),
            patience,
        ),
    ])
}
