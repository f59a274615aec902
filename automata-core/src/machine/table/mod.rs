//! Transition tables: text comes in and a [`Machine`] goes out, and the other way round.
//!
//! Reading goes from lines to cells ([`cells`]), to a header and rows ([`layout`]), to a machine
//! ([`read`]). Quotes only group, so a spreadsheet may add or drop them; what a cell means is
//! changed by backslashes alone ([`spelling`]).

mod cells;
pub(crate) mod error;
mod layout;
mod read;
mod spelling;
#[cfg(feature = "theory")]
mod write;

use super::Machine;
use cells::Separator;
use error::TableError;
use layout::Layout;

impl Machine {
    /// Reads a transition table.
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
    /// `state`. Σ is every symbol in it. Lines above it are a title.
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
    /// move. A state may itself be named `{p,q}` or `∅`, as after the subset construction.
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
        let lines = cells::lines(text);
        let mut failures = Vec::new();
        for separator in Separator::ALL {
            let Some(layout) = Layout::new(&lines, separator) else { continue };
            match layout.table().and_then(|table| read::machine(&table)) {
                Ok(machine) => return Ok(machine),
                Err(error) => failures.push((layout.likelihood(), error)),
            }
        }
        let likeliest = failures.into_iter().rev().max_by_key(|(likelihood, _)| *likelihood);
        Err(likeliest.map_or_else(|| layout::no_start(&lines), |(_, error)| error))
    }
}
