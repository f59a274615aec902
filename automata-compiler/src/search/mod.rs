//! The plan for a search. A pattern comes in, and an engine, a prefilter and a capturer go out.
//!
//! Each DFA is attempted within a small budget, and what does not fit is left to the NFA.

mod closure;
mod columns;
mod determinize;
pub mod emit;
mod factor;
mod fingerprint;
mod frequency;
mod pattern;
mod pike;
mod prefilter;
mod rows;
mod scan;
mod tagged;

pub use columns::Reader;
pub use pattern::{Group, Haystack, Pattern};
pub use pike::Pike;
pub use prefilter::{Prefilter, Rewind};
pub use rows::{Forward, Reverse, Rows};
pub use scan::{Rare, Scan, ScanKind};
pub use tagged::Tagged;

use automata_core::internals::access::*;
use automata_core::internals::{Groups, Meter, Node, construct};
use automata_core::{Budget, LimitError, Nfa};
use columns::Columns;
use determinize::{Mode, Origins};

/// The most work that one DFA gets, however large its NFA.
const MAX_ATTEMPT_STEPS: usize = 5_000_000;

#[derive(Clone, Debug)]
pub struct Plan {
    pub reader: Reader,
    pub prefilter: Option<Prefilter>,
    pub engine: Engine,
    pub capturer: Option<Capturer>,
    pub shortest: usize,
    pub is_anchored: bool,
}

#[derive(Clone, Debug)]
pub enum Engine {
    Literal(Vec<u8>),
    Anchored(Forward),
    Sweep { forward: Forward, reverse: Option<Reverse> },
    Retry { forward: Forward, fallback: Option<Pike> },
    Backward(Reverse),
    Pike(Pike),
}

#[derive(Clone, Debug)]
pub enum Capturer {
    Tagged(Tagged),
    Pike(Pike),
}

/// Engines, from the most particular to the most general.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum EngineKind {
    #[default]
    Literal,
    Backward,
    Sweep,
    Retry,
    Pike,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ScanChoice {
    #[default]
    Best,
    None,
    /// A scan of this kind, whatever it costs, at the nth of the places where one can start.
    Forced(ScanKind, usize),
}

/// Overrides of the planner's choices, with which tests reach every kernel.
#[derive(Clone, Copy, Debug, Default)]
pub struct Choices {
    /// The first engine to consider. With `Pike`, that also finds the groups.
    pub engine: EngineKind,
    pub scan: ScanChoice,
}

impl Plan {
    pub fn new(pattern: &Pattern, choices: Choices) -> Result<Self, LimitError> {
        let meter = &mut Budget::default().meter();
        let node = factor::share_prefixes(&pattern.node);
        let columns = Columns::new(&node, pattern.unit, pattern.haystack, meter)?;
        let nfa = construct(&node, columns.alphabet.clone(), Groups::Ignore, meter)?;
        let planner = Planner { pattern, node, columns, nfa };
        let engine = planner.engine(choices.engine, meter)?;
        let prefilter = match engine {
            Engine::Backward(_) => None,
            Engine::Literal(_) => Prefilter::at_start(&pattern.node, pattern.unit),
            _ if pattern.starts_at_start => None,
            _ => Prefilter::new(&pattern.node, pattern.unit, choices.scan),
        };
        Ok(Self {
            capturer: planner.capturer(choices.engine, meter)?,
            shortest: fingerprint::Lengths::of(&pattern.node, pattern.unit).min,
            is_anchored: pattern.starts_at_start,
            reader: planner.columns.reader,
            prefilter,
            engine,
        })
    }
}

struct Planner<'a> {
    pattern: &'a Pattern,
    node: Node,
    columns: Columns,
    nfa: Nfa,
}

impl Planner<'_> {
    /// The first engine from `first` on that suits the pattern and fits.
    fn engine(&self, first: EngineKind, meter: &mut Meter) -> Result<Engine, LimitError> {
        let Pattern { starts_at_start, ends_at_end, unit, .. } = *self.pattern;
        if first <= EngineKind::Literal
            && let Some(bytes) = self.pattern.literal()
        {
            return Ok(Engine::Literal(bytes));
        }
        let is_backward = first <= EngineKind::Backward && ends_at_end && !starts_at_start;
        if is_backward && let Some(reverse) = self.reverse() {
            return Ok(Engine::Backward(reverse));
        }
        let mut pike = || Pike::new(&self.nfa, &self.columns, self.pattern, 1, meter);
        if starts_at_start {
            let forward =
                if first < EngineKind::Pike { self.forward(Mode::Anchored) } else { None };
            return forward
                .map_or_else(|| pike().map(Engine::Pike), |forward| Ok(Engine::Anchored(forward)));
        }
        if first <= EngineKind::Sweep
            && let Some(forward) = self.sweep()
        {
            if !forward.needs_reverse() {
                return Ok(Engine::Sweep { forward, reverse: None });
            }
            if let reverse @ Some(_) = self.reverse() {
                return Ok(Engine::Sweep { forward, reverse });
            }
        }
        if first <= EngineKind::Retry
            && let Some(forward) = self.forward(Mode::Anchored)
        {
            let is_unbounded = fingerprint::Lengths::of(&self.node, unit).max.is_none();
            return Ok(Engine::Retry {
                forward,
                fallback: is_unbounded.then(&mut pike).transpose()?,
            });
        }
        pike().map(Engine::Pike)
    }

    fn sweep(&self) -> Option<Forward> {
        let size = self.nfa.state_count();
        match size {
            // A sweep has about a state for each of the NFA's, and few moves that lead nowhere.
            _ if 8 * size * self.columns.width() > MAX_ATTEMPT_STEPS => None,
            ..500 => self.forward(Mode::Sweep(Origins::Track)),
            _ => self.forward(Mode::Sweep(Origins::Forget)),
        }
    }

    fn forward(&self, mode: Mode) -> Option<Forward> {
        let dfa =
            determinize::determinize(&self.nfa, &self.columns, mode, &mut self.attempt()).ok()?;
        Some(Forward::new(&dfa, &self.columns))
    }

    fn reverse(&self) -> Option<Reverse> {
        let (node, meter) = (factor::reversed(&self.node), &mut self.attempt());
        let nfa = construct(&node, self.columns.alphabet.clone(), Groups::Ignore, meter).ok()?;
        Some(Reverse::new(
            &determinize::determinize(&nfa, &self.columns, Mode::Reverse, meter).ok()?,
        ))
    }

    fn capturer(
        &self,
        first: EngineKind,
        meter: &mut Meter,
    ) -> Result<Option<Capturer>, LimitError> {
        let tags = 2 * (self.pattern.groups.len() - 1);
        if tags == 0 {
            return Ok(None);
        }
        let nfa = construct(&self.node, self.columns.alphabet.clone(), Groups::Save, meter)?;
        let tagged = (first < EngineKind::Pike)
            .then(|| Tagged::new(&nfa, &self.columns, tags, &mut self.attempt()));
        Ok(Some(match tagged.flatten() {
            Some(tagged) => Capturer::Tagged(tagged),
            None => Capturer::Pike(Pike::new(&nfa, &self.columns, self.pattern, 1 + tags, meter)?),
        }))
    }

    /// A DFA that is much larger than its NFA is blowing up, and is not worth the wait. A long list
    /// of words gets more, in proportion.
    fn attempt(&self) -> Meter {
        let size = self.nfa.state_count();
        Budget::attempt(
            (1500 + 4 * size).min(u16::MAX.into()),
            (300_000 + 400 * size).min(MAX_ATTEMPT_STEPS),
        )
    }
}
