//! The answers of a look-around over a window of the text, after Mamouras and Chattopadhyay: one pass
//! inwards, from the window's far end, answers every position in it.
//!
//! A position whose answer may depend on text beyond that end is left unknown. The window triples when such
//! a one is asked about, so all the passes together are linear in the stretch that the answers need.

use super::look_around::Body;
use super::simulation::{Memory, Simulation};
use crate::kernel::utf8;
use alloc::vec::Vec;

/// The window of each look-around, under the address of its body.
pub(crate) type Windows = Vec<(usize, Window)>;

const MATCHES: u8 = 1;
const UNKNOWN: u8 = 2;
/// The least that a window grows by, on each side.
const MARGIN: usize = 16;

#[derive(Clone, Default)]
pub(crate) struct Window {
    low: usize,
    end: usize,
    /// Two bits for each position.
    bits: Vec<u8>,
}

/// Whether `body` matches at `at`.
pub(super) fn matches(body: &Body<'_>, memory: &Memory<'_>, at: usize) -> bool {
    let key = core::ptr::from_ref(body).addr();
    let mut windows = memory.windows.borrow_mut();
    let place = windows.iter().position(|known| known.0 == key).unwrap_or_else(|| {
        windows.push((key, Window::default()));
        windows.len() - 1
    });
    if let Some(answer) = windows[place].1.get(at) {
        return answer;
    }
    // The look-arounds inside this one have windows too.
    let mut window = core::mem::take(&mut windows[place].1);
    drop(windows);
    loop {
        window.grow(memory.text, at);
        window.fill(body, memory);
        memory.count(window.end - window.low);
        if let Some(answer) = window.get(at) {
            memory.windows.borrow_mut()[place].1 = window;
            return answer;
        }
    }
}

impl Window {
    fn bits(&self, at: usize) -> u8 {
        self.bits[(at - self.low) / 4] >> ((at - self.low) % 4 * 2) & 3
    }

    fn get(&self, at: usize) -> Option<bool> {
        let bits = (self.low..self.end).contains(&at).then(|| self.bits(at))?;
        (bits != UNKNOWN).then_some(bits & MATCHES != 0)
    }

    /// It starts afresh if the search has skipped further than it is wide.
    fn grow(&mut self, text: &[u8], at: usize) {
        if self.bits.is_empty() || at.saturating_sub(self.end) > self.end - self.low {
            (self.low, self.end) = (at, at);
        }
        let margin = (self.end - self.low).max(MARGIN);
        let [low, high] =
            [self.low.min(at).saturating_sub(margin), self.end.max(at).saturating_add(margin)]
                .map(|at| if at < text.len() { start_of_symbol(text, at) } else { text.len() });
        (self.low, self.end) = (low, high + 1);
        self.bits = alloc::vec![0; (self.end - self.low).div_ceil(4)];
    }

    fn fill(&mut self, body: &Body<'_>, memory: &Memory<'_>) {
        let (low, high) = (self.low, self.end - 1);
        let (first, last) = if body.reads_backwards { (high, low) } else { (low, high) };
        let simulation = Simulation::of(body, memory);
        let mut mark = |bits: u8| loop {
            let (offset, seeds) = (simulation.at() - low, bits == MATCHES);
            self.bits[offset / 4] |=
                (bits * u8::from(simulation.has_matched())) << (offset % 4 * 2);
            if simulation.at() == last
                || !(seeds || simulation.is_alive())
                || !simulation.step(seeds)
            {
                break;
            }
        };
        simulation.start(first);
        mark(MATCHES);
        if first != if body.reads_backwards { memory.text.len() } else { 0 } {
            // Any thread might come in from beyond the window.
            simulation.start_everywhere(first);
            mark(UNKNOWN);
        }
    }
}

fn start_of_symbol(text: &[u8], at: usize) -> usize {
    Some(utf8::last_start(&text[..=at]))
        .filter(|&start| !utf8::is_continuation(text[start]))
        .unwrap_or(at)
}
