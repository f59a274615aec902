//! The engines that keep an iterator linear, and the rule for turning to them.

use super::engine::Engine;
use super::nfa::pike::STACK_WORDS;
use super::scratch::Scratch;
use automata_common::limits::DFA_REREADS;

/// For a pattern whose searches can read any distance past their matches.
pub struct Careful<'a> {
    /// A DFA that remembers only its last failure. It is turned to first, and is nearly always enough.
    pub sooner: Option<&'a dyn Engine>,
    /// A Pike VM, which remembers its failures from one search to the next.
    pub engine: &'a dyn Engine,
    /// How often the usual engine may read the text before this one is the faster.
    pub patience: usize,
    /// The scratch space that it takes. Without `alloc`, it runs only if that fits the stack.
    pub words: usize,
}

impl<'a> Careful<'a> {
    /// One of its engines, from the time that searches of `text` have read too much.
    #[inline(always)]
    pub fn takes_over(&self, text: &[u8], scratch: &mut Scratch) -> Option<&'a dyn Engine> {
        if scratch.read <= text.len() {
            return None;
        }
        let can_run = cfg!(feature = "alloc") || self.words <= STACK_WORDS;
        if scratch.read > self.patience.saturating_mul(text.len()) && can_run {
            return Some(self.begin(scratch));
        }
        self.sooner.filter(|_| scratch.read / DFA_REREADS > text.len())
    }

    /// Its engine, with `scratch` made ready for it.
    #[cold]
    pub fn begin(&self, scratch: &mut Scratch) -> &'a dyn Engine {
        scratch.kept().is_careful = true;
        self.engine
    }
}
