//! The text of one cell comes in, and the name or label that it spells goes out.
//!
//! Tables are kept in files, so a spelling that is accepted here keeps its meaning for good. An
//! unknown escape is an error, which leaves room for new ones.

use super::cells::{Brackets, find_outside, members};
use super::error::Fault;
use crate::machine::Reads;
use crate::support::sorting::sort_by;
use crate::symbols::set::SymbolSet;
use crate::typed::signs::{EMPTY_STRING, Sign, is_one_of};
use crate::typed::warning::quoted;

/// The cell that is no move whatever the states are named.
pub(super) const NO_MOVE: &str = "-";
/// What makes a label of several characters look like a list, a pattern or a quotation.
pub(super) const LABEL_PUNCTUATION: &str = ",;|*\"'`${}[]“”‘’";

/// Whether a cell can only be the corner of a header.
pub(super) fn is_corner_word(cell: &str) -> bool {
    ["δ", "delta", "state", "states"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// Whether a cell stands for no move, as `∅` and `{∅}` do. All but [`NO_MOVE`] give way to a state
/// of that name.
pub(super) fn is_no_move(cell: &str) -> bool {
    is_nothing(cell) || enclosed(cell).is_some_and(is_nothing)
}

/// What stands between the brackets of a cell, which LaTeX may have escaped.
pub(super) fn enclosed(cell: &str) -> Option<&str> {
    let brackets = [("{", "}"), ("\\{", "\\}"), ("[", "]"), ("(", ")")];
    let inside = |(open, close): (&str, &str)| cell.strip_prefix(open)?.strip_suffix(close);
    brackets.into_iter().find_map(inside).map(str::trim)
}

fn is_nothing(cell: &str) -> bool {
    let is_dashes = !cell.is_empty() && cell.chars().all(|symbol| "-–—−‒―".contains(symbol));
    let is_empty_set = cell.parse().ok().and_then(Sign::resembled_by) == Some(Sign::EmptySet);
    is_dashes
        || is_empty_set
        || !cell.starts_with('(') && enclosed(cell) == Some("")
        || matches!(cell, "∅" | "\\-" | "_" | "⊥" | "×" | "[]")
        || is_one_of(cell, &["phi", "null", "nil", "none", "empty", "n/a", "undefined"])
}

/// What a cell says in a column such as `Final?`.
pub(super) fn answer(cell: &str) -> Option<bool> {
    let is_yes = is_one_of(cell, &["yes", "y", "true", "1", "*", "✓", "✔"]);
    (is_yes || is_one_of(cell, &["no", "n", "false", "0", "-", "", "✗"])).then_some(is_yes)
}

/// What is left of a name when spacing, subscripts, a final colon and the order of a set are forgotten.
pub(super) fn key(name: &str) -> String {
    let plain = |name: &str| -> String {
        let kept = name.chars().filter(|&c| !c.is_whitespace() && !"_{}".contains(c));
        kept.map(|c| ('0'..='9').zip('₀'..).find(|pair| pair.1 == c).map_or(c, |p| p.0)).collect()
    };
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return name.to_owned();
    }
    let name = name.strip_suffix(':').unwrap_or(name);
    let mut members = members(name).unwrap_or_else(|_| vec![name]);
    if let ([only], true) = (&members[..], name.starts_with('{')) {
        members = only.split_whitespace().collect();
    }
    let mut members: Vec<_> = members.into_iter().map(plain).collect();
    sort_by(&mut members, Ord::cmp);
    members.join(",")
}

/// One character of a cell.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spelled {
    Plain(char),
    Escaped(char),
}

impl Spelled {
    fn symbol(self) -> char {
        let (Self::Plain(symbol) | Self::Escaped(symbol)) = self;
        symbol
    }
}

fn unescape(cell: &str) -> Result<Vec<Spelled>, Fault> {
    let unknown = || {
        let help = "the escapes are `\\n`, `\\r`, `\\t`, `\\u{20}`, and `\\` before punctuation; \
                    write a backslash as `\\\\`";
        Fault::new(format!("{} has an unknown escape", quoted(cell)), help)
    };
    let (mut symbols, mut spelled) = (cell.chars(), Vec::new());
    while let Some(symbol) = symbols.next() {
        if symbol.is_control() || matches!(symbol, '\u{200B}' | '\u{FEFF}' | '\u{FFFD}') {
            let code = symbol.escape_unicode();
            let message = format!("{} holds the stray character {code}", quoted(cell));
            return Err(Fault::new(message, format!("delete it, or write it as `{code}`")));
        }
        if symbol != '\\' {
            spelled.push(Spelled::Plain(symbol));
            continue;
        }
        spelled.push(Spelled::Escaped(match symbols.next().ok_or_else(unknown)? {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'u' => {
                let braced = symbols.as_str().strip_prefix('{').and_then(|r| r.split_once('}'));
                let (digits, rest) = braced.ok_or_else(unknown)?;
                symbols = rest.chars();
                if digits.is_empty() {
                    continue;
                }
                u32::from_str_radix(digits, 16).ok().and_then(char::from_u32).ok_or_else(unknown)?
            }
            other if other.is_ascii_alphanumeric() => return Err(unknown()),
            other => other,
        }));
    }
    Ok(spelled)
}

/// The name that a cell spells. `(p, q)` and `(p,q)` are one name.
pub(super) fn name(cell: &str) -> Result<String, Fault> {
    let mut spelled = unescape(cell)?;
    spelled.dedup_by(|next, last| (*last, *next) == (Spelled::Plain(','), Spelled::Plain(' ')));
    Ok(spelled.into_iter().map(Spelled::symbol).collect())
}

/// The name at the head of a row, where a stray marker or separator must not pass unnoticed.
pub(super) fn row_name(cell: &str) -> Result<String, Fault> {
    if cell == NO_MOVE {
        let help = "start the row with its state, and write a state of that name as `\\-`";
        return Err(Fault::new("`-` means no move, so it cannot name a state", help));
    }
    let stray = find_outside(cell, Brackets::Group, |symbol| ",;|\"*∗→".contains(symbol))?;
    match cell[stray..].chars().next() {
        None => name(cell),
        Some(symbol) => Err(Fault::new(
            format!("the state {} has `{symbol}` in its name", quoted(cell)),
            format!(
                "put markers before the name and use one separator throughout; if it is part of \
                 the name, write `\\{symbol}`"
            ),
        )),
    }
}

/// What the moves under a label read.
pub(super) fn label(cell: &str) -> Result<Reads, Fault> {
    use Spelled::Plain;
    let spelled = unescape(cell)?;
    match &spelled[..] {
        _ if cell.is_empty() => {
            Err(Fault::new("a column has no label", "give it a symbol, or `ε` for empty moves"))
        }
        [Plain(symbol)] if EMPTY_STRING.contains(symbol) => Ok("".into()),
        [only] => Ok(only.symbol().into()),
        [Plain('['), Plain('^'), inside @ .., Plain(']')] => {
            Ok(SymbolSet::all().difference(&class(cell, inside)?).into())
        }
        [Plain('['), inside @ .., Plain(']')] if !inside.is_empty() => {
            Ok(class(cell, inside)?.into())
        }
        [Plain('\'' | '‘' | '“' | '`'), inside, Plain('\'' | '’' | '”' | '`')] => {
            Err(Fault::new(
                format!("the quotes of the label {} may or may not be symbols", quoted(cell)),
                format!(
                    "write `{}` without them, or `\\` before each to keep them",
                    inside.symbol()
                ),
            ))
        }
        word => {
            refuse_plain(cell, word, |c| {
                LABEL_PUNCTUATION.contains(c) || EMPTY_STRING.contains(&c)
            })?;
            Ok(Reads::Word(word.iter().map(|spelled| spelled.symbol()).collect()))
        }
    }
}

/// The symbols and ranges between the brackets of a class.
fn class(cell: &str, mut inside: &[Spelled]) -> Result<SymbolSet, Fault> {
    refuse_plain(cell, inside, |symbol| ",;|[]".contains(symbol))?;
    let mut ranges = Vec::new();
    loop {
        let (first, last, rest) = match inside {
            [first, Spelled::Plain('-'), last, rest @ ..] => (first, last, rest),
            [only, rest @ ..] => (only, only, rest),
            [] => return Ok(SymbolSet::from_ranges(ranges)),
        };
        if first.symbol() > last.symbol() {
            let message = format!("a range of {} runs backwards", quoted(cell));
            return Err(Fault::new(message, "put the lower symbol first, as in `[a-z]`"));
        }
        ranges.push((first.symbol(), last.symbol()));
        inside = rest;
    }
}

/// Refuses white space and the characters that could be either symbols or notation.
fn refuse_plain(cell: &str, label: &[Spelled], is_unclear: fn(char) -> bool) -> Result<(), Fault> {
    let unclear = label.iter().find_map(|spelled| match *spelled {
        Spelled::Plain(symbol) if symbol.is_whitespace() || is_unclear(symbol) => Some(symbol),
        _ => None,
    });
    unclear.map_or(Ok(()), |symbol| {
        Err(Fault::new(
            format!("in the label {}, `{symbol}` may or may not be a symbol", quoted(cell)),
            format!("write `[ab]` for a or b, `ab` for a then b, and `\\{symbol}` for the symbol"),
        ))
    })
}
