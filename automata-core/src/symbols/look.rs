//! Assertions such as `^` and `\b`. Each is a condition on the two symbols around a position, and
//! needs to know only which kind of [`Neighbour`] each of them is.

use super::set::SymbolSet;
pub use regex_syntax::hir::{Look, LookSet};

/// What lies on one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Neighbour {
    /// The start or the end of the text.
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    /// A word character beyond ASCII.
    WideWord,
    Other,
    /// A byte that is not UTF-8.
    Invalid,
}

/// A set of [`Neighbour`]s, one bit each.
pub type Kinds = u32;
/// The set of them all.
pub const ANY: Kinds = (1 << Neighbour::ALL.len()) - 1;

#[doc(hidden)]
impl Neighbour {
    pub const ALL: [Self; 7] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::WideWord,
        Self::Other,
        Self::Invalid,
    ];

    pub fn of(symbol: char) -> Self {
        match symbol {
            '\n' => Self::LineFeed,
            '\r' => Self::CarriageReturn,
            '0'..='9' | 'A'..='Z' | 'a'..='z' | '_' => Self::AsciiWord,
            _ if regex_syntax::is_word_character(symbol) => Self::WideWord,
            _ => Self::Other,
        }
    }

    #[inline(always)]
    pub fn bit(self) -> Kinds {
        1 << self as u32
    }

    pub fn is_word(self) -> bool {
        matches!(self, Self::AsciiWord | Self::WideWord)
    }
}

/// The kinds that may come next, if `look` is to hold after `before`.
pub fn followers(look: Look, before: Neighbour) -> Kinds {
    Neighbour::ALL.into_iter().filter(|&after| holds(look, before, after)).map(Neighbour::bit).sum()
}

/// Whether `look` holds between `before` and `after`.
pub fn holds(look: Look, before: Neighbour, after: Neighbour) -> bool {
    use Neighbour::{AsciiWord, CarriageReturn, Edge, Invalid, LineFeed};
    let ascii = (before == AsciiWord, after == AsciiWord);
    let unicode = (before.is_word(), after.is_word());
    let inside_crlf = before == CarriageReturn && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::EndCRLF => matches!(after, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::WordAscii => ascii.0 != ascii.1,
        Look::WordAsciiNegate => ascii.0 == ascii.1,
        Look::WordStartAscii => ascii == (false, true),
        Look::WordEndAscii => ascii == (true, false),
        Look::WordStartHalfAscii => !ascii.0,
        Look::WordEndHalfAscii => !ascii.1,
        Look::WordUnicode => unicode.0 != unicode.1,
        Look::WordUnicodeNegate => unicode.0 == unicode.1 && before != Invalid && after != Invalid,
        Look::WordStartUnicode => unicode == (false, true),
        Look::WordEndUnicode => unicode == (true, false),
        Look::WordStartHalfUnicode => !unicode.0 && before != Invalid,
        Look::WordEndHalfUnicode => !unicode.1 && after != Invalid,
    }
}

/// The sets that an alphabet must separate for `looks` to be decided from classes alone.
pub fn sets_to_separate(looks: LookSet) -> Vec<SymbolSet> {
    let mut sets = Vec::new();
    if looks.contains_anchor_line() {
        sets.push('\n'.into());
    }
    if looks.contains_anchor_crlf() {
        sets.push('\r'.into());
    }
    if looks.contains_word_ascii() {
        sets.push(SymbolSet::from_ranges([('0', '9'), ('A', 'Z'), ('a', 'z'), ('_', '_')]));
    }
    if looks.contains_word_unicode() {
        sets.push(super::unicode::perl_classes().word.clone());
    }
    sets
}
