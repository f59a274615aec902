//! Text comes in, and a table goes out if the text is laid out just as our writer would.
//!
//! Such a text is a header and rows and nothing else. Taking it at its word keeps the language of
//! every table that a release wrote, even with states named `#`, `>q` or `Final:`.

use super::row::{Marks, Row, Table};
use crate::typed::markup;

/// The line by which the writer says that no state is final on purpose.
pub(super) const NO_FINAL_STATE: &str = "Final: -";

pub(super) fn table(text: &str) -> Option<Table> {
    let mut lines = markup::lines(text).filter(|(_, line)| !line.trim().is_empty()).peekable();
    let (header_line, header) = lines.next()?;
    let labels = header.strip_prefix("δ  ").or(header.strip_prefix("     "))?;
    let labels: Vec<_> = labels.split_whitespace().map(str::to_owned).collect();
    let mut rows = Vec::new();
    while let Some((line, text)) = lines.next_if(|(_, text)| *text != NO_FINAL_STATE) {
        rows.push(row(line, text).filter(|row| row.cells.len() == labels.len())?);
    }
    let asides: Vec<_> = lines.map(|(line, text)| (line, text.to_owned())).collect();
    let begins_clearly = header.starts_with('δ') || rows.first()?.marks.is_start;
    let is_whole = asides.len() <= 1 && rows.iter().any(|row| row.marks.is_start);
    (begins_clearly && is_whole && !labels.is_empty()).then_some(Table {
        header_line,
        labels,
        rows,
        asides,
    })
}

fn row(line: usize, text: &str) -> Option<Row> {
    let margins = ["->* ", "-> ", "  * ", " * ", "    ", "   "];
    let margin = margins.into_iter().find(|margin| text.starts_with(margin))?;
    let marks = Marks { is_start: margin.contains('>'), is_final: margin.contains('*') };
    let (name, cells) = text[margin.len()..].split_once("  ")?;
    let cells = cells.split("  ").map(str::trim).filter(|cell| !cell.is_empty());
    let cells = cells.map(str::to_owned).collect();
    (!name.is_empty() && !name.contains(char::is_whitespace)).then(|| Row {
        line,
        marks,
        name: name.to_owned(),
        cells,
    })
}
