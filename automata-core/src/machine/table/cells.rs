//! Text comes in, and lines of cells go out: unquoted and trimmed, but with their escapes intact.

use super::error::Fault;
use crate::typed::declaration::is_unfinished;
use crate::typed::markup;

/// A line that holds something, and its number in the text.
pub(super) struct Line {
    pub(super) number: usize,
    pub(super) text: String,
}

/// The lines of `text` as they would be shown, without those that are blank or only decorate.
pub(super) fn lines(text: &str) -> Vec<Line> {
    const BARS: [char; 5] = ['│', '┃', '║', '‖', '¦'];
    // In a table with no other bar, one may be a symbol.
    let is_boxed = text.lines().filter(|line| line.contains(BARS)).nth(1).is_some();
    let shown = markup::lines(text).filter(|(_, line)| !markup::is_decoration(line));
    let has_math = text.lines().any(markup::has_bracketed_math);
    let pads = |sign: &char| shown.clone().all(|(_, line)| line.ends_with(*sign));
    let padding = [',', ';'].into_iter().find(pads);
    let shown = shown.map(|(number, line)| {
        let line = unwrapped(line, padding);
        let line = if has_math { markup::with_dollars(line) } else { line.to_owned() };
        let mut text = markup::without_latex(&markup::without_html(&line));
        if let Some(row) = text.trim_end().strip_suffix("\\\\").filter(|row| row.contains('&')) {
            text.truncate(row.len());
        }
        Line { number, text: if is_boxed { text.replace(BARS, "|") } else { text } }
    });
    let mut lines: Vec<_> = shown.filter(|line| !line.text.trim().is_empty()).collect();
    lines.dedup_by(|next, line| {
        let goes_on = is_unfinished(&line.text);
        line.text.extend([" ", &next.text].into_iter().filter(|_| goes_on));
        goes_on
    });
    lines
}

/// A line that a spreadsheet took for one cell, without the quotes and empty cells that it added.
fn unwrapped(line: &str, padding: Option<char>) -> &str {
    let bare = padding.map_or(line, |sign| line.trim_end_matches(sign));
    let is_spaced = |text: &str| text.contains("  ") || text.starts_with(' ');
    match bare.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inside) if !inside.contains('"') && is_spaced(inside) => inside,
        _ if padding.is_some_and(|sign| !bare.contains(sign)) && is_spaced(bare) => bare,
        _ => line,
    }
}

/// What stands between cells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    /// One of these ends each cell, so a cell can be empty.
    Each(char),
    /// Any run of white space.
    Spaces,
    /// A bar or two, so a cell can be empty only if it holds a space.
    DoubleBars,
    /// Any run of white space and bars, as when one bar sets off the states.
    SpacesAndBars,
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
    pub(super) const ALL: [Self; 8] = [
        Self::MARKDOWN,
        Self::Each(';'),
        Self::Each(','),
        Self::Each('\t'),
        Self::Spaces,
        Self::DoubleBars,
        Self::SpacesAndBars,
        Self::Each('&'),
    ];

    /// Whether it is worth trying on a line.
    pub(super) fn occurs_in(self, line: &str) -> bool {
        match self {
            Self::Each(separator) => line.contains(separator),
            Self::Spaces => true,
            Self::DoubleBars => line.contains("||"),
            Self::SpacesAndBars => line.contains('|'),
        }
    }

    pub(super) fn has_empty_cells(self) -> bool {
        matches!(self, Self::Each(_) | Self::DoubleBars)
    }

    fn matches(self, symbol: char) -> bool {
        match self {
            Self::Each(separator) => symbol == separator,
            Self::DoubleBars => symbol == '|',
            Self::Spaces => symbol.is_whitespace(),
            Self::SpacesAndBars => symbol.is_whitespace() || symbol == '|',
        }
    }

    /// The cells of one line.
    pub(super) fn split(self, line: &str, brackets: Brackets) -> Result<Vec<String>, Fault> {
        if self == Self::DoubleBars {
            return Self::MARKDOWN.split(&line.replace("||", "|"), brackets);
        }
        if self == Self::SpacesAndBars && has_blank_between_bars(line) {
            return Err(Fault::new("a cell is empty", "write `-` for no move"));
        }
        let is_padding = |symbol: char| match self.matches(symbol) {
            true => !self.has_empty_cells(),
            false => symbol.is_whitespace(),
        };
        let (mut rest, mut cells) = (line, Vec::<String>::new());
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
            let is_list = brackets == Brackets::Group && !self.has_empty_cells();
            match cells.last_mut() {
                // The space in `p, q` ends no cell.
                Some(last) if is_list && last.ends_with(',') && !last.ends_with("\\,") => {
                    *last += cell
                }
                _ if self == Self::MARKDOWN => cells.push(unstyled(cell)),
                _ => cells.push(cell.to_owned()),
            }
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

fn has_blank_between_bars(line: &str) -> bool {
    let mut cells =
        line.trim_matches(|symbol: char| symbol == '|' || symbol.is_whitespace()).split('|');
    cells.any(|cell| !cell.is_empty() && cell.trim().is_empty())
}

/// A Markdown cell without the bold, code or mathematics in it.
fn unstyled(cell: &str) -> String {
    ["**", "`", "$"].iter().fold(cell.to_owned(), |cell, style| {
        let inside = cell.strip_suffix(style).and_then(|rest| rest.rsplit_once(style));
        match inside.filter(|(before, inside)| !inside.is_empty() && !before.ends_with('\\')) {
            Some((before, inside)) if !before.contains(char::is_alphanumeric) => {
                format!("{before}{}", inside.trim())
            }
            _ => cell,
        }
    })
}

/// The number of cells up to the last that is not empty.
pub(super) fn filled(cells: &[String]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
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
