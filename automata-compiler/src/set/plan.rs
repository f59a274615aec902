//! The pipeline of a set: parse each pattern, plan each, and plan the sieve.

use super::sieve::{self, Sieve};
use super::union::Union;
use crate::Stage;
use crate::search::engines::pike::STACK_WORDS;
use crate::search::{Choices, Haystack, Pattern, Plan, Thrift};
use automata_common::limits::{INLINE_PATTERNS, MAX_PATTERNS};
use automata_core::{LimitError, SyntaxError};
use std::fmt;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The most text in all the patterns, and the most symbols once their repeats are written out.
const MAX_BYTES: usize = 4 << 20;
const MAX_SYMBOLS: u64 = 4_000_000;
/// In a set of up to this many, each pattern gets all that it would get alone.
const FEW: usize = 32;

#[derive(Clone, Debug)]
pub struct Set {
    pub patterns: Vec<Pattern>,
    pub plans: Vec<Plan>,
    pub sieve: Sieve,
    pub union: Union,
}

#[derive(Debug)]
pub enum Error {
    /// With the number of the pattern.
    Syntax(usize, SyntaxError),
    Limit(usize, LimitError),
    TooLarge(SetLimit),
}

#[derive(Debug)]
pub enum SetLimit {
    Patterns,
    Bytes,
    Symbols,
}

impl fmt::Display for SetLimit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the set passes the limit of ")?;
        match self {
            Self::Patterns => write!(f, "{MAX_PATTERNS} patterns"),
            Self::Bytes => write!(f, "{} MiB of patterns", MAX_BYTES >> 20),
            Self::Symbols => write!(f, "{MAX_SYMBOLS} symbols, with its repeats written out"),
        }
    }
}

impl SetLimit {
    pub fn check(patterns: usize, bytes: usize) -> Result<(), Self> {
        match (patterns > MAX_PATTERNS, bytes > MAX_BYTES) {
            (true, _) => Err(Self::Patterns),
            (_, true) => Err(Self::Bytes),
            _ => Ok(()),
        }
    }
}

impl Set {
    pub fn new(texts: &[&str], haystack: Haystack) -> Result<Self, Error> {
        Self::planned(texts, haystack, Stage::Full)
    }

    pub fn planned(texts: &[&str], haystack: Haystack, stage: Stage) -> Result<Self, Error> {
        SetLimit::check(texts.len(), texts.iter().map(|text| text.len()).sum())
            .map_err(Error::TooLarge)?;
        let symbols = AtomicUsize::new(0);
        let patterns = in_parallel(texts.len(), |number| {
            let pattern =
                Pattern::parse(texts[number], haystack).map_err(|e| Error::Syntax(number, e))?;
            let size = pattern.node.expanded_size().min(MAX_SYMBOLS + 1) as usize;
            let is_over = symbols.fetch_add(size, Ordering::Relaxed) + size > MAX_SYMBOLS as usize;
            if is_over { Err(Error::TooLarge(SetLimit::Symbols)) } else { Ok(pattern) }
        })?;
        let plans = in_parallel(texts.len(), |number| {
            let quick = (stage == Stage::Quick).then(|| Plan::quick(&patterns[number])).flatten();
            let plan = quick.map_or_else(|| member(&patterns[number], texts.len()), Ok);
            plan.map_err(|limit| Error::Limit(number, limit))
        })?;
        let (sieve, union) =
            (Sieve::new(&patterns, sieve::Choices::default()), Union::new(&patterns));
        Ok(Self { patterns, plans, sieve, union })
    }
}

/// The plan of one pattern among `count`. In a large set each runs seldom, so it gets no code, and
/// DFAs built ahead only if its NFA would need the heap.
fn member(pattern: &Pattern, count: usize) -> Result<Plan, LimitError> {
    if count <= FEW {
        return Plan::new(pattern, Choices::default());
    }
    let plan = |thrift| Plan::new(pattern, Choices::thrifty(thrift));
    let fits_stack = |plan: &Plan| plan.scratch_words() <= STACK_WORDS && !plan.has_windows();
    let cheap = plan(Thrift::Dfas)?;
    // So large a set needs the heap in any case.
    if fits_stack(&cheap) || count > INLINE_PATTERNS {
        return Ok(cheap);
    }
    Ok(Some(plan(Thrift::Code)?).filter(fits_stack).unwrap_or(cheap))
}

/// `work(0)` to `work(count - 1)`, or the first error among them. Macros run unoptimized, so a large
/// set is worth every processor.
fn in_parallel<T: Send + Sync>(
    count: usize,
    work: impl Fn(usize) -> Result<T, Error> + Sync,
) -> Result<Vec<T>, Error> {
    /// The trees of deeply nested patterns are walked by recursion.
    const STACK_BYTES: usize = 16 << 20;
    let (results, next) =
        (Vec::from_iter((0..count).map(|_| OnceLock::new())), AtomicUsize::new(0));
    let worker = || {
        while let number = next.fetch_add(1, Ordering::Relaxed)
            && number < count
        {
            if results[number].get_or_init(|| work(number)).is_err() {
                next.store(count, Ordering::Relaxed);
            }
        }
    };
    let processors = std::thread::available_parallelism().map_or(1, usize::from);
    std::thread::scope(|scope| {
        for _ in 1..processors.min(count / 4).min(8) {
            // If there are no threads to be had, this one does it all.
            _ = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, worker);
        }
        worker();
    });
    results.into_iter().map_while(OnceLock::into_inner).collect()
}
