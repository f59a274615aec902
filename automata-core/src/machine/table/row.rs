//! The cells of a line come in, and a row goes out: its markers, its state and the rest.

use super::error::Fault;
use crate::typed::declaration::Role;
use crate::typed::signs::after_arrow;

/// The first are the superscripts of LaTeX.
pub(super) const STARS: [&str; 11] =
    ["{}^{*}", "{}^*", "^{*}", "^*", "*", "∗", "\\*", "⋆", "★", "✱", "＊"];

/// A table whose rows each have a cell for every label, or the states of a list, with no cells.
pub(super) struct Table {
    pub(super) header_line: usize,
    pub(super) labels: Vec<String>,
    pub(super) rows: Vec<Row>,
    /// The lines above, below and between the rows, with their numbers.
    pub(super) asides: Vec<(usize, String)>,
}

impl Table {
    pub(super) fn is_list(&self) -> bool {
        self.rows.iter().all(|row| row.cells.is_empty())
    }
}

#[derive(Clone)]
pub(super) struct Row {
    pub(super) line: usize,
    pub(super) marks: Marks,
    pub(super) name: String,
    pub(super) cells: Vec<String>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Marks {
    pub(super) is_start: bool,
    pub(super) is_final: bool,
}

/// What marks the start. A table that has `->` or `→` may use the others in names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Arrows {
    Usual,
    Any,
}

impl Arrows {
    pub(super) fn strip(self, text: &str) -> Option<&str> {
        // A spreadsheet wants an apostrophe before what would be a formula.
        let usual = ["->", "→", "-\\>", "'->"].iter().find_map(|arrow| text.strip_prefix(arrow));
        let any = || after_arrow(text).or(text.strip_prefix(['>', '▶', '►', '▸', '▷', '➤', '➢']));
        usual.or_else(|| any().filter(|_| self == Self::Any))
    }
}

impl Marks {
    const START: Self = Self { is_start: true, is_final: false };
    const FINAL: Self = Self { is_start: false, is_final: true };
    const BOTH: Self = Self { is_start: true, is_final: true };

    pub(super) fn any(self) -> bool {
        self.is_start || self.is_final
    }

    /// Notes the markers around a name, and gives the name.
    pub(super) fn take<'a>(&mut self, mut text: &'a str, arrows: Arrows) -> Result<&'a str, Fault> {
        while let Some((found, rest)) = Self::before(text, arrows).or_else(|| Self::after(text)) {
            if self.is_start && found.is_start || self.is_final && found.is_final {
                return Err(Fault::new("a marker is repeated", "write `->` and `*` only once"));
            }
            self.is_start |= found.is_start;
            self.is_final |= found.is_final;
            text = rest.trim();
        }
        Ok(text)
    }

    fn before(text: &str, arrows: Arrows) -> Option<(Self, &str)> {
        let strip = |signs: &[&str]| signs.iter().find_map(|sign| text.strip_prefix(sign));
        // Some courses draw an arrow that leaves each final state.
        (strip(&["↔", "<->", "⇄", "⇆"]).map(|rest| (Self::BOTH, rest)))
            .or_else(|| Some((Self::START, arrows.strip(text)?)))
            .or_else(|| Some((Self::FINAL, strip(&STARS).or(strip(&["←", "<-"]))?)))
    }

    fn after(text: &str) -> Option<(Self, &str)> {
        let starred = STARS.iter().find_map(|star| text.strip_suffix(star));
        if let Some(name) = starred.filter(|name| !name.ends_with('\\')) {
            return Some((Self::FINAL, name.trim_end_matches('^')));
        }
        let (name, remark) = text.strip_suffix(')')?.rsplit_once('(')?;
        let mut marks = Self::default();
        let words = remark.split([' ', ',', '/', '&']);
        for word in words.filter(|word| !matches!(*word, "" | "and" | "state")) {
            match Role::named_by(word)? {
                Role::Start => marks.is_start = true,
                Role::Final => marks.is_final = true,
            }
        }
        marks.any().then_some((marks, name))
    }
}

impl Row {
    /// Takes the markers and the name off the front, whether or not they share a cell.
    pub(super) fn new(line: usize, cells: Vec<String>, arrows: Arrows) -> Result<Self, Fault> {
        let mut marks = Marks::default();
        let mut cells = cells.into_iter().peekable();
        while let Some(cell) = cells.next() {
            let name = marks.take(&cell, arrows)?.to_owned();
            if name.is_empty() {
                continue;
            }
            let is_marker = |next: &String| Marks::after(next).is_some_and(|(_, r)| r.is_empty());
            if let Some(marker) = cells.next_if(is_marker) {
                marks.take(&marker, arrows)?;
            }
            return Ok(Self { line, marks, name, cells: cells.collect() });
        }
        Err(Fault::new("the row names no state", "write the state after its markers: `-> q0`"))
    }
}
