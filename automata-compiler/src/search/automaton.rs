//! Chooses the automata of a search, which take linear time on any text.
//!
//! Each DFA is attempted within a small budget, and what does not fit is left to the NFA.

use super::columns::Columns;
use super::dfa::determinize::{Mode, Origins, determinize};
use super::dfa::recognizer::Recognizer;
use super::dfa::rows::{Forward, Reverse};
use super::dfa::tagged::Tagged;
use super::factor::{self, Loss};
use super::nfa::pike::Pike;
use super::pattern::Pattern;
use crate::tables::bytes::{ByteSet, Nibbles};
use automata_core::internals::access::*;
use automata_core::internals::{Groups, Meter, Node, construct};
use automata_core::{Budget, LimitError, Nfa};

/// The most work that one DFA gets, however large its NFA.
const MAX_ATTEMPT_STEPS: usize = 5_000_000;

/// Finds spans.
#[derive(Clone, Debug)]
pub enum Automaton {
    AnchoredDfa(Forward),
    UnanchoredDfa { forward: Forward, reverse: Option<Reverse> },
    RestartingDfa { forward: Forward, fallback: Option<Pike> },
    ReverseAnchored(Reverse),
    Pike(Pike),
}

impl Automaton {
    /// The same language, two bytes a step, if this is a DFA that makes one pass forwards.
    pub(super) fn recognizer(&self, columns: &Columns) -> Option<Recognizer> {
        match self {
            Self::AnchoredDfa(forward) => Recognizer::new(forward, true, columns),
            Self::UnanchoredDfa { forward, .. } => Recognizer::new(forward, false, columns),
            _ => None,
        }
    }
}

/// Finds the groups in a span.
#[derive(Clone, Debug)]
pub enum Capturer {
    Tagged(Tagged),
    Pike(Pike),
}

/// A DFA that only says whether there is a match, for a pattern whose own is slow or missing. It keeps
/// no order among its threads and drops high counts, which often leaves it small.
#[derive(Clone, Debug)]
pub struct Filter {
    pub dfa: Automaton,
    pub recognizer: Option<Recognizer>,
    /// A match of the filter is one of the pattern if it is shorter than this. `None` means that all are.
    pub exact_within: Option<usize>,
    /// So is one with no run of `too_long` of the `counted` bytes.
    pub counted: Nibbles,
    pub too_long: usize,
}

impl Filter {
    pub(super) fn new(beside: &Automaton, pattern: &Pattern, columns: &Columns) -> Option<Self> {
        let (mut loss, mut counted) = (Loss::Nothing, ByteSet::default());
        let node = factor::without_counts(&pattern.node, &mut loss, &mut counted);
        match beside {
            Automaton::Pike(_) => {}
            // A long list of words is as large without order, and its restarts end soon.
            Automaton::RestartingDfa { forward, .. }
                if loss != Loss::Nothing || forward.rows.states < 1000 => {}
            _ => return None,
        }
        let looser = Automata::new(&node, pattern, columns, &mut Budget::default().meter()).ok()?;
        let mode = Mode::Existence { is_anchored: pattern.starts_at_start };
        // Nothing else stands between the text and an NFA, so this is worth a longer wait.
        let dfa = determinize(&looser.nfa, columns, mode, &mut looser.attempt(4)).ok()?;
        let forward = Forward::new(&dfa, columns);
        let dfa = match pattern.starts_at_start {
            true => Automaton::AnchoredDfa(forward),
            false => Automaton::UnanchoredDfa { forward, reverse: None },
        };
        let recognizer = dfa.recognizer(columns);
        // One that is too large for a recognizer is no faster than the restarts that it would save.
        let is_faster =
            recognizer.is_some() || loss != Loss::Nothing || matches!(beside, Automaton::Pike(_));
        is_faster.then(|| Self {
            recognizer,
            dfa,
            counted: counted.superset(),
            too_long: if let Loss::Past(spare) = loss { spare as usize + 1 } else { 0 },
            exact_within: match loss {
                Loss::Nothing => None,
                Loss::Past(spare) => Some(pattern.lengths.min + spare as usize + 1),
                Loss::AtAnyLength => Some(0),
            },
        })
    }
}

/// Automata, from the most particular to the most general.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum AutomatonKind {
    #[default]
    ReverseAnchored,
    UnanchoredDfa,
    RestartingDfa,
    Pike,
}

pub(super) struct Automata<'a> {
    pattern: &'a Pattern,
    columns: &'a Columns,
    /// The tree without its groups, and its NFA.
    node: Node,
    nfa: Nfa,
}

impl<'a> Automata<'a> {
    pub(super) fn new(
        node: &Node,
        pattern: &'a Pattern,
        columns: &'a Columns,
        meter: &mut Meter,
    ) -> Result<Self, LimitError> {
        let node = factor::share_prefixes(&node.without_groups(|_| true));
        let nfa = construct(&node, columns.alphabet.clone(), Groups::Ignore, meter)?;
        Ok(Self { pattern, columns, node, nfa })
    }

    /// The first automaton from `first` on that suits the pattern and fits.
    pub(super) fn finder(&self, first: AutomatonKind) -> Result<Automaton, LimitError> {
        let first = if self.pattern.looks_around { AutomatonKind::Pike } else { first };
        let Pattern { starts_at_start, ends_at_end, .. } = *self.pattern;
        let is_backward =
            first <= AutomatonKind::ReverseAnchored && ends_at_end && !starts_at_start;
        if is_backward && let Some(reverse) = self.reverse() {
            return Ok(Automaton::ReverseAnchored(reverse));
        }
        let pike = || Pike::new(&self.node, self.columns, self.pattern, 0);
        if !starts_at_start
            && first <= AutomatonKind::UnanchoredDfa
            && let Some(forward) = self.unanchored()
        {
            if !forward.needs_reverse() {
                return Ok(Automaton::UnanchoredDfa { forward, reverse: None });
            }
            if let reverse @ Some(_) = self.reverse() {
                return Ok(Automaton::UnanchoredDfa { forward, reverse });
            }
        }
        Ok(match (first < AutomatonKind::Pike).then(|| self.forward(Mode::Anchored)).flatten() {
            Some(forward) if starts_at_start => Automaton::AnchoredDfa(forward),
            Some(forward) => {
                let fallback = self.pattern.lengths.max.is_none().then(pike).transpose()?;
                Automaton::RestartingDfa { forward, fallback }
            }
            None => Automaton::Pike(pike()?),
        })
    }

    /// For `node`, which is the tree with its groups.
    pub(super) fn capturer(
        &self,
        node: &Node,
        first: AutomatonKind,
        meter: &mut Meter,
    ) -> Result<Capturer, LimitError> {
        let tags = 2 * (self.pattern.groups.len() - 1);
        let nfa = construct(node, self.columns.alphabet.clone(), Groups::Save, meter)?;
        let tagged = (first < AutomatonKind::Pike && !self.pattern.looks_around)
            .then(|| Tagged::new(&nfa, self.columns, tags, &mut self.attempt(1)));
        Ok(match tagged.flatten() {
            Some(tagged) => Capturer::Tagged(tagged),
            None => Capturer::Pike(Pike::new(node, self.columns, self.pattern, tags)?),
        })
    }

    fn unanchored(&self) -> Option<Forward> {
        let size = self.nfa.state_count();
        match size {
            // It has about a state for each of the NFA's, and few moves that lead nowhere.
            _ if 8 * size * self.columns.width() > MAX_ATTEMPT_STEPS => None,
            ..500 => self.forward(Mode::Unanchored(Origins::Track)),
            _ => self.forward(Mode::Unanchored(Origins::Forget)),
        }
    }

    fn forward(&self, mode: Mode) -> Option<Forward> {
        let dfa = determinize(&self.nfa, self.columns, mode, &mut self.attempt(1)).ok()?;
        Some(Forward::new(&dfa, self.columns))
    }

    fn reverse(&self) -> Option<Reverse> {
        let (node, meter) = (factor::reversed(&self.node), &mut self.attempt(1));
        let nfa = construct(&node, self.columns.alphabet.clone(), Groups::Ignore, meter).ok()?;
        Some(Reverse::new(&determinize(&nfa, self.columns, Mode::Reverse, meter).ok()?))
    }

    /// A DFA that is much larger than its NFA is blowing up, and is not worth the wait. A long list
    /// of words gets more, in proportion.
    fn attempt(&self, effort: usize) -> Meter {
        let size = self.nfa.state_count();
        Budget::attempt(
            (effort * (1500 + 4 * size)).min(u16::MAX.into()),
            effort * (300_000 + 400 * size).min(MAX_ATTEMPT_STEPS),
        )
    }
}
