//! Why an input was rejected. What was expected is worked out only if the error is printed.

use crate::kernel::utf8::{self, Decoded};
use crate::kernel::{CompactDfa, State, TRAP};
use core::fmt;

/// The most ranges of symbols that a message lists.
const LISTED: usize = 8;

/// The error of [`Dfa::check`](crate::Dfa::check). It prints what was found and what was expected.
#[derive(Clone, Copy)]
pub struct Rejected {
    machine: &'static CompactDfa<'static>,
    state: State,
    offset: usize,
    found: Found,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Found {
    Symbol(u32),
    InvalidUtf8,
    End,
}

impl Rejected {
    pub(super) fn new(machine: &'static CompactDfa<'static>, input: &[u8]) -> Self {
        let (state, offset) = machine.walk(machine.start, input);
        let found = match (input.get(offset), utf8::decode(&input[offset..])) {
            (None, _) => Found::End,
            (Some(&byte), _) if machine.classes.are_bytes() => Found::Symbol(byte.into()),
            (_, Decoded::Char(point, _)) => Found::Symbol(point),
            _ => Found::InvalidUtf8,
        };
        Self { machine, state, offset, found }
    }

    /// The offset in bytes of the first character with no way on, or the length of an input that
    /// stops short.
    #[must_use]
    pub const fn offset(&self) -> usize {
        self.offset
    }

    /// The inclusive ranges of the symbols that have a way on.
    fn expected(&self) -> impl Iterator<Item = (u32, u32)> {
        let Self { machine, state, .. } = *self;
        let last = if machine.classes.are_bytes() { '\u{FF}' } else { char::MAX };
        let is_live = move |&symbol: &u32| machine.next(state, machine.classes.of(symbol)) != TRAP;
        let mut symbols = ('\0'..=last).map(u32::from);
        core::iter::from_fn(move || {
            let first = symbols.find(is_live)?;
            Some((first, symbols.by_ref().take_while(is_live).last().unwrap_or(first)))
        })
    }

    fn write_symbol(&self, f: &mut fmt::Formatter<'_>, symbol: u32) -> fmt::Result {
        match char::from_u32(symbol) {
            Some(symbol) if symbol.is_ascii() || !self.machine.classes.are_bytes() => {
                write!(f, "{symbol:?}")
            }
            _ => write!(f, "'\\x{symbol:02X}'"),
        }
    }
}

impl fmt::Display for Rejected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.found {
            Found::Symbol(symbol) => {
                f.write_str("unexpected ").and(self.write_symbol(f, symbol))?
            }
            Found::InvalidUtf8 => f.write_str("invalid UTF-8")?,
            Found::End => f.write_str("unexpected end of input")?,
        }
        write!(f, " at byte {}: ", self.offset)?;
        if self.state == TRAP {
            return f.write_str("the language is empty");
        }
        f.write_str("expected ")?;
        let may_end = self.machine.is_accepting(self.state);
        let mut ranges = self.expected().peekable();
        let mut listed = 0;
        while let Some((first, last)) = ranges.next() {
            if listed == LISTED {
                f.write_str(", …")?;
                break;
            }
            let is_last = ranges.peek().is_none() && !may_end;
            f.write_str(if listed == 0 {
                ""
            } else if is_last {
                " or "
            } else {
                ", "
            })?;
            self.write_symbol(f, first)?;
            if first != last {
                f.write_str("..=").and(self.write_symbol(f, last))?;
            }
            listed += 1;
        }
        match (may_end, listed) {
            (false, _) => Ok(()),
            (true, 0) => f.write_str("the end of input"),
            (true, _) => f.write_str(" or the end of input"),
        }
    }
}

impl fmt::Debug for Rejected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Rejected").field(&format_args!("{self}")).finish()
    }
}

/// Two errors are equal if they report the same place, finding and expectations.
impl PartialEq for Rejected {
    fn eq(&self, other: &Self) -> bool {
        let summary = |r: &Self| (r.offset, r.found, r.machine.is_accepting(r.state));
        summary(self) == summary(other) && self.expected().eq(other.expected())
    }
}

impl Eq for Rejected {}

impl core::error::Error for Rejected {}
