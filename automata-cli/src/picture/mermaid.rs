//! A picture comes in, and a Mermaid flowchart goes out. Mermaid's state diagrams have no double
//! circle.

use super::Picture;

impl Picture {
    pub fn to_mermaid(&self) -> String {
        let mut chart = String::from("flowchart LR\n");
        chart += "  start[\" \"]\n  style start fill:none,stroke:none\n";
        for node in &self.nodes {
            let (open, close) = if node.is_final { ("(((", ")))") } else { ("((", "))") };
            chart += &format!("  s{}{open}{}{close}\n", node.state.index(), quoted(&node.name));
        }
        chart += &format!("  start --> s{}\n", self.start.index());
        for edge in &self.edges {
            let (from, to) = (edge.from.index(), edge.to.index());
            chart += &format!("  s{from} -->|{}| s{to}\n", quoted(&edge.label));
        }
        chart
    }
}

/// Mermaid reads HTML and Markdown in a label, so punctuation is written as entity codes.
///
/// Quotes do not protect everything. Any line with `direction`, white space and a word such as `LR`
/// is taken for a statement, and `ﬂ°` and `¶ß` are what Mermaid turns entity codes into meanwhile.
fn quoted(text: &str) -> String {
    let code = |symbol: char| format!("#{};", u32::from(symbol));
    let spell = |(at, symbol): (usize, char)| match symbol {
        ',' => symbol.to_string(),
        ' ' if text[..at].ends_with("direction") => code(symbol),
        'ﬂ' | '¶' | '\u{FEFF}' => code(symbol),
        // Only at the start could these begin a list or a block of code.
        '-' | ' ' if at > 0 => symbol.to_string(),
        _ if symbol.is_whitespace() => code(symbol),
        _ if symbol.is_ascii_alphanumeric() || !symbol.is_ascii() => symbol.to_string(),
        _ => code(symbol),
    };
    let text: String = text.char_indices().map(spell).collect();
    // An empty label is a syntax error.
    format!("\"{}\"", if text.is_empty() { " " } else { &text })
}
