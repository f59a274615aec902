//! Lines and a separator come in, and the header and rows go out.
//!
//! The start row is the one line that cannot be mistaken, so it fixes the width of the table. The
//! header is then found by its shape, never by trying lines until one works: that would let a
//! mistyped row pass for the header, and the real header for a title.

use super::cells::{Brackets, Line, Separator, members};
use super::error::{Fault, TableError, quoted};
use super::spelling::{FINAL_MARKERS, NO_MOVE, START_MARKERS, is_corner_word};
use std::collections::BTreeSet;

/// A table whose rows each have a cell for every label.
pub(super) struct Table<'a> {
    pub(super) header_line: usize,
    pub(super) labels: Vec<String>,
    pub(super) rows: Vec<&'a Row>,
    /// The first of the rows that is marked as the start.
    pub(super) start: usize,
}

pub(super) struct Row {
    pub(super) line: usize,
    pub(super) is_start: bool,
    pub(super) is_final: bool,
    pub(super) name: String,
    pub(super) cells: Vec<String>,
}

impl Row {
    /// Takes the markers and the name off the front, whether or not they share a cell.
    fn new(line: usize, cells: Vec<String>) -> Result<Self, Fault> {
        let (mut is_start, mut is_final) = (false, false);
        let mut cells = cells.into_iter();
        while let Some(cell) = cells.next() {
            let mut rest = cell.as_str();
            loop {
                let strip = |markers: &[&str]| markers.iter().find_map(|m| rest.strip_prefix(m));
                let (marked, after) = match (strip(START_MARKERS), strip(FINAL_MARKERS)) {
                    (Some(after), _) => (&mut is_start, after),
                    (_, Some(after)) => (&mut is_final, after),
                    _ => break,
                };
                if std::mem::replace(marked, true) {
                    return Err(Fault::new("a marker is repeated", "write `->` and `*` only once"));
                }
                rest = after.trim_start();
            }
            if !rest.is_empty() {
                let name = rest.to_owned();
                return Ok(Self { line, is_start, is_final, name, cells: cells.collect() });
            }
        }
        Err(Fault::new("the row names no state", "write the state after its markers: `-> q0`"))
    }

    fn is_marked(&self) -> bool {
        self.is_start || self.is_final
    }
}

/// The lines of a text as one separator cuts them, each read as if it were a row.
pub(super) struct Layout<'a> {
    separator: Separator,
    lines: Vec<Line<'a>>,
    rows: Vec<Result<Row, Fault>>,
    /// The index of the start row.
    start: usize,
    /// The cells of the start row.
    width: usize,
}

impl<'a> Layout<'a> {
    /// `None` if this separator yields no start row with a cell.
    pub(super) fn new(lines: &[Line<'a>], separator: Separator) -> Option<Self> {
        let mut cut: Vec<_> =
            lines.iter().map(|line| (*line, separator.split(line.text, Brackets::Group))).collect();
        cut.retain(|(_, cells)| !cells.as_ref().is_ok_and(|cells| filled(cells) == 0));

        // Spreadsheets pad lines with empty cells, which count only where some line fills them.
        let widest = cut.iter().flat_map(|(_, cells)| cells).map(|cells| filled(cells)).max()?;
        let (lines, rows): (Vec<_>, Vec<_>) = cut
            .into_iter()
            .map(|(line, cells)| {
                let row = cells.and_then(|mut cells| {
                    let kept = if separator == Separator::Spaces { 0 } else { widest };
                    cells.truncate(filled(&cells).max(kept));
                    Row::new(line.number, cells)
                });
                (line, row)
            })
            .unzip();
        let (start, width) = rows.iter().enumerate().find_map(|(at, row)| {
            let row = row.as_ref().ok().filter(|row| row.is_start && !row.cells.is_empty())?;
            Some((at, row.cells.len()))
        })?;
        Some(Self { separator, lines, rows, start, width })
    }

    /// How much this separator looks like the one that the writer meant, as a rank.
    pub(super) fn likelihood(&self) -> usize {
        let start = self.lines[self.start].text;
        let cells = self.rows[self.start].iter().flat_map(|row| &row.cells);
        let is_stray = |cell: &&String| cell.ends_with([',', ';', '|']);
        match self.separator {
            Separator::Spaces if start.contains('|') => 0,
            Separator::Spaces => cells.filter(|cell| !is_stray(cell)).count(),
            Separator::Each(_) => self.width,
        }
    }

    pub(super) fn table(&self) -> Result<Table<'_>, TableError> {
        let header = self.find_header()?;
        let header_line = self.lines[header].number;
        let rows = self.rows.iter().zip(&self.lines).skip(header + 1);
        let rows = rows.map(|(row, line)| row.as_ref().map_err(|f| f.clone().at(line.number)));
        let rows = rows.collect::<Result<Vec<_>, _>>()?;

        // If the rows disagree, the header decides which of them are wrong.
        let fits = |row: &&Row| self.labels(header, row.cells.len()).ok();
        let labels = match self.labels(header, self.width) {
            Ok(labels) => labels,
            Err(fault) => {
                let other = rows.iter().find(|row| row.cells.len() != self.width);
                other.and_then(fits).ok_or(fault.at(header_line))?
            }
        };
        if let Some(row) = rows.iter().find(|row| row.cells.len() != labels.len()) {
            let message = format!(
                "the row of {} has {}, but the header on line {header_line} has {}",
                quoted(&row.name),
                counted(row.cells.len(), "cell"),
                counted(labels.len(), "label"),
            );
            let help = "give each row one cell for each label: a state, a set `{p, q}`, or `-`";
            return Err(Fault::new(message, help).at(row.line));
        }
        Ok(Table { header_line, labels, rows, start: self.start - header - 1 })
    }

    /// The cells of a line as a header, without the empty ones at its ends.
    fn heading(&self, at: usize) -> Result<Vec<String>, Fault> {
        let mut cells = self.separator.split(self.lines[at].text, Brackets::Plain)?;
        cells.truncate(filled(&cells));
        Ok(cells.into_iter().skip_while(String::is_empty).collect())
    }

    /// The labels of a line as the header of `width` columns.
    fn labels(&self, at: usize, width: usize) -> Result<Vec<String>, Fault> {
        let mut cells = self.heading(at)?;
        let has_corner = match cells.first() {
            Some(first) if cells.len() == width + 1 => could_be_corner(first),
            // `δ` is a letter as well, so only a whole word is surely no label.
            Some(first) => is_corner_word(first) && first.is_ascii(),
            None => false,
        };
        if has_corner {
            cells.remove(0);
        }
        if cells.len() != width {
            let (labels, cells) = (counted(cells.len(), "label"), counted(width, "cell"));
            return Err(Fault::new(
                format!("the header has {labels}, but the start row has {cells}"),
                "give each column one label; a corner cell is empty, `δ` or `state`",
            ));
        }
        Ok(cells)
    }

    /// The index of the header: the line above the first row.
    fn find_header(&self) -> Result<usize, TableError> {
        let fits = |at: usize| self.labels(at, self.width).is_ok();
        let has_corner_word = |&at: &usize| {
            self.heading(at).is_ok_and(|c| c.len() == self.width + 1 && is_corner_word(&c[0]))
        };
        let names: BTreeSet<_> = self.rows.iter().flatten().map(|row| row.name.as_str()).collect();
        let is_target = |cell: &String| {
            let lists_names = || members(cell).is_ok_and(|m| m.iter().all(|m| names.contains(m)));
            NO_MOVE.contains(&cell.as_str()) || names.contains(cell.as_str()) || lists_names()
        };
        let is_row = |at: usize| {
            self.rows[at].as_ref().is_ok_and(|row| {
                row.cells.len() == self.width
                    && (row.is_marked() || row.cells.iter().all(is_target))
                    && !has_corner_word(&at)
            })
        };
        let resembles_row = |at: usize| {
            let is_filled_target = |cell: &String| !cell.is_empty() && is_target(cell);
            !has_corner_word(&at)
                && self.rows[at]
                    .as_ref()
                    .map_or(true, |row| row.is_marked() || row.cells.iter().any(is_filled_target))
        };

        if self.start == 0 {
            let help = "add a first line that lists the symbols, such as `a b`";
            return Err(Fault::new("the table has no header", help).at(self.lines[0].number));
        }
        let mut header = (1..self.start).find(|&at| is_row(at)).unwrap_or(self.start) - 1;
        // Under a fitting header, what looks like a faulty row is one, and is reported as one. So
        // is whatever stands under a line of single symbols, which is no title.
        let mut above = header;
        let lists_symbols = |at: usize| {
            let is_symbol = |label: &String| label.chars().count() == 1;
            self.labels(at, self.width).is_ok_and(|labels| labels.iter().all(is_symbol))
        };
        while above > 0 && (resembles_row(above) || lists_symbols(above - 1)) {
            above -= 1;
            if fits(above) {
                header = above;
            }
        }
        Ok((0..header).find(has_corner_word).unwrap_or(header))
    }
}

/// Whether a first cell with no column under it is a corner, and not a label whose cells are lost.
fn could_be_corner(cell: &str) -> bool {
    let length = cell.chars().count();
    is_corner_word(cell)
        || matches!(cell, "Q" | "q" | "Δ")
        || (length > 2 && !cell.starts_with(['[', '\\']))
        || (length == 2 && cell.chars().all(|symbol| !symbol.is_ascii()))
}

/// The number of cells up to the last that is not empty.
fn filled(cells: &[String]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Why no separator yields a start row.
pub(super) fn no_start(lines: &[Line]) -> TableError {
    let is_marked = |line: &&Line| {
        let text =
            line.text.trim_start_matches(|c: char| c.is_whitespace() || "|,;\"*".contains(c));
        START_MARKERS.iter().any(|marker| text.starts_with(marker))
    };
    if let Some(line) = lines.iter().find(is_marked) {
        let cells = Separator::Spaces.split(line.text, Brackets::Group);
        let fault = cells.and_then(|cells| Row::new(line.number, cells)).err();
        let help = "give it one cell for each label: a state, a set `{p, q}`, or `-`";
        return fault.unwrap_or(Fault::new("the start row has no cells", help)).at(line.number);
    }
    match lines.get(1).or(lines.first()) {
        Some(line) => {
            Fault::new("no row is marked as the start", "begin the start state's row with `->`")
                .at(line.number)
        }
        None => {
            Fault::new("the table is empty", "list the symbols, then a row for each state").at(1)
        }
    }
}
