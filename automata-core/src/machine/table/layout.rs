//! A grid comes in, and the header, the rows and the lines around them go out.
//!
//! Any line above the start row could be the header. Each choice makes a title of the lines above it
//! and rows of those below, and pays a penalty for whatever is then unlikely. The cheapest is taken
//! even if it has a fault, which is then reported: trying lines until one works would let a mistyped
//! row pass for the header, and the real header for a title.
//!
//! Leaving out a row that nothing enters cannot change the language, and leaving out any other is an
//! error later on. So prose below the table can safely be passed over.

use super::error::{Fault, TableError, counted};
use super::grid::{Entry, Grid};
use super::header::{Corner, Header, is_all_captions};
use super::row::{Row, Table};
use super::spelling::{is_corner_word, key};
use crate::typed::declaration::is_word;
use crate::typed::warning::{Warnings, quoted};
use std::collections::HashSet;

// The penalties, from the merely unusual to the all but impossible.
const UNKNOWN_CORNER: usize = 1;
const UNREACHABLE_ROW: usize = 1;
const STRING_LABEL: usize = 2;
const FAULTY_ROW: usize = 5;
const MISFIT_HEADER: usize = 7;
const STATE_AS_LABEL: usize = 9;
const SYMBOLS_AS_TITLE: usize = 12;
const CORNER_AS_STATE: usize = 20;
const ROW_AS_TITLE: usize = 50;
/// However many labels there are, no more than this many pay.
const MOST_LABELS_COUNTED: usize = 2;

impl Grid<'_> {
    pub(super) fn table(&self, warnings: &mut Warnings) -> Result<Table, TableError> {
        let header = self.find_header(warnings)?;
        let header_line = self.entries[header].line.number;
        let end = self.find_end();
        let (mut rows, mut asides) = (Vec::new(), Vec::new());
        for (at, entry) in self.entries.iter().enumerate().filter(|(at, _)| *at != header) {
            let repeats_header = entry.line.text == self.entries[header].line.text;
            if at < header || at > end || self.is_passed_over(entry) {
                asides.push((entry.line.number, entry.line.text.clone()));
            } else if !repeats_header || entry.fits(self.width) && entry.is_entered {
                rows.push(entry.row.clone().map_err(|fault| fault.at(entry.line.number))?);
            }
        }

        // If the rows disagree, the header decides which of them are wrong.
        let labels = match self.header(header, self.width) {
            Ok(header) => {
                if header.is_caption() && header.labels.len() > 1 {
                    let message = "this line is read as the header, not as a caption".to_owned();
                    let help =
                        "list the symbols under it, or write a label with an escape to keep it";
                    warnings.on_line(header_line, message, help);
                }
                header.labels
            }
            Err(fault) => {
                let other = rows.iter().find(|row| row.cells.len() != self.width);
                let fitted = other.and_then(|row| self.header(header, row.cells.len()).ok());
                fitted.ok_or(fault.at(header_line))?.labels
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
        Ok(Table { header_line, labels, rows, asides })
    }

    fn header(&self, at: usize, width: usize) -> Result<Header, Fault> {
        Header::new(&self.entries[at].line.text, self.separator, width)
    }

    fn is_passed_over(&self, entry: &Entry) -> bool {
        let is_needed = entry.is_entered || entry.marks().any();
        entry.is_aside || !is_needed && entry.hits == 0 && is_all_captions(&entry.line.text)
    }

    /// The index of the header with the least penalty, in time linear in the text.
    fn find_header(&self, warnings: &mut Warnings) -> Result<usize, TableError> {
        let above = &self.entries[..self.start];
        let mut as_rows: usize = above.iter().map(|entry| self.penalty_as_row(entry)).sum();
        let mut as_title = 0;
        let mut choices = Vec::new();
        for (at, entry) in above.iter().enumerate() {
            let header = self.header(at, self.width).ok();
            as_rows -= self.penalty_as_row(entry);
            // A comment sign can be a symbol, or stand in the corner.
            let lists_symbols = header.as_ref().is_some_and(|header| header.strings() == 0);
            if !entry.is_aside || lists_symbols {
                let penalty = as_title + self.penalty_as_header(entry, header.as_ref()) + as_rows;
                let is_sound = header.is_some() && as_title + as_rows < FAULTY_ROW;
                let corner = header.as_ref().map(|header| header.corner);
                choices.push((penalty, at, is_sound, corner));
            }
            as_title += self.penalty_as_title(entry, header.as_ref());
        }
        let Some(&(_, best, _, corner)) = choices.iter().min_by_key(|(p, at, ..)| (p, !at)) else {
            let help = "add a line above the rows that lists the symbols, such as `a b`";
            let line = self.entries[self.start].line.number;
            return Err(Fault::new("the table has no header", help).at(line));
        };
        let rival = choices.iter().rfind(|&&(_, at, is_sound, _)| is_sound && at < best);
        if let (Some(&(_, rival, ..)), Some(Corner::Unknown)) = (rival, corner) {
            let (title, header) = (above[rival].line.number, above[best].line.number);
            let message = format!("this line is read as the header, and line {title} as a title");
            warnings.on_line(
                header,
                message,
                "put `δ` in the corner of the one that is the header",
            );
        }
        Ok(best)
    }

    fn penalty_as_header(&self, entry: &Entry, header: Option<&Header>) -> usize {
        let Some(header) = header else { return MISFIT_HEADER };
        let strings = header.strings().min(MOST_LABELS_COUNTED) * STRING_LABEL;
        let lost = if self.is_sure_row(entry) { ROW_AS_TITLE } else { 0 };
        match header.corner {
            Corner::Known => return strings,
            Corner::Absent => return strings + lost,
            Corner::Unknown => {}
        }
        // Symbols and states are often both numbers, but seldom otherwise alike.
        let is_state = |l: &&String| !l.chars().all(|c| c.is_ascii_digit()) && self.is_target(l);
        let states = header.labels.iter().filter(is_state).take(MOST_LABELS_COUNTED).count();
        UNKNOWN_CORNER + strings + states * STATE_AS_LABEL + lost
    }

    fn penalty_as_title(&self, entry: &Entry, header: Option<&Header>) -> usize {
        match header {
            _ if entry.is_aside => 0,
            _ if self.is_sure_row(entry) => ROW_AS_TITLE,
            Some(header) if header.strings() == 0 && header.corner != Corner::Unknown => {
                SYMBOLS_AS_TITLE
            }
            _ => 0,
        }
    }

    fn penalty_as_row(&self, entry: &Entry) -> usize {
        match &entry.row {
            _ if self.is_passed_over(entry) || self.is_sure_row(entry) => 0,
            Ok(row) if is_corner_word(&row.name) => CORNER_AS_STATE,
            _ if entry.fits(self.width) => UNREACHABLE_ROW,
            _ => FAULTY_ROW,
        }
    }

    fn is_sure_row(&self, entry: &Entry) -> bool {
        entry.fits(self.width) && (entry.is_entered || entry.marks().any())
    }

    /// The index of the last line that is a row, or an attempt at one.
    fn find_end(&self) -> usize {
        let fitting = self.entries.iter().filter(|entry| entry.fits(self.width));
        let defined: HashSet<_> = fitting.flat_map(|e| &e.row).map(|row| key(&row.name)).collect();
        let is_row = |entry: &Entry| {
            let Ok(row) = &entry.row else { return self.has_entered_head(entry, &defined) };
            let is_missed = entry.is_entered && !defined.contains(&key(&row.name));
            let is_full = row.cells.len() == self.width && !row.cells.iter().all(|c| is_word(c));
            let has_states = entry.hits > 0 && entry.hits >= entry.misses && !is_caption(row);
            is_missed
                || self.is_sure_row(entry)
                || entry.misses == 0 && (entry.is_entered || entry.hits == self.width)
                || has_states
                || row.marks.is_start && is_full
        };
        let mut below = self.start + 1..self.entries.len();
        let last = below.rfind(|&at| !self.entries[at].is_aside && is_row(&self.entries[at]));
        last.unwrap_or(self.start)
    }

    /// Whether a line that cannot be cut begins with a state, and is not just prose about it.
    fn has_entered_head(&self, entry: &Entry, defined: &HashSet<String>) -> bool {
        let words = entry.line.text.split(|c: char| !c.is_alphanumeric() && c != '_');
        let mut words = words.filter(|word| !word.is_empty());
        let Some(head) = words.next().map(key) else { return false };
        let is_defined = defined.contains(&head);
        !is_defined && self.entered.contains(&head) || is_defined && !words.any(is_word)
    }
}

/// Whether a line is a word and a number, such as `Table 1`.
fn is_caption(row: &Row) -> bool {
    let word = row.name.trim_end_matches(['.', ':']);
    let is_number = |cell: &String| cell.starts_with(|symbol: char| symbol.is_ascii_digit());
    word.len() > 1
        && word.chars().all(char::is_alphabetic)
        && row.cells.first().is_some_and(is_number)
}
