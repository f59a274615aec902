//! Finds a lazy repeat that matters, such as that of `<.*?>` and not that of `<[^>]*?>`: one for which a
//! search would stop sooner on some text than if it were greedy. A lexer takes the longer match.
//!
//! Both searches run side by side, each as its threads in order of preference. A path through their
//! product puts a mark somewhere in the text, and succeeds if only the lazy match ends by the mark.

use super::{Checked, Doubt, alone};
use crate::lexer::Rule;
use crate::lexer::graph::shortest_path;
use crate::lexer::symbols::Symbols;
use automata_core::internals::access::*;
use automata_core::internals::{Groups, Meter, Neighbour, Node, Repeat, Step, construct, look};
use automata_core::{ClassId, Dfa, LimitError, Nfa, StateId};
use regex_syntax::hir::{Hir, HirKind};
use std::cell::Cell;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Thread {
    Reading(StateId),
    /// A match, and the state of its look-ahead if there is one.
    Matched {
        is_late: bool,
        guard: Option<StateId>,
    },
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    /// Of the lazy search, and of the greedy one.
    threads: [Vec<Thread>; 2],
    place: Place,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    /// The last column read, if an assertion may ask.
    last: Option<usize>,
    /// Whether it is past the mark.
    is_late: bool,
}

impl Place {
    const START: Self = Self { last: None, is_late: false };
}

struct Search<'a> {
    nfa: Nfa,
    guard: Option<&'a Dfa>,
    symbols: &'a Symbols,
    /// The work that no meter has been charged for yet.
    steps: Cell<usize>,
}

pub(super) fn check(rule: &Rule, meter: &mut Meter) -> Checked {
    if count(&rule.hir) == 0 {
        return Ok(None);
    }
    let rules = alone(rule, meter)?;
    let symbols = &rules.symbols;
    for ((_, branch), guard) in rules.branches.iter().zip(&rules.guards) {
        let mut search = |token: &Node| {
            let nfa = construct(token, symbols.alphabet.clone(), Groups::Ignore, meter)?;
            Ok::<_, LimitError>(Search { nfa, guard: guard.as_ref(), symbols, steps: Cell::new(0) })
        };
        let searches = [search(&branch.token)?, search(&greedy(&branch.token))?];
        let has_assertions = !branch.token.looks().is_empty();
        let edges = |pair: &Pair, meter: &mut Meter| {
            let mut edges = Vec::new();
            for column in 0..symbols.width() {
                meter.spend(searches.iter().map(|search| search.steps.take()).sum())?;
                let threads = [0, 1]
                    .map(|side| searches[side].step(&pair.threads[side], pair.place, Some(column)));
                let last = has_assertions.then_some(column);
                for is_late in [pair.place.is_late, true] {
                    let place = Place { last, is_late };
                    edges.push((column, Pair { threads: threads.clone(), place }));
                }
            }
            Ok(edges)
        };
        let differs = |pair: &Pair| {
            [0, 1].map(|side| searches[side].ends_late(&pair.threads[side], pair.place))
                == [Some(false), Some(true)]
        };
        let threads = [0, 1].map(|side| vec![Thread::Reading(searches[side].nfa.start())]);
        let start = Pair { threads, place: Place::START };
        if let Some((text, _)) = shortest_path([start], edges, differs, meter)? {
            let lengths = Vec::from_iter(0..text.len());
            let length = lengths.partition_point(|&length| !searches[0].ends_by(&text, length));
            let token = symbols.quote(&text[..length]);
            return Ok(Some(Doubt::Lazy { text: symbols.quote(&text), token }));
        }
    }
    Ok(None)
}

/// The number of lazy repeats.
pub(super) fn count(hir: &Hir) -> usize {
    let is_lazy = matches!(hir.kind(), HirKind::Repetition(repeat) if !repeat.greedy);
    usize::from(is_lazy) + hir.kind().subs().iter().map(count).sum::<usize>()
}

fn greedy(node: &Node) -> Node {
    match node {
        Node::Repeat(inner, repeat) => {
            Node::Repeat(greedy(inner).into(), Repeat { greedy: true, ..*repeat })
        }
        Node::Concat(parts) => Node::Concat(parts.iter().map(greedy).collect()),
        Node::Union(parts) => Node::Union(parts.iter().map(greedy).collect()),
        leaf => leaf.clone(),
    }
}

impl Search<'_> {
    /// The threads after `column`, or at the end of the text for `None`.
    fn step(&self, threads: &[Thread], place: Place, column: Option<usize>) -> Vec<Thread> {
        let kind = |column: Option<usize>| {
            column.map_or(Neighbour::Edge, |at| self.symbols.columns[at].kind)
        };
        let (mut open, mut moved) = (Vec::from_iter(threads.iter().rev().copied()), Vec::new());
        let mut is_seen = vec![false; self.nfa.state_count()];
        self.steps.update(|steps| steps + is_seen.len() / 64);
        while let Some(thread) = open.pop() {
            self.steps.update(|steps| steps + 2);
            match thread {
                Thread::Matched { is_late, guard } => {
                    let matched = Thread::Matched { is_late, guard: self.look(guard, column) };
                    if !moved.contains(&matched) {
                        moved.push(matched);
                    }
                    // No thread that is preferred less can win now.
                    if guard.is_none() {
                        break;
                    }
                }
                Thread::Reading(state) if std::mem::replace(&mut is_seen[state.index()], true) => {}
                Thread::Reading(state) if self.nfa.is_accepting(state) => {
                    let guard = self.guard.map(Dfa::start);
                    open.push(Thread::Matched { is_late: place.is_late, guard });
                }
                Thread::Reading(state) => {
                    for edge in self.nfa.moves_of(state).iter().rev() {
                        let to = Thread::Reading(edge.to);
                        match edge.step {
                            Step::Read(set) => {
                                let reads = |at| self.nfa.classes(set).contains(&ClassId::new(at));
                                moved.extend(column.is_some_and(reads).then_some(to));
                            }
                            Step::Assert(it)
                                if !look::holds(it, kind(place.last), kind(column)) => {}
                            _ => open.push(to),
                        }
                    }
                }
            }
        }
        moved
    }

    /// What `column` makes of the state of the look-ahead.
    fn look(&self, state: Option<StateId>, column: Option<usize>) -> Option<StateId> {
        let (Some(guard), Some(from), Some(column)) = (self.guard, state, column) else {
            return state;
        };
        let symbol = self.symbols.alphabet.representative(ClassId::new(column));
        Some(guard.next(from, guard.alphabet().class_of(symbol)?))
    }

    /// If the text ends here and there is a match, whether that ends after the mark.
    fn ends_late(&self, threads: &[Thread], place: Place) -> Option<bool> {
        self.step(threads, place, None).into_iter().find_map(|thread| {
            let Thread::Matched { is_late, guard } = thread else { return None };
            let holds = self.guard.zip(guard).is_none_or(|(dfa, state)| dfa.is_accepting(state));
            holds.then_some(is_late)
        })
    }

    /// Whether the match in `text` is no longer than `length`.
    fn ends_by(&self, text: &[usize], length: usize) -> bool {
        let (mut threads, mut place) = (vec![Thread::Reading(self.nfa.start())], Place::START);
        for (at, &column) in text.iter().enumerate() {
            threads = self.step(&threads, place, Some(column));
            place = Place { last: Some(column), is_late: at >= length };
        }
        self.ends_late(&threads, place) == Some(false)
    }
}
