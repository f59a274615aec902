//! [`Dfa`]: what `dfa!` evaluates to.

mod rejected;
mod stream;

pub use rejected::Rejected;
#[cfg(test)]
pub(crate) use stream::Progress;
pub use stream::Stream;

use crate::cast;
use crate::kernel::{Chars, CompactDfa, Kernel, State};
use core::fmt;

/// Runs the machine from a state. A kernel has tables of its own, and ignores the one that it is given.
type Run = fn(&CompactDfa<'_>, State, &[u8]) -> State;

/// A regular language, compiled by `dfa!` to its minimal DFA.
///
/// It tests whole strings. Symbols are characters and invalid UTF-8 is rejected, unless the
/// language was written to match such bytes.
///
/// ```
/// use automata::{Dfa, dfa};
///
/// static CARD: Dfa = dfa!("ab(a+bc)*(bc+ca)");
///
/// assert!(CARD.accepts("ababcaaca"));
/// assert!(!CARD.accepts(b"baabcab"));
/// assert_eq!(CARD.state_count(), 7);
/// ```
#[derive(Clone, Copy)]
pub struct Dfa {
    machine: &'static CompactDfa<'static>,
    run: Run,
    accepts: fn(&CompactDfa<'_>, &[u8]) -> bool,
}

/// A `Dfa` from a machine and two faster ways to run it.
pub const fn new_dfa(
    machine: &'static CompactDfa<'static>,
    run: Run,
    accepts: fn(&CompactDfa<'_>, &[u8]) -> bool,
) -> Dfa {
    Dfa { machine, run, accepts }
}

/// One with no kernel of its own, for a debug build.
pub const fn plain_dfa(machine: &'static CompactDfa<'static>) -> Dfa {
    fn run(machine: &CompactDfa<'_>, state: State, input: &[u8]) -> State {
        match CompactDfa::cell_size(machine.states) {
            1 => Chars::<1>(machine).run(state, input),
            2 => Chars::<2>(machine).run(state, input),
            _ => Chars::<4>(machine).run(state, input),
        }
    }
    new_dfa(machine, run, |machine, input| machine.is_accepting(run(machine, machine.start, input)))
}

impl Dfa {
    /// Whether the whole of `input` is in the language.
    #[inline(always)]
    #[must_use]
    pub fn accepts(&self, input: impl AsRef<[u8]>) -> bool {
        (self.accepts)(self.machine, input.as_ref())
    }

    /// [`accepts`](Self::accepts) for `const` code. At run time it is the slower of the two.
    ///
    /// ```
    /// const DATE: automata::Dfa = automata::dfa!(regex(r"\d{4}-\d\d-\d\d"));
    /// const _: () = assert!(DATE.accepts_const(b"2026-12-21"));
    /// ```
    #[must_use]
    pub const fn accepts_const(&self, input: &[u8]) -> bool {
        let (state, offset) = self.machine.walk(self.machine.start, input);
        offset == input.len() && self.machine.is_accepting(state)
    }

    /// [`accepts`](Self::accepts), with the place and the reason if the answer is no.
    ///
    /// ```
    /// let error = automata::dfa!(regex("[0-9]+(px|em)")).check("12pt").unwrap_err();
    /// assert_eq!(error.offset(), 3);
    /// assert_eq!(error.to_string(), "unexpected 't' at byte 3: expected 'x'");
    /// ```
    pub fn check(&self, input: impl AsRef<[u8]>) -> Result<(), Rejected> {
        let input = input.as_ref();
        if self.accepts(input) { Ok(()) } else { Err(Rejected::new(self.machine, input)) }
    }

    /// A matcher for input that comes in pieces.
    ///
    /// ```
    /// let mut stream = automata::dfa!("(ab)*").stream();
    /// stream.feed("aba");
    /// assert!(!stream.is_accepting() && !stream.is_dead());
    /// stream.feed("b");
    /// assert!(stream.is_accepting());
    /// ```
    #[must_use]
    pub const fn stream(&self) -> Stream {
        Stream::new(self.machine, self.run)
    }

    /// Whether all that `reader` gives is in the language. It uses constant memory, and stops
    /// reading once the answer must be no.
    ///
    /// ```
    /// assert!(automata::dfa!("(ab)*").accepts_reader(&b"abab"[..])?);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn accepts_reader(&self, mut reader: impl std::io::Read) -> std::io::Result<bool> {
        let (mut stream, mut buffer) = (self.stream(), [0; 16 * 1024]);
        while !stream.is_dead() {
            match reader.read(&mut buffer) {
                Ok(0) => break,
                Ok(length) => stream.feed(&buffer[..length]),
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(stream.is_accepting())
    }

    /// The number of states of the minimal DFA, the trap left out.
    #[must_use]
    pub const fn state_count(&self) -> usize {
        cast::index(self.machine.states) - 1
    }
}

impl fmt::Debug for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dfa").field("state_count", &self.state_count()).finish_non_exhaustive()
    }
}
