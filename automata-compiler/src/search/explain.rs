//! A plan comes in, and an account of it goes out: what was chosen, why, and what it costs.

use super::automaton::{Automaton, Capturer, Filter};
use super::backtrack::{Form, Polynomial, Program};
use super::dfa::recognizer::Recognizer;
use super::items::items;
use super::nfa::pike::Pike;
use super::pattern::Pattern;
use super::plan::{First, Plan};
use super::prefilter::Prefilter;
use super::prefilter::scan::Scan;

/// The limits past which the runtime allocates, on a 64-bit processor.
const INLINE_GROUPS: usize = 16;
const STACK_BYTES: usize = 16 << 10;
const WORD_BYTES: usize = 8;
/// The backtracker's stack of choice points.
const FRAME_BYTES: usize = 3 * WORD_BYTES * super::backtrack::STACK_FRAMES;

#[derive(Clone, Debug)]
pub struct Explanation {
    /// The engines that a search for a span tries, in order, and those of a search for groups.
    pub search: Vec<Part>,
    pub groups: Vec<Part>,
    /// What `is_match` runs in place of those for a span, if anything.
    pub is_match: Vec<Part>,
    pub prefilters: Vec<Part>,
    /// The states of all the automata.
    pub states: usize,
    /// Without the Unicode tables that patterns share.
    pub table_bytes: usize,
    pub scratch_bytes: usize,
    pub needs_alloc: bool,
}

#[derive(Clone, Debug)]
pub struct Part {
    pub name: &'static str,
    pub why: String,
}

impl Explanation {
    pub fn new(plan: &Plan, pattern: &Pattern) -> Self {
        let program = plan.program.as_ref();
        let engines = |first| {
            let backtracker = program
                .filter(|_| first != First::Automaton)
                .map(|program| backtracker(program, plan));
            Vec::from_iter(
                backtracker
                    .into_iter()
                    .chain(plan.words.iter().map(|list| Part {
                        name: "word list",
                        why: format!("{} words, in {} sparse states", list.words, list.states),
                    }))
                    .chain(plan.filter.iter().map(filter))
                    .chain(plan.automaton.iter().map(|a| automaton(a, first, program))),
            )
        };
        let mut groups = Vec::new();
        if pattern.groups.len() > 1 {
            groups = engines(plan.groups);
            groups.extend(
                program
                    .filter(|_| plan.groups == First::Automaton)
                    .map(|program| backtracker(program, plan)),
            );
            groups.extend(plan.capturer.iter().map(capturer));
        }
        let code_tables = match &plan.form {
            Some(Form::Code(code)) => 256 * code.tables.len(),
            _ => 0,
        };
        let nfa_bytes = WORD_BYTES * plan.scratch_words();
        let frame_bytes =
            if program.is_some_and(|program| program.choices > 0) { FRAME_BYTES } else { 0 };
        Self {
            search: engines(plan.spans),
            groups,
            is_match: plan.recognizer.iter().map(recognizer).collect(),
            prefilters: plan
                .prefilters
                .iter()
                .enumerate()
                .map(|(rank, plan)| prefilter(plan, rank))
                .collect(),
            states: plan
                .automaton
                .iter()
                .chain(plan.filter.as_ref().map(|filter| &filter.dfa))
                .map(states)
                .sum::<usize>()
                + plan.words.as_ref().map_or(0, |list| list.states)
                + plan.recognizer.as_ref().map_or(0, |dfa| dfa.states)
                + plan.capturer.as_ref().map_or(0, capturer_states),
            table_bytes: code_tables
                + items(plan, pattern).iter().map(|item| item.1.table_bytes()).sum::<usize>(),
            scratch_bytes: nfa_bytes.max(frame_bytes),
            needs_alloc: pattern.groups.len() - 1 > INLINE_GROUPS
                || nfa_bytes > STACK_BYTES
                || plan.has_tables(),
        }
    }
}

fn backtracker(program: &Program, plan: &Plan) -> Part {
    if let Some(bytes) = plan.literal() {
        return Part {
            name: "literal",
            why: format!("the pattern is one string of {} bytes", bytes.len()),
        };
    }
    let (name, form) = match plan.form {
        Some(Form::Code(_)) => ("compiled backtracker", "few enough for code of their own"),
        _ => ("interpreted backtracker", "kept as tables"),
    };
    let cost = match program.work.bound {
        _ if program.choices == 0 => "it never backtracks".into(),
        Some(Polynomial { degree: 0 | 1, .. }) => "one attempt takes linear time".into(),
        Some(Polynomial { degree, .. }) => {
            format!("one attempt could take time n^{degree}, so its waste is counted")
        }
        None => "a loop has choices, so its waste is counted".into(),
    };
    Part { name, why: format!("{} operations, {form}; {cost}", program.length) }
}

fn automaton(plan: &Automaton, first: First, program: Option<&Program>) -> Part {
    let (name, fit) = match plan {
        Automaton::AnchoredDfa(_) => ("anchored DFA", "every match starts the text"),
        Automaton::UnanchoredDfa { reverse: None, .. } => {
            ("unanchored DFA", "one pass finds both ends")
        }
        Automaton::UnanchoredDfa { .. } => ("unanchored DFA", "a reverse DFA finds the start"),
        Automaton::RestartingDfa { .. } => {
            ("restarting DFA", "one for all starts would be too large")
        }
        Automaton::ReverseAnchored(_) => ("reverse DFA", "every match ends the text"),
        Automaton::Pike(nfa) if !nfa.look_arounds.is_empty() => {
            ("Pike VM", "no DFA decides look-around")
        }
        Automaton::Pike(_) => ("Pike VM", "a DFA would be too large"),
    };
    let role = match (first, program) {
        (First::Backtracker(_), _) => "it takes over if the backtracker wastes too much",
        (First::Automaton, Some(_)) => "it is likely to beat the backtracker",
        (First::Automaton, None) => "the pattern has no backtracker",
    };
    Part { name, why: format!("{} states; {fit}; {role}", states(plan)) }
}

fn filter(Filter { dfa: plan, .. }: &Filter) -> Part {
    let why = format!(
        "{} states; without order or high counts, it settles most texts before a slower engine runs",
        states(plan)
    );
    Part { name: "filtering DFA", why }
}

fn recognizer(Recognizer { states, stride, .. }: &Recognizer) -> Part {
    let step = if *stride == 2 { "two bytes" } else { "one byte" };
    Part {
        name: "recognizer",
        why: format!(
            "{states} states; a minimal DFA that takes {step} a step and keeps no positions"
        ),
    }
}

fn capturer(plan: &Capturer) -> Part {
    let name = if matches!(plan, Capturer::Tagged(_)) { "tagged DFA" } else { "Pike VM" };
    Part {
        name,
        why: format!(
            "{} states; it finds the groups of a known span in linear time",
            capturer_states(plan)
        ),
    }
}

fn states(plan: &Automaton) -> usize {
    match plan {
        Automaton::AnchoredDfa(forward) => forward.rows.states,
        Automaton::UnanchoredDfa { forward, reverse } => {
            forward.rows.states + reverse.as_ref().map_or(0, |reverse| reverse.rows.states)
        }
        Automaton::RestartingDfa { forward, fallback } => {
            forward.rows.states + fallback.as_ref().map_or(0, Pike::states)
        }
        Automaton::ReverseAnchored(reverse) => reverse.rows.states,
        Automaton::Pike(nfa) => nfa.states(),
    }
}

fn capturer_states(plan: &Capturer) -> usize {
    match plan {
        Capturer::Tagged(tagged) => tagged.rows.states,
        Capturer::Pike(nfa) => nfa.states(),
    }
}

fn prefilter(plan: &Prefilter, rank: usize) -> Part {
    let (name, what) = match &plan.scan {
        Scan::Rare(rare) => (
            "rare bytes",
            format!("\"{}\" at offsets {:?}", rare.values.escape_ascii(), rare.offsets),
        ),
        Scan::Buckets { offsets, .. } => {
            ("nibble masks", format!("sets of bytes at offsets {offsets:?}"))
        }
        Scan::Run { length, .. } => ("run", format!("{length} symbols of one set in a row")),
    };
    let place = match plan.head.len() {
        0 => "at the start of a match".into(),
        _ => format!("{} or more bytes into a match", plan.lead),
    };
    let role = if rank == 0 {
        "the cheapest for ordinary text"
    } else {
        "asked when the first has too many candidates"
    };
    Part { name, why: format!("{what}, {place}; {role}") }
}
