//! Makes `\w` and its like free on ASCII text. A machine that would be large over UTF-8 bytes runs
//! as its small ASCII part, and decodes characters only where there are any.

use super::alphabetic::Alphabetic;
use super::{Backoff, Chars, Kernel, LONG, State, TRAP};
use crate::kernel::utf8;

/// After so many bytes have been decoded, a table of the two-byte characters is likely to pay for itself.
const WORTH_A_TABLE: usize = 8192;

/// Splits the input between two kernels.
pub struct Ascii<'a, K, const SIZE: usize> {
    /// Runs text with longer characters in it.
    pub chars: Chars<'a, SIZE>,
    /// A state that `rest` never leaves. It is the trap if there is no room for another.
    pub escape: State,
    /// Runs ASCII, and goes to `escape` on any other byte.
    pub rest: K,
}

impl<K: Kernel, const SIZE: usize> Ascii<'_, K, SIZE> {
    #[inline(never)]
    fn run_mixed(&self, mut state: State, mut input: &[u8], table: Option<&Alphabetic>) -> State {
        let mut backoff = Backoff::new();
        // It grows, so that an input that dies early is not read far ahead.
        let mut look_ahead = 4;
        let mut decoded = 0usize;
        while !input.is_empty() && state != TRAP {
            let blocks = input.chunks(LONG).take(look_ahead);
            let ascii: usize = blocks.take_while(|block| is_ascii(block)).map(<[u8]>::len).sum();
            let mixed =
                if ascii == look_ahead * LONG { 0 } else { backoff.after_gaining(ascii).max(LONG) };
            let end = utf8::next_boundary(input, input.len().min(ascii + mixed));
            state = self.rest.run(state, &input[..ascii]);
            state = match table {
                Some(table) => table.run(&self.chars, state, &input[ascii..end]),
                None => self.chars.run(state, &input[ascii..end]),
            };
            input = &input[end..];
            let before = decoded;
            decoded = before.saturating_add(end - ascii);
            if table.is_none()
                && before < WORTH_A_TABLE
                && decoded >= WORTH_A_TABLE
                && let Some(end) = self.run_with_table(state, input)
            {
                return end;
            }
            look_ahead = (2 * look_ahead).min(1024);
        }
        state
    }

    /// The table takes stack only here.
    #[inline(never)]
    fn run_with_table(&self, state: State, input: &[u8]) -> Option<State> {
        Some(self.run_mixed(state, input, Some(&Alphabetic::new(&self.chars.0.classes)?)))
    }
}

/// Has no early exit, so that it is vectorized.
#[inline(always)]
fn is_ascii(block: &[u8]) -> bool {
    block.iter().fold(0, |all, byte| all | byte).is_ascii()
}

impl<K: Kernel, const SIZE: usize> Kernel for Ascii<'_, K, SIZE> {
    #[inline(always)]
    fn run(&self, state: State, input: &[u8]) -> State {
        if input.len() >= LONG {
            return self.run_mixed(state, input, None);
        }
        if input.first().is_some_and(u8::is_ascii) {
            let end = self.rest.run(state, input);
            if end != self.escape || (end == TRAP && input.is_ascii()) {
                return end;
            }
        }
        self.chars.run(state, input)
    }
}
