//! The compiler as a running program calls it. Patterns come in, and packed plans go out, in two stages.
//!
//! The first decides whether a pattern is taken at all. The second only makes it faster, so if that fails, the first
//! plan stays.

use crate::Stage;
use crate::search::{Choices, Haystack, Pattern, Plan, Thrift};
use crate::set::sieve::{self, Sieve};
use crate::set::{SetLimit, union::Union};
use crate::tokens::packer::Packed;
use automata_core::internals::access::*;
use automata_core::internals::{Excess, MAX_NESTING};
use automata_core::{Budget, SyntaxError};

pub use automata_core::internals::Flags;

/// The `regex` crate takes more than this for each state of its NFA, so whatever fits its limit fits ours.
const BYTES_PER_STATE: usize = 24;
const STEPS_PER_BYTE: usize = 4;
/// Enough to lower a few Unicode classes to bytes, which is more work than the result shows.
const FREE_STEPS: usize = 4_000_000;
/// That crate holds each of its automata to the limit by itself. A plan has up to so many: a program, and an
/// NFA for spans, for groups and for streams.
const AUTOMATA: usize = 4;
/// Trees are walked by recursion. One that is no deeper than this is safe on any thread.
const SHALLOW: u32 = 24;
const STACK_PER_LEVEL: usize = 64 << 10;
const MAX_DEPTH: u32 = 16 * MAX_NESTING;

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub haystack: Haystack,
    pub flags: Flags,
    pub size_limit: usize,
}

#[derive(Debug)]
pub enum Refusal {
    Syntax(SyntaxError),
    TooLarge,
}

impl From<SyntaxError> for Refusal {
    fn from(error: SyntaxError) -> Self {
        if error.excess() == Some(Excess::Size) { Self::TooLarge } else { Self::Syntax(error) }
    }
}

impl Options {
    /// What `user` makes of a pattern's `Program`, and of its number of symbols with repeats written out.
    pub fn pattern<T: Send>(
        &self,
        text: &str,
        stage: Stage,
        user: &(dyn Fn(Packed, u64) -> T + Sync),
    ) -> Result<T, Refusal> {
        self.with_stack(&|flags| {
            let pattern = Pattern::parse_with(text, self.haystack, flags)?;
            let symbols = pattern.node.expanded_size();
            let states = Budget::new(self.size_limit / BYTES_PER_STATE).max_states();
            // A list of words needs no NFA, and is no larger than its text.
            let most = states.max(text.len().min(self.size_limit));
            (symbols <= most as u64).then_some(()).ok_or(Refusal::TooLarge)?;
            let steps = self.size_limit.saturating_mul(STEPS_PER_BYTE).max(FREE_STEPS);
            let thrift = if stage == Stage::Quick { Thrift::Most } else { Thrift::Code };
            let planned = |is_programless| -> Result<Packed, Refusal> {
                let choices = Choices { is_programless, ..Choices::thrifty(thrift) };
                let plan = Plan::within(&pattern, choices, &Budget::attempt(states, steps).into());
                Ok(Packed::new(&plan.map_err(|_| Refusal::TooLarge)?.program(&pattern, ""), &[]))
            };
            let packed = self.checked(planned(false)?).or_else(|_| self.checked(planned(true)?))?;
            Ok(user(packed, symbols))
        })
    }

    /// The same for the `SetProgram` of patterns that have each been taken.
    pub fn set<T: Send>(
        &self,
        texts: &[&str],
        stage: Stage,
        user: &(dyn Fn(Packed) -> T + Sync),
    ) -> Result<T, Refusal> {
        if stage == Stage::Quick {
            return Ok(user(Packed::new(&Sieve::open(texts.len()).program(Union::default()), &[])));
        }
        let bytes = texts.iter().map(|text| text.len()).sum();
        SetLimit::check(texts.len(), bytes).map_err(|_| Refusal::TooLarge)?;
        self.with_stack(&|flags| {
            let patterns = texts.iter().map(|text| Pattern::parse_with(text, self.haystack, flags));
            let patterns = patterns.collect::<Result<Vec<_>, _>>()?;
            let program =
                Sieve::new(&patterns, sieve::Choices::default()).program(Union::new(&patterns));
            Ok(user(self.checked(Packed::new(&program, &[]))?))
        })
    }

    /// The most bytes in all the tables of a pattern or a set.
    pub fn table_limit(&self) -> usize {
        self.size_limit.saturating_mul(AUTOMATA)
    }

    fn checked(&self, packed: Packed) -> Result<Packed, Refusal> {
        (packed.bytes.len() <= self.table_limit()).then_some(packed).ok_or(Refusal::TooLarge)
    }

    /// Runs `work` here if its patterns are shallow, and otherwise on a thread with a stack to suit them.
    fn with_stack<T: Send>(
        &self,
        work: &(dyn Fn(&Flags) -> Result<T, Refusal> + Sync),
    ) -> Result<T, Refusal> {
        let within = |depth: u32| {
            work(&Flags { nest_limit: depth.min(self.flags.nest_limit), ..self.flags })
        };
        let mut depth = SHALLOW;
        let mut result = within(depth);
        while depth < self.flags.nest_limit.min(MAX_DEPTH)
            && matches!(&result, Err(Refusal::Syntax(error)) if error.excess() == Some(Excess::Depth))
        {
            depth = if depth == SHALLOW { MAX_NESTING } else { MAX_DEPTH };
            result = std::thread::scope(|scope| {
                let thread =
                    std::thread::Builder::new().stack_size(STACK_PER_LEVEL * depth as usize);
                match thread.spawn_scoped(scope, || within(depth)) {
                    Ok(thread) => {
                        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
                    }
                    // As in WebAssembly, whose stack is large enough for the default limit.
                    Err(_) => within(MAX_NESTING),
                }
            });
        }
        result
    }
}
