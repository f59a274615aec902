//! A picture comes in, and Graphviz's DOT language goes out.

use super::Picture;

const LABEL_WIDTH: usize = 20;

impl Picture {
    pub fn to_dot(&self) -> String {
        // A background of its own keeps the drawing legible on a dark page.
        let mut dot = String::from(
            "digraph {\n  \
             graph [rankdir=LR, bgcolor=white, pad=0.2];\n  \
             node [shape=circle, fontname=\"Helvetica\"];\n  \
             edge [fontname=\"Helvetica\", arrowsize=0.8];\n  \
             start [shape=none, label=\"\", width=0, height=0];\n",
        );
        for node in &self.nodes {
            let shape = if node.is_final { ", shape=doublecircle" } else { "" };
            dot += &format!("  s{} [label={}{shape}];\n", node.state.index(), quoted(&node.name));
        }
        dot += &format!("  start -> s{};\n", self.start.index());
        for edge in &self.edges {
            let (from, to) = (edge.from.index(), edge.to.index());
            dot += &format!("  s{from} -> s{to} [label={}];\n", quoted(&wrapped(&edge.label)));
        }
        dot + "}\n"
    }
}

/// Breaks a label after commas. Graphviz makes no room for a wide label on a loop.
fn wrapped(label: &str) -> String {
    let (mut text, mut width) = (String::new(), 0);
    for part in label.split_inclusive(", ") {
        if width > 0 && width + part.chars().count() > LABEL_WIDTH {
            text.pop();
            text.push('\n');
            width = 0;
        }
        text += part;
        width += part.chars().count();
    }
    text
}

/// Graphviz expands both backslash sequences and HTML entities in a label.
fn quoted(text: &str) -> String {
    let text = text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", text.replace('\n', "\\n"))
}
