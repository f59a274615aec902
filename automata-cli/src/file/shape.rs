//! The text of a file comes in, and the format that its writer was after goes out, so that a
//! mistake in it is explained in the terms of that format.

/// What the lines of a text look like.
#[derive(Clone, Copy)]
pub(super) enum Shape {
    Table,
    /// Some rules, and some lines that could be rows.
    Mixed,
    Grammar,
    OneLine,
}

impl Shape {
    /// A table has a row that starts with an arrow, and a grammar has lines with a name before one.
    pub(super) fn of(text: &str) -> Self {
        let is_padding = |symbol: char| symbol.is_whitespace() || "|│,;'\"`$&*∗".contains(symbol);
        let lines = text.split(['\n', '\r']).map(|line| line.trim_start_matches(is_padding));
        let lines: Vec<_> = lines.filter(|line| !line.is_empty()).collect();
        let (mut rules, mut rows, mut has_start_row) = (0, 0, false);
        for line in &lines {
            let is_comment = line.starts_with(['#', '%', '/']);
            match before_arrow(line) {
                _ if is_comment => {}
                // Under a rule, a line that starts with an arrow goes on with it.
                Some("") => has_start_row |= rules == 0 || rows > 0,
                Some(left) if left.ends_with([',', ';', '|']) => rows += 1,
                Some(_) => rules += 1,
                None => rows += usize::from(is_row(line)),
            }
        }
        let arrows = lines.iter().filter(|line| before_arrow(line).is_some()).count();
        match lines[..] {
            _ if 2 * rules > lines.len() && rules == arrows => Self::Grammar,
            _ if rules > 0 && !has_start_row && 2 * rules >= rows => Self::Mixed,
            [_] if !has_start_row => Self::OneLine,
            _ => Self::Table,
        }
    }
}

pub(super) fn is_xml(text: &str) -> bool {
    let text = text.trim_start();
    // Markdown has the comments of XML.
    let is_declared = text.starts_with("<!") && (!text.starts_with("<!--") || text.contains("</"));
    is_declared || text.starts_with("<?xml") || text.starts_with("<structure")
}

/// What stands before anything like an arrow. In `S = aS | b`, the `=` is a mistake for one.
fn before_arrow(line: &str) -> Option<&str> {
    const SPELLED: [&str; 10] =
        ["->", "=>", "–>", "—>", "−>", "- >", "-\\>", ":=", "\\to", "rightarrow"];
    let is_arrow = |symbol| {
        matches!(symbol, '→' | '↦' | '⇒' | '⇢' | '⇨' | '⇾' | '➔'..='➾' | '⟶'..='⟿' | '⩴' | '≔')
            || matches!(symbol, '⭢' | '⮕' | '🠀'..='🢫' | '\u{F0AE}' | '\u{F0E0}')
    };
    let spelled = SPELLED.iter().filter_map(|arrow| line.find(arrow));
    let mistaken = || line.find(['=', ':']).filter(|_| line.contains('|') && !line.contains('{'));
    let end = spelled.chain(line.find(is_arrow)).min().or_else(mistaken)?;
    Some(line[..end].trim_matches(|symbol: char| "-=–—− \\".contains(symbol)))
}

/// Whether a line is several short cells and nothing else.
fn is_row(line: &str) -> bool {
    let cells = line.split([' ', '\t', ',', ';', '|']).filter(|cell| !cell.is_empty());
    let is_short = |cell: &str| cell.chars().filter(|symbol| symbol.is_alphabetic()).count() < 3;
    !line.contains([':', '=']) && cells.clone().count() > 1 && cells.clone().all(is_short)
}
