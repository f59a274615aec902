//! Transition tables: text comes in and a [`Machine`] goes out, and the other way round.
//!
//! Reading goes from lines to cells ([`cells`]), to what could be rows ([`grid`]), to the likeliest
//! header and rows ([`layout`]), to a machine ([`read`]). Our own output takes a short cut
//! ([`typeset`]). Quotes only group, so a spreadsheet may add or drop them; what a cell means is
//! changed by backslashes alone ([`spelling`]).
//!
//! Only a text that is no single table is tried as several ([`sequel`]) or as a list of moves
//! ([`list`]), so neither can change what a table means.

mod cells;
mod doubts;
pub(crate) mod error;
mod grid;
mod header;
mod layout;
mod leftovers;
mod list;
mod read;
mod roles;
mod row;
mod sequel;
mod spelling;
mod states;
mod typeset;
#[cfg(feature = "theory")]
mod write;

use crate::machine::Machine;
use crate::support::sorting::sort_by;
use crate::typed::warning::{Warning, Warnings};
use cells::{Brackets, Line, Separator};
use error::{Fault, TableError};
use grid::Grid;
use row::{Arrows, Row, Table};

impl Machine {
    /// Reads a transition table. [`Self::read_table`] gives its warnings too.
    ///
    /// ```
    /// use automata_core::Machine;
    ///
    /// let machine = Machine::parse_table(
    ///     "        a       b  ε
    ///      ->  p   {p, q}  p  -
    ///       *  q   -       -  p",
    /// )?;
    /// assert_eq!(machine.name(machine.start()), "p");
    /// assert_eq!(machine.transitions().len(), 4);
    /// # Ok::<(), automata_core::TableError>(())
    /// ```
    ///
    /// The header has a label for each column, after an optional corner cell such as `δ` or
    /// `state`. Σ is every symbol in it. Titles, prose and comments may stand around the table.
    ///
    /// | Label | The moves of its column read |
    /// |---|---|
    /// | `a` | that symbol |
    /// | `abc` | those symbols in turn |
    /// | `ε` or `λ` | nothing |
    /// | `[a-z_]` | any one of those symbols |
    /// | `[^ab]` | any one symbol of Unicode but those |
    ///
    /// A row starts with `->` or `→` for the start, `*` for a final state, both or neither, and
    /// then names its state. A cell is a state, a set `{p, q}`, or one of `-`, `∅` and `{}` for no
    /// move. A state may itself be named `{p,q}` or `∅`, as after the subset construction. Lines
    /// such as `Start: p` and `F = {p, q}` may take the place of the markers.
    ///
    /// A later table may add rows or columns; one of test words or remarks is passed over. In place
    /// of a table, the moves may be listed as `δ(p, a) = q` or `p --a--> q`.
    ///
    /// Cells are separated by spaces, tabs, commas, semicolons or the bars of Markdown, and may be
    /// quoted as in CSV. With any separator but spaces, an empty cell is no move.
    ///
    /// | Escape, in a label or a name | Stands for |
    /// |---|---|
    /// | `\n`, `\r`, `\t` | line feed, carriage return, tab |
    /// | `\u{20}` | the character with that hexadecimal code |
    /// | `\u{}` | no character, which spells the empty name |
    /// | `\` before anything but an ASCII letter or digit | that character, with no special meaning |
    ///
    /// Markdown writes the final marker as `\*`, so a name that starts with a star is `\u{2a}…`.
    pub fn parse_table(text: &str) -> Result<Machine, TableError> {
        Self::read_table(text).map(|(machine, _)| machine)
    }

    /// As [`Self::parse_table`], with a warning for each thing that could be meant another way.
    ///
    /// ```
    /// let (_, warnings) = automata_core::Machine::read_table("0-9 \n ->* p p")?;
    /// assert!(warnings[0].help().contains("`[0-9]`"));
    /// # Ok::<(), automata_core::TableError>(())
    /// ```
    pub fn read_table(text: &str) -> Result<(Machine, Vec<Warning>), TableError> {
        let mut warnings = Warnings::default();
        if let Some(Ok(machine)) = typeset::table(text).map(|t| read::machine(&t, &mut warnings)) {
            return Ok((machine, warnings.into_vec()));
        }
        let lines = cells::lines(text);
        let mut failures = Vec::new();
        let is_used = |separator: &Separator| lines.iter().any(|l| separator.occurs_in(&l.text));
        let usual = lines.iter().any(|line| begins_with_arrow(line, Arrows::Usual));
        let arrows = if usual { Arrows::Usual } else { Arrows::Any };
        for separator in Separator::ALL.into_iter().filter(is_used) {
            let Some(grid) = Grid::new(&lines, separator, arrows) else { continue };
            let mut warnings = Warnings::default();
            match grid.table(&mut warnings).and_then(|table| finish(table, warnings)) {
                Ok(reading) => return Ok(reading),
                Err(error) => {
                    failures.push((grid.likelihood(), error, separator, sequel::beginning(&grid)))
                }
            }
        }
        // The likeliest comes first, and its error is the one to report.
        sort_by(&mut failures, |a, b| b.0.cmp(&a.0));
        let mut errors = Vec::new();
        for (_, error, separator, sequel) in failures {
            match sequel.and_then(|sequel| read_several(&lines, sequel, separator, arrows)) {
                Some(Ok(reading)) => return Ok(reading),
                other => errors.push(other.and_then(Result::err).unwrap_or(error)),
            }
        }
        let error = || errors.into_iter().next().unwrap_or_else(|| no_start(&lines, arrows));
        list::read(&lines).unwrap_or_else(|| Err(error()))
    }
}

/// Whether a text lists the moves of a machine, which a grammar's reader could take for rules.
pub fn lists_moves(text: &str) -> bool {
    list::is_list(&cells::lines(text))
}

type Reading = Result<(Machine, Vec<Warning>), TableError>;

/// `None` if no new table begins at the line `sequel` after all.
fn read_several(
    lines: &[Line],
    sequel: usize,
    separator: Separator,
    arrows: Arrows,
) -> Option<Reading> {
    let (first, later) = lines.split_at(lines.partition_point(|line| line.number < sequel));
    let mut warnings = Warnings::default();
    let mut table = Grid::new(first, separator, arrows)?.table(&mut warnings).ok()?;
    match sequel::join(&mut table, later, separator, arrows, &mut warnings) {
        Ok(is_whole) => is_whole.then(|| finish(table, warnings)),
        Err(error) => Some(Err(error)),
    }
}

fn finish(mut table: Table, mut warnings: Warnings) -> Reading {
    roles::take_role_columns(&mut table);
    doubts::check_plain_epsilon(&table, &mut warnings);
    let machine = read::machine(&table, &mut warnings)?;
    leftovers::check(&table, &machine, &mut warnings);
    Ok((machine, warnings.into_vec()))
}

fn begins_with_arrow(line: &Line, arrows: Arrows) -> bool {
    let is_padding = |symbol: char| symbol.is_whitespace() || "|,;\"`*∗".contains(symbol);
    arrows.strip(line.text.trim_start_matches(is_padding)).is_some()
}

/// Why no separator yields a start row.
fn no_start(lines: &[Line], arrows: Arrows) -> TableError {
    if let Some(line) = lines.iter().find(|line| begins_with_arrow(line, arrows)) {
        let cells = Separator::Spaces.split(&line.text, Brackets::Group);
        let fault = cells.and_then(|cells| Row::new(line.number, cells, arrows)).err();
        let help = "give it one cell for each label: a state, a set `{p, q}`, or `-`";
        return fault.unwrap_or(Fault::new("the start row has no cells", help)).at(line.number);
    }
    // The first row is the first line with as many words as the next.
    let words =
        |line: &Line| line.text.split([' ', '\t', ',', ';', '|']).filter(|w| !w.is_empty()).count();
    let first_row = lines.windows(2).skip(1).find(|pair| words(&pair[0]) == words(&pair[1]));
    match first_row.map(|pair| &pair[0]).or(lines.get(1)).or(lines.first()) {
        Some(line) => roles::no_start().at(line.number),
        None => {
            Fault::new("the table is empty", "list the symbols, then a row for each state").at(1)
        }
    }
}
