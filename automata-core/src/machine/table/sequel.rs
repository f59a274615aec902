//! A grid that is no single table comes in, and the machine's table goes out, with the later tables
//! that continue it joined to it. A table of test words or of what the states mean is left aside.
//!
//! What is left aside cannot go unnoticed if it holds moves: [`super::leftovers`] compares it with the
//! machine that was read.

use super::cells::{Brackets, Line, Separator};
use super::error::{Fault, TableError};
use super::grid::{Entry, Grid, unmarked};
use super::header::Header;
use super::row::{Arrows, Row, Table};
use super::spelling::{NO_MOVE, answer, is_no_move, key};
use super::{cells, list, roles};
use crate::typed::declaration::is_word;
use crate::typed::warning::{Warnings, quoted};
use std::collections::{HashMap, HashSet};

/// Joining tables pads them with empty cells, so a small text could otherwise fill the memory.
const MAX_JOINED_CELLS: usize = 1_000_000;
/// A header is tried at this many widths, which keeps the search for it linear.
const MOST_EMPTY_CELLS: usize = 32;

/// The number of the line at which something other than the machine's first table begins.
pub(super) fn beginning(grid: &Grid) -> Option<usize> {
    let begins = |(above, entry): &(&Entry, &Entry)| {
        let is_apart = entry.line.number > above.line.number + 1 || above.is_aside;
        if entry.is_aside {
            return is_apart && entry.line.text.trim_start().starts_with("##");
        }
        let Ok(row) = &entry.row else { return is_apart };
        if is_word(row.name.trim_matches(['*', ':', '.'])) || row.name == "δ" {
            return !entry.is_entered
                && !row.marks.is_start
                && (is_apart || !entry.fits(grid.width));
        }
        let is_misfit = row.cells.len() != grid.width && (row.name.len() == 1 || entry.is_entered);
        let is_header = is_apart && (entry.hits == 0 || is_misfit);
        let is_move = || {
            row.cells.concat().contains(['>', '→']) && !list::triples(&entry.line.text).is_empty()
        };
        !entry.fits(grid.width) && !row.marks.any() && (is_header || is_move())
    };
    let entries = &grid.entries[grid.start..];
    entries.iter().zip(&entries[1..]).find(begins).map(|(_, entry)| entry.line.number)
}

/// Adds the later lines to a table, as rows, columns or asides. Gives `false` if one of the asides
/// is the row that a state lacks, and so was mistyped and no new table.
pub(super) fn join(
    table: &mut Table,
    lines: &[Line],
    separator: Separator,
    arrows: Arrows,
    warnings: &mut Warnings,
) -> Result<bool, TableError> {
    let row =
        |line: &Line| Row::new(line.number, separator.split(&line.text, Brackets::Group)?, arrows);
    let rows: Vec<_> = lines.iter().map(|line| row(line).ok()).collect();
    let mut states: HashSet<_> = table.rows.iter().flat_map(named).collect();
    let mut joined = Joined::new(table);
    let (mut at, mut heads) = (0, Vec::new());
    while at < lines.len() {
        let first = rows.get(at + 1).and_then(Option::as_ref);
        let first = first.filter(|row| row.marks.is_start || states.contains(&key(&row.name)));
        let header = first.and_then(|row| {
            // Empty cells at the end may be padding, or moves that are missing.
            let filled = cells::filled(&row.cells).max(1);
            let widths = (filled..=row.cells.len()).take(MOST_EMPTY_CELLS);
            widths.filter_map(|width| Header::new(&lines[at].text, separator, width).ok()).next()
        });
        let is_row = rows[at].as_ref().is_some_and(|row| is_moves(row, &states));
        let Some(header) = header.filter(|header| !is_row && joined.is_continued_by(header)) else {
            joined.table.asides.push((lines[at].number, lines[at].text.clone()));
            heads.extend(rows[at].as_ref().map(|row| key(&row.name)));
            at += 1;
            continue;
        };
        let header_line = lines[at].number;
        let columns = joined.columns(&header.labels);
        at += 1;
        while let Some(Some(row)) = rows.get(at)
            && (row.marks.any() || states.contains(&key(&row.name)) || is_moves(row, &states))
            && (lines[at].number <= lines[at - 1].number + 2 || is_moves(row, &states))
            && !row.name.ends_with([':', '='])
        {
            joined.add(header_line, &columns, row, warnings).map_err(|fault| fault.at(row.line))?;
            states.extend(named(row));
            at += 1;
        }
    }
    let is_lacking = |name: &String| states.contains(name) && !joined.rows.contains_key(name);
    let is_whole = !heads.iter().any(is_lacking);
    let width = table.labels.len();
    table.rows.iter_mut().for_each(|row| row.cells.resize(width, NO_MOVE.to_owned()));
    Ok(is_whole)
}

/// The [`key`] of a row's state, and of each state in its cells.
fn named(row: &Row) -> Vec<String> {
    let members = row.cells.iter().flat_map(|cell| cells::members(cell)).flatten();
    let names = members.chain(row.cells.iter().map(String::as_str)).chain([row.name.as_str()]);
    names
        .filter(|name| {
            !name.is_empty() && !is_no_move(name) && answer(name).is_none_or(|_| name.len() == 1)
        })
        .map(|name| key(unmarked(name)))
        .collect()
}

/// Whether the cells of a row hold these states and no other.
fn is_moves(row: &Row, states: &HashSet<String>) -> bool {
    let cells = &row.cells[..cells::filled(&row.cells)];
    let is_target =
        |cell: &String| is_no_move(cell) || cell.is_empty() || states.contains(&key(cell));
    !is_word(&row.name) && !cells.is_empty() && cells.iter().all(is_target)
}

/// A table, with the cells that it has been given so far.
struct Joined<'t> {
    table: &'t mut Table,
    rows: HashMap<String, usize>,
    columns: HashMap<String, usize>,
}

impl<'t> Joined<'t> {
    fn new(table: &'t mut Table) -> Self {
        let rows = table.rows.iter().map(|row| key(&row.name)).zip(0..).collect();
        let columns = table.labels.iter().cloned().zip(0..).collect();
        Self { table, rows, columns }
    }

    /// Whether a header lists symbols, and not what a table of tests or remarks would.
    fn is_continued_by(&self, header: &Header) -> bool {
        let is_known =
            |label: &String| self.columns.contains_key(label) || roles::of_column(label).is_some();
        header.strings() == 0 || header.labels.iter().all(is_known)
    }

    fn columns(&mut self, labels: &[String]) -> Vec<usize> {
        let column = |label: &String| {
            *self.columns.entry(label.clone()).or_insert_with(|| {
                self.table.labels.push(label.clone());
                self.table.labels.len() - 1
            })
        };
        labels.iter().map(column).collect()
    }

    fn add(
        &mut self,
        header_line: usize,
        columns: &[usize],
        row: &Row,
        warnings: &mut Warnings,
    ) -> Result<(), Fault> {
        const ONE_MACHINE: &str = "keep one machine in a file, and give each of its moves once";
        let Table { labels, rows, .. } = &mut *self.table;
        if rows.len().saturating_mul(labels.len()) > MAX_JOINED_CELLS {
            let message = format!("the joined tables pass the limit of {MAX_JOINED_CELLS} cells");
            return Err(Fault::new(message, "write them as one table"));
        }
        if row.cells.len() < columns.len() || cells::filled(&row.cells) > columns.len() {
            let message = format!(
                "the row of {} does not fit the header on line {header_line}",
                quoted(&row.name)
            );
            return Err(Fault::new(message, "give each row one cell for each label"));
        }
        let at = *self.rows.entry(key(&row.name)).or_insert_with(|| {
            rows.push(Row { cells: Vec::new(), ..row.clone() });
            rows.len() - 1
        });
        let own = &mut rows[at];
        if row.marks.is_start && (own.line == row.line || !own.marks.is_start) {
            let message = format!("a second table has a second start state, {}", quoted(&row.name));
            return Err(Fault::new(message, ONE_MACHINE));
        }
        if row.marks.is_final && !own.marks.is_final {
            let message = format!(
                "{} is final in a second table, but not on line {}",
                quoted(&row.name),
                own.line
            );
            return Err(Fault::new(message, ONE_MACHINE));
        }
        let given = own.cells.len();
        own.cells.resize(labels.len(), NO_MOVE.to_owned());
        for (&column, cell) in columns.iter().zip(&row.cells) {
            if column < given && key(&own.cells[column]) != key(cell) {
                let (name, label) = (quoted(&row.name), quoted(&labels[column]));
                let message = format!("a second table gives {name} another move on {label}");
                return Err(Fault::new(message, ONE_MACHINE));
            }
            own.cells[column].clone_from(cell);
            if row.marks.is_start && column >= given && roles::of_column(&labels[column]).is_none()
            {
                let message = "this table is read as more columns of the first".to_owned();
                let help = "if it is another machine, give it a file of its own; if not, mark the start only once";
                warnings.on_line(header_line, message, help);
            }
        }
        Ok(())
    }
}
