//! A line and a number of columns come in, and the labels that the line would give them go out, with
//! a penalty for each way in which it is an unlikely header.

use super::cells::{Brackets, Separator, filled};
use super::error::{Fault, counted};
use super::spelling::is_corner_word;
use crate::typed::declaration::Role;
use crate::typed::signs::{EMPTY_STRING, is_one_of};

/// The words that stand over the column of states, or over all the symbols.
const CAPTIONS: &[&str] = &[
    "present", "current", "next", "new", "from", "to", "input", "inputs", "symbol", "symbols",
    "on", "for", "when", "with", "name", "ps", "ns", "dfa", "nfa", "q", "Σ", "Δ", "→", "↓", "/",
    "\\", "=",
];

pub(super) struct Header {
    pub(super) labels: Vec<String>,
    pub(super) corner: Corner,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Corner {
    Absent,
    /// Such as `δ`, `Q` or `Present state`.
    Known,
    /// Some other word, which could be the name of a state.
    Unknown,
}

impl Header {
    /// The line as the header of `width` columns, cut in the first way that fits.
    pub(super) fn new(line: &str, separator: Separator, width: usize) -> Result<Self, Fault> {
        let cut = |line| {
            let mut cells = separator.split(line, Brackets::Plain)?;
            cells.truncate(filled(&cells));
            Ok(cells.into_iter().skip_while(String::is_empty).collect::<Vec<_>>())
        };
        let cells = cut(line)?;
        let other_cuts = || {
            let uncommented = line.split_once(" //").and_then(|(line, _)| cut(line).ok());
            let phrases = line.split("  ").flat_map(|phrase| phrase.split(['\t', '|']));
            let phrases = phrases.map(str::trim).filter(|p| !p.is_empty()).map(str::to_owned);
            let phrases = (!matches!(separator, Separator::Each(_))).then(|| phrases.collect());
            [uncommented, phrases].into_iter().flatten()
        };
        Self::fitted(cells, width).or_else(|fault| {
            let mut headers = other_cuts().filter_map(|cells| Self::fitted(cells, width).ok());
            headers.find(|header| !header.labels.iter().any(|l| l.contains(' '))).ok_or(fault)
        })
    }

    fn fitted(mut cells: Vec<String>, width: usize) -> Result<Self, Fault> {
        let (corner, length) = match &cells[..cells.len().saturating_sub(width)] {
            // `δ` is a letter as well, so only a whole word is surely no label.
            [] if cells.first().is_some_and(|c| is_corner_word(c) && c.is_ascii()) => {
                (Corner::Known, 1)
            }
            [] => (Corner::Absent, 0),
            extra if is_known_corner(extra) => (Corner::Known, extra.len()),
            [first] if could_be_corner(first, &cells[1..]) => (Corner::Unknown, 1),
            [first, ..] => (Corner::Absent, usize::from(is_corner_word(first) && first.is_ascii())),
        };
        cells.drain(..length);
        if cells.len() != width {
            let (labels, cells) = (counted(cells.len(), "label"), counted(width, "cell"));
            return Err(Fault::new(
                format!("the header has {labels}, but the start row has {cells}"),
                "give each column one label; a corner cell is empty, `δ` or `state`",
            ));
        }
        Ok(Self { labels: cells.iter().map(|cell| uncaptioned(cell).to_owned()).collect(), corner })
    }

    /// Whether it is the likes of `Input symbol` or `Q Σ`, which is half a head at most.
    pub(super) fn is_caption(&self) -> bool {
        let is_alphabet = |label: &String| is_one_of(label, &["input", "inputs", "Σ"]);
        self.labels.iter().any(is_alphabet) && self.labels.iter().all(|label| is_caption(label))
    }

    /// How many of the labels are strings, as the words of a title would be.
    pub(super) fn strings(&self) -> usize {
        let is_symbol =
            |label: &str| label.chars().nth(1).is_none() || label.starts_with(['[', '\\']);
        self.labels.iter().filter(|label| !is_symbol(label) || *label == "Σ").count()
    }
}

fn is_caption(word: &str) -> bool {
    is_corner_word(word) || is_one_of(word, CAPTIONS) || Role::named_by(word).is_some()
}

/// Whether a line says only what the rows and columns are, as half of a head of two rows does.
pub(super) fn is_all_captions(line: &str) -> bool {
    let mut words = line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.clone().any(is_corner_word) && words.all(is_caption)
}

fn is_known_corner(cells: &[String]) -> bool {
    let text = cells.join(" ");
    matches!(text.as_str(), "Q" | "q" | "Δ" | "Q \\ Σ" | "Q / Σ" | "Q\\Σ" | "Q/Σ")
        || is_all_captions(&text)
}

/// Whether a first cell with no column under it is a corner, and not a label whose cells are lost.
fn could_be_corner(cell: &str, labels: &[String]) -> bool {
    let is_capitals = |text: &str| text.chars().all(char::is_uppercase);
    let length = cell.chars().count();
    (length > 2 && !cell.starts_with(['[', '\\']))
        || (length == 2 && cell.chars().all(|symbol| !symbol.is_ascii()))
        || cell.starts_with('δ')
        || matches!(cell, "#" | "//")
        || (is_capitals(cell) && !labels.iter().any(|label| is_capitals(label)))
}

/// The `0` of a label such as `Input 0`, `x = 0` or `δ(q, 0)`.
fn uncaptioned(label: &str) -> &str {
    let arguments = ["δ(", "delta(", "d("].iter().find_map(|call| label.strip_prefix(call));
    if let Some((_, symbol)) = arguments.and_then(|a| a.strip_suffix(')')?.split_once(',')) {
        return symbol.trim();
    }
    let kinds = ["move", "moves", "transition", "transitions"];
    if let Some((sign, _)) =
        label.split_once(['-', ' ']).filter(|(_, kind)| is_one_of(kind, &kinds))
        && sign.parse().is_ok_and(|sign| EMPTY_STRING.contains(&sign))
    {
        return sign;
    }
    let Some((caption, symbol)) = label.rsplit_once(' ') else { return label };
    let is_equation = caption.ends_with(" =") && caption.split(' ').count() == 2;
    let mut words = caption.split([' ', ':', '=', ',']).filter(|word| !word.is_empty());
    let is_captioned = is_equation || words.all(|word| word.len() > 1 && is_caption(word));
    if is_captioned && !is_caption(symbol) { symbol } else { label }
}
