//! Words, names and rows of cells come in, and plain text for people to read goes out.

use automata_core::{StateId, SymbolSet};
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

/// A longer cell pushes its own row out of line, and does not widen every other.
const MAX_ALIGNED: usize = 60;
/// A class such as `\w` has hundreds of ranges, too many to read.
const MAX_RANGES: usize = 16;

/// `text` with control characters and line breaks escaped, so that it cannot steer a terminal.
pub fn one_line(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for symbol in text.chars() {
        match symbol {
            '\n' | '\r' | '\t' => line.extend(symbol.escape_debug()),
            '\0'..='\x1F'
            | '\x7F'..='\u{9F}'
            | '\u{2028}'
            | '\u{2029}'
            | '\u{FFFE}'
            | '\u{FFFF}' => {
                line.extend(symbol.escape_unicode());
            }
            _ => line.push(symbol),
        }
    }
    line
}

/// A word within a report: `λ` if it is empty, and quoted and escaped if it could be misread.
pub fn word(word: &str) -> String {
    let is_unclear = |symbol: char| match symbol {
        '\\' | '\'' => false,
        _ => symbol.is_whitespace() || symbol.escape_debug().len() > 1,
    };
    match word {
        "" => "λ".to_owned(),
        _ if matches!(word, "λ" | "ε") || word.contains(is_unclear) => format!("{word:?}"),
        _ => word.to_owned(),
    }
}

/// `{p,q}`, or `∅`.
pub fn set(members: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let members: Vec<_> = members.into_iter().map(|member| one_line(member.as_ref())).collect();
    if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(",")) }
}

/// A set of symbols as ranges, such as `0-9, x` or `all but a`.
pub fn symbols(symbols: &SymbolSet) -> String {
    let others = SymbolSet::all().difference(symbols);
    match (symbols.len(), others.len()) {
        (0, _) => "∅".to_owned(),
        (_, 0) => "any symbol".to_owned(),
        (inside, outside) if outside < inside => format!("all but {}", ranges(&others)),
        _ => ranges(symbols),
    }
}

fn ranges(symbols: &SymbolSet) -> String {
    let symbol = |symbol: char| literal(&String::from(symbol));
    // The ASCII ranges are the sample of a large class that most readers and fonts know.
    let ascii = symbols.ranges().partition_point(|(first, _)| first.is_ascii());
    let shown = if symbols.ranges().len() > MAX_RANGES { ascii.max(1) } else { MAX_RANGES };
    let mut parts = Vec::new();
    for &(first, last) in symbols.ranges().iter().take(shown) {
        match (first..=last).nth(3) {
            Some(_) => parts.push(format!("{}-{}", symbol(first), symbol(last))),
            None => parts.extend((first..=last).map(symbol)),
        }
    }
    if symbols.ranges().len() > shown {
        parts.push(format!("… ({} symbols)", symbols.len()));
    }
    parts.join(", ")
}

/// Symbols, in quotes if they could be taken for the notation around them.
pub fn literal(symbols: &str) -> String {
    let visible = |symbol: char| match symbol {
        '\\' | '\'' | '"' => symbol.to_string(),
        _ => symbol.escape_debug().to_string(),
    };
    let text: String = symbols.chars().map(visible).collect();
    if text.contains([' ', ',', '-', '…', 'ε', 'λ', '∅']) {
        format!("'{text}'")
    } else {
        text
    }
}

/// Writes rows of cells as aligned columns. It goes through them twice, and so need not hold them.
pub fn write_grid(
    out: &mut impl Write,
    rows: impl Iterator<Item = Vec<String>> + Clone,
) -> io::Result<()> {
    let mut widths = Vec::new();
    for (column, cell) in rows.clone().flat_map(|row| row.into_iter().enumerate()) {
        widths.resize(widths.len().max(column + 1), 0);
        if cell.width() <= MAX_ALIGNED {
            widths[column] = cell.width().max(widths[column]);
        }
    }
    for row in rows {
        let pad = |(cell, width): (&String, &usize)| {
            format!("{cell}{}", " ".repeat(width.saturating_sub(cell.width()) + 2))
        };
        writeln!(out, "{}", row.iter().zip(&widths).map(pad).collect::<String>().trim_end())?;
    }
    Ok(())
}

/// Writes a cell for each pair of different states, as the lower triangle of a table.
pub fn write_triangle(
    out: &mut impl Write,
    names: &[String],
    cell: impl Fn(StateId, StateId) -> String,
) -> io::Result<()> {
    let row = |later: usize| {
        let cells = (0..later).map(|earlier| cell(StateId::new(later), StateId::new(earlier)));
        [names[later].clone()].into_iter().chain(cells).collect()
    };
    let columns = names.iter().take(names.len().saturating_sub(1)).cloned();
    let foot = [String::new()].into_iter().chain(columns).collect();
    write_grid(out, (1..names.len()).map(row).chain([foot]))
}
