//! Patterns and sets that are compiled as the program runs.
//!
//! Most are searched only a few times, so each starts with a quick plan. It gets the full one, as a macro would
//! make it, once it has read enough text to pay for that.

mod error;
mod loaded;
mod nameless;
mod stages;

pub use error::Error;
pub(super) use loaded::Loaded;
pub(super) use nameless::nameless;

use super::program::SetProgram;
use crate::memory::{Counted, Texts};
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use automata_compiler::Stage;
use automata_compiler::dynamic::{Flags, Options};
use automata_compiler::search::Haystack;
use loaded::{LoadedSet, Storage};
use stages::Stages;

/// A full plan takes about as long to make as a quick one takes to read this many bytes, and so many more for each
/// symbol of the pattern.
const PLANNING_BYTES: usize = 8 << 10;
const PLANNING_BYTES_PER_SYMBOL: usize = 256;
/// However large a pattern is, a text of this length is worth it. A quick plan can be very slow.
const MAX_PLANNING_BYTES: usize = 64 << 10;
/// The part of each member's plan that a set is not charged for. Even the least pattern has these tables.
const FREE_BYTES: usize = 1 << 10;

/// What a builder holds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Settings {
    pub(super) options: Options,
    pub(super) dfa_size_limit: usize,
}

impl Settings {
    pub(super) fn new(is_utf8: bool) -> Self {
        let haystack = if is_utf8 { Haystack::Str } else { Haystack::Bytes };
        let options = Options { haystack, flags: Flags::default(), size_limit: 10 << 20 };
        Self { options, dfa_size_limit: usize::MAX }
    }

    fn pattern(&self, text: &str, stage: Stage) -> Result<(Arc<Loaded>, u64), Error> {
        let load = |packed, symbols| {
            (Storage::load(packed, self.dfa_size_limit, Loaded::of).into(), symbols)
        };
        self.options
            .pattern(text, stage, &load)
            .map_err(|refusal| Error::new(refusal, &self.options))
    }

    fn set(&self, texts: &[&str], stage: Stage) -> Result<LoadedSet, Error> {
        let load = |packed| Storage::load(packed, self.dfa_size_limit, LoadedSet::of);
        self.options.set(texts, stage, &load).map_err(|refusal| Error::new(refusal, &self.options))
    }
}

/// A pattern, which its clones share.
#[derive(Clone)]
pub struct DynamicPattern(Counted<Pattern>);

struct Pattern {
    stages: Stages<Arc<Loaded>>,
    text: String,
    group_counts: (usize, Option<usize>),
    settings: Settings,
}

impl DynamicPattern {
    pub(super) fn new(text: &str, settings: Settings) -> Result<Self, Error> {
        let (quick, symbols) = settings.pattern(text, Stage::Quick)?;
        let groups = quick.borrow_dependent().groups;
        let group_counts = (groups.names.len(), groups.static_groups);
        let extra = usize::try_from(symbols)
            .map_or(usize::MAX, |it| it.saturating_mul(PLANNING_BYTES_PER_SYMBOL));
        let stages =
            Stages::new(quick, PLANNING_BYTES.saturating_add(extra).min(MAX_PLANNING_BYTES));
        Ok(Self(Counted::new(Pattern { stages, text: text.into(), group_counts, settings })))
    }

    #[inline(always)]
    pub(super) fn loaded(&self, bytes: usize) -> &Arc<Loaded> {
        let pattern = self.0.get();
        pattern
            .stages
            .get(bytes, move || Some(pattern.settings.pattern(&pattern.text, Stage::Full).ok()?.0))
    }

    #[inline(always)]
    pub(super) const fn text(&self) -> &str {
        self.0.get().text.as_str()
    }

    pub(super) const fn group_counts(&self) -> (usize, Option<usize>) {
        self.0.get().group_counts
    }
}

/// A set, which its clones share. Its sieve and each of its members have stages of their own.
#[derive(Clone)]
pub struct DynamicSet<R>(Counted<Set<R>>);

struct Set<R> {
    stages: Stages<LoadedSet>,
    members: Vec<R>,
    texts: Texts,
    settings: Settings,
}

impl<R> DynamicSet<R> {
    pub(super) fn new(
        texts: Vec<String>,
        settings: Settings,
        wrap: fn(DynamicPattern) -> R,
    ) -> Result<Self, Error> {
        let (texts, mut members, mut size) = (Texts::new(texts), Vec::new(), 0usize);
        for text in texts.get() {
            let member = DynamicPattern::new(text, settings)?;
            let own = member.0.get().stages.quick().borrow_owner().size();
            size = size.saturating_add(own.saturating_sub(FREE_BYTES).max(own / 16));
            if size > settings.options.table_limit() {
                return Err(Error::CompiledTooBig(settings.options.size_limit));
            }
            members.push(wrap(member));
        }
        // Until there is a sieve every member reads every text, so it is due before any of them would be.
        let stages = Stages::new(settings.set(texts.get(), Stage::Quick)?, PLANNING_BYTES / 2);
        Ok(Self(Counted::new(Set { stages, members, texts, settings })))
    }

    #[inline(always)]
    pub(super) fn program(&self, bytes: usize) -> &SetProgram<'_> {
        let set = self.0.get();
        set.stages
            .get(bytes, move || set.settings.set(set.texts.get(), Stage::Full).ok())
            .borrow_dependent()
    }

    #[inline(always)]
    pub(super) const fn members(&self) -> &[R] {
        self.0.get().members.as_slice()
    }

    #[inline(always)]
    pub(super) const fn patterns(&self) -> &[&str] {
        self.0.get().texts.get()
    }
}
