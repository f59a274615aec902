//! Text comes in, and lines of cells go out: unquoted and trimmed, but with their escapes intact.

use super::error::Fault;

/// A line that holds something, and its number in the text.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) number: usize,
    pub(super) text: &'a str,
}

/// The lines of `text`, whichever way they end, without those that are blank or only decorate.
pub(super) fn lines(text: &str) -> Vec<Line<'_>> {
    let all = text.trim_start_matches('\u{FEFF}').lines().flat_map(|line| {
        // A carriage return alone ends a line too.
        line.trim_end_matches('\r').split('\r')
    });
    let numbered = (1..).zip(all).map(|(number, text)| Line { number, text });
    numbered.filter(|line| !is_decoration(line.text.trim())).collect()
}

/// Whether a line is blank, a horizontal rule or a Markdown fence.
fn is_decoration(line: &str) -> bool {
    let drawn = line.chars().all(|symbol| "-=+:|─┼".contains(symbol) || symbol.is_whitespace());
    let long = ["--", "==", "──"].iter().any(|stroke| line.contains(stroke));
    let markdown = || {
        let mut cells = line.trim_matches('|').split('|');
        line.contains('|') && cells.all(|cell| cell.trim().trim_matches(':') == "-")
    };
    line.is_empty() || line.starts_with("```") || (drawn && (long || markdown()))
}

/// What stands between cells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    /// One of these ends each cell, so a cell can be empty.
    Each(char),
    /// Any run of white space.
    Spaces,
}

/// Whether brackets hold a cell together. In a header they do not, since `(` can be a symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Brackets {
    Group,
    Plain,
}

impl Separator {
    const MARKDOWN: Self = Self::Each('|');

    /// In the order in which they are tried.
    pub(super) const ALL: [Self; 5] =
        [Self::MARKDOWN, Self::Each(';'), Self::Each(','), Self::Each('\t'), Self::Spaces];

    fn matches(self, symbol: char) -> bool {
        match self {
            Self::Each(separator) => symbol == separator,
            Self::Spaces => symbol.is_whitespace(),
        }
    }

    /// The cells of one line.
    pub(super) fn split(self, line: &str, brackets: Brackets) -> Result<Vec<String>, Fault> {
        let is_padding = |symbol: char| {
            symbol.is_whitespace() && (self == Self::Spaces || !self.matches(symbol))
        };
        let (mut rest, mut cells) = (line, Vec::new());
        loop {
            rest = rest.trim_start_matches(is_padding);
            let (cell, after) = match rest.strip_prefix('"') {
                Some(inside) => self.quoted_cell(inside)?,
                None => {
                    let end = find_outside(rest, brackets, |symbol| self.matches(symbol))?;
                    (rest[..end].to_owned(), &rest[end..])
                }
            };
            let cell = cell.trim();
            cells.push(if self == Self::MARKDOWN { unstyled(cell) } else { cell }.to_owned());
            let mut after = after.chars();
            if after.next().is_none() {
                return Ok(cells);
            }
            rest = after.as_str();
        }
    }

    /// Reads on from an opening quote. Gives the cell, and the text from its separator on.
    fn quoted_cell(self, mut rest: &str) -> Result<(String, &str), Fault> {
        let help = "put quotes around a whole cell, and write a quote that is a symbol as `\\\"`";
        let mut cell = String::new();
        loop {
            let (text, after) =
                rest.split_once('"').ok_or_else(|| Fault::new("a quote is never closed", help))?;
            cell.push_str(text);
            if let Some(after) = after.strip_prefix('"') {
                cell.push('"');
                rest = after;
                continue;
            }
            let end = after.find(|symbol| self.matches(symbol)).unwrap_or(after.len());
            if !after[..end].trim().is_empty() {
                return Err(Fault::new("a cell goes on after its closing quote", help));
            }
            return Ok((cell, &after[end..]));
        }
    }
}

/// A Markdown cell without the bold, code or mathematics around it.
fn unstyled(cell: &str) -> &str {
    ["**", "`", "$"].iter().fold(cell, |cell, style| {
        let inside = cell.strip_prefix(style).and_then(|rest| rest.strip_suffix(style));
        inside.filter(|inside| !inside.is_empty()).unwrap_or(cell)
    })
}

/// The offset of the first wanted character that is neither escaped nor grouped, or else the end.
pub(super) fn find_outside(
    text: &str,
    brackets: Brackets,
    is_wanted: impl Fn(char) -> bool,
) -> Result<usize, Fault> {
    let mut depth = 0usize;
    let mut symbols = text.char_indices();
    while let Some((at, symbol)) = symbols.next() {
        match symbol {
            '\\' => _ = symbols.next(),
            '{' | '[' | '(' if brackets == Brackets::Group => depth += 1,
            '}' | ']' | ')' if depth > 0 => depth -= 1,
            _ if depth == 0 && is_wanted(symbol) => return Ok(at),
            _ => {}
        }
    }
    if depth > 0 {
        let help = "close it, as in `{p, q}`, or put `\\` before it if it is part of a name";
        return Err(Fault::new("a bracket is never closed", help));
    }
    Ok(text.len())
}

/// The names that a cell lists: `p`, `{p, q}` or `p,q`.
pub(super) fn members(cell: &str) -> Result<Vec<&str>, Fault> {
    let inside = cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let mut rest = inside.unwrap_or(cell).trim();
    let mut members = Vec::new();
    if rest.is_empty() {
        return Ok(members);
    }
    loop {
        let end = find_outside(rest, Brackets::Group, |symbol| matches!(symbol, ',' | ';'))?;
        members.push(rest[..end].trim());
        match rest.get(end + 1..) {
            Some(after) => rest = after,
            None => return Ok(members),
        }
    }
}
