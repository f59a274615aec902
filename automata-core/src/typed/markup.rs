//! Text from Markdown, LaTeX or a word processor comes in, and the lines that it shows go out.

/// The lines of `text` with their numbers, whichever way they end.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let all = text.trim_start_matches('\u{FEFF}').lines().flat_map(|line| {
        // A carriage return alone ends a line too.
        line.trim_end_matches('\r').split('\r')
    });
    (1..).zip(all)
}

/// Whether a line is blank, a horizontal rule, a border, or the fence of a block.
pub(crate) fn is_decoration(line: &str) -> bool {
    let line = line.trim();
    let is_box = |symbol: char| ('\u{2500}'..='\u{257F}').contains(&symbol);
    let is_stroke = |c: char| "-=+:|_~—–".contains(c) || is_box(c) || c.is_whitespace();
    let strokes = ["--", "==", "──", "━━", "══", "___", "~~~", "——", "─┬", "─┼", "─┴"];
    let is_long = strokes.iter().any(|stroke| line.contains(stroke));
    let is_markdown = || {
        let mut cells = line.trim_matches('|').split('|');
        line.contains('|') && cells.all(|cell| cell.trim().trim_matches(':') == "-")
    };
    let fences = ["```", "~~~", "\\begin{", "\\end{", "\\caption", "\\label{", "\\centering"];
    matches!(line, "" | "$$" | "\\[" | "\\]" | "***")
        || fences.iter().any(|fence| line.starts_with(fence))
        || (line.chars().all(is_stroke) && (is_long || is_markdown()))
}

/// What begins a comment in one language or another.
pub(crate) const COMMENT_SIGNS: [&str; 6] = ["//", "#", "%", "/*", "(*", "<!--"];

/// What a command of LaTeX prints. One that only sets a style or a size prints nothing.
pub(crate) fn latex_command(name: &str) -> Option<&'static str> {
    Some(match name {
        "epsilon" | "varepsilon" | "eps" => "ε",
        "lambda" | "Lambda" => "λ",
        "emptyset" | "varnothing" | "phi" | "varphi" | "Phi" => "∅",
        "Sigma" => "Σ",
        "delta" => "δ",
        "cup" | "lor" | "vee" => "∪",
        "cap" | "land" | "wedge" => "∩",
        "neg" | "lnot" => "¬",
        "cdot" | "circ" => "·",
        "ast" | "star" | "bigstar" | "textasteriskcentered" => "*",
        "mid" | "vert" => "|",
        "to" | "rightarrow" | "longrightarrow" | "mapsto" | "textrightarrow" => "→",
        "Rightarrow" | "Longrightarrow" | "implies" => "⇒",
        "leftarrow" | "gets" => "←",
        "leftrightarrow" => "↔",
        "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "quad" | "qquad" => "",
        "hline" | "toprule" | "midrule" | "bottomrule" | "item" => "",
        _ if is_latex_style(name) => "",
        _ => return None,
    })
}

/// Whether a command prints its argument in another font.
pub(crate) fn is_latex_style(name: &str) -> bool {
    let font = name.strip_prefix("math").or(name.strip_prefix("text"));
    font.is_some_and(|font| matches!(font, "" | "tt" | "rm" | "it" | "bf" | "sf"))
}

/// The letters with which `text` begins, and the rest.
pub(crate) fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|symbol: char| !symbol.is_ascii_alphabetic()).unwrap_or(text.len()))
}

/// A line with the HTML that Markdown needs for subscripts and signs as it prints.
pub(crate) fn without_html(line: &str) -> String {
    const PRINTED: [(&str, &str); 8] = [
        ("<sub>", ""),
        ("</sub>", ""),
        ("&rarr;", "→"),
        ("&ast;", "*"),
        ("&empty;", "∅"),
        ("&epsilon;", "ε"),
        ("&lambda;", "λ"),
        ("&nbsp;", " "),
    ];
    let known = PRINTED.iter().filter(|_| line.contains(['<', '&']));
    known.fold(line.to_owned(), |line, (markup, printed)| line.replace(markup, printed))
}

/// A line with its LaTeX as it prints.
pub(crate) fn without_latex(line: &str) -> String {
    if !line.contains(['\\', '$', '{']) {
        return line.to_owned();
    }
    let (mut text, mut rest) = (String::new(), line);
    // What the end of each open group prints.
    let (mut in_math, mut open_groups) = (false, Vec::new());
    let is_tabular = line.contains('&');
    while let Some(symbol) = rest.chars().next() {
        rest = &rest[symbol.len_utf8()..];
        match symbol {
            '\\' => {
                let (name, after) = split_word(rest);
                if let Some(((open, close), argument)) = around(name).zip(after.strip_prefix('{')) {
                    open_groups.push(close);
                    text += open;
                    rest = argument;
                } else if let Some(printed) = latex_command(name) {
                    text += printed;
                    rest = after.strip_prefix("{}").unwrap_or(after);
                } else if let Some(escaped) = rest.chars().next() {
                    rest = &rest[escaped.len_utf8()..];
                    match escaped {
                        '{' | '}' if in_math || is_tabular => text.push(escaped),
                        ',' | ';' | ' ' | '!' if in_math => text.push(' '),
                        _ => text.extend(['\\', escaped]),
                    }
                } else {
                    text.push('\\');
                }
            }
            '$' if in_math => in_math = false,
            '$' if opens_math(&text, rest) => in_math = true,
            '_' if rest.starts_with('{') => {
                rest = &rest[1..];
                open_groups.push("");
                text.push('_');
            }
            '{' if is_lone_marker(rest) => open_groups.push(""),
            '}' => text += open_groups.pop().unwrap_or("}"),
            _ => text.push(symbol),
        }
    }
    text
}

/// What a command prints before and after its argument. An arrow under a label is drawn `--a-->`.
fn around(command: &str) -> Option<(&'static str, &'static str)> {
    match command {
        "xrightarrow" | "xlongrightarrow" => Some((" --", "--> ")),
        "overset" | "stackrel" => Some((" --", "--")),
        _ => (is_latex_style(command) || command == "ensuremath").then_some(("", "")),
    }
}

/// What the command with which `text` begins prints, and the rest.
fn leading_command(text: &str) -> Option<(&'static str, &str)> {
    let (name, rest) = split_word(text.strip_prefix('\\')?);
    Some((latex_command(name).or(around(name).map(|(open, _)| open))?, rest))
}

/// Whether the group that `text` is inside holds just an arrow or a star, and so is no set.
fn is_lone_marker(text: &str) -> bool {
    leading_command(text)
        .is_some_and(|(printed, rest)| matches!(printed, "→" | "⇒" | "*") && rest.starts_with('}'))
}

/// Whether some `\(…\)` of a line holds a command or a subscript. In a text with none, such pairs
/// are parentheses that are escaped.
pub(crate) fn has_bracketed_math(line: &str) -> bool {
    let pairs = line.split("\\(").skip(1).filter_map(|part| part.split_once("\\)"));
    pairs.into_iter().any(|(inside, _)| is_formula(inside))
}

/// A line with `$…$` for each `\(…\)`.
pub(crate) fn with_dollars(line: &str) -> String {
    let mut parts = line.split("\\(");
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let is_math =
            |inside: &str| is_formula(inside) || inside.chars().all(char::is_alphanumeric);
        match part.split_once("\\)").filter(|(inside, _)| !inside.is_empty() && is_math(inside)) {
            Some((inside, after)) => text.extend(["$", inside.trim(), "$", after]),
            None => text.extend(["\\(", part]),
        }
    }
    text
}

/// Whether a text can only be mathematics, even if a name touches it.
fn is_formula(text: &str) -> bool {
    let has_command = text
        .match_indices('\\')
        .any(|(at, _)| !text[..at].ends_with('\\') && leading_command(&text[at..]).is_some());
    let is_subscript = text.contains('_') && !text.contains([' ', '\t', ',', ';', '|']);
    let marker = text.trim_matches(['^', '{', '}', ' ']);
    has_command || is_subscript || matches!(marker, "*" | "->" | "→" | "->*" | "→*")
}

/// Whether a `$` between these texts opens mathematics, and is no symbol.
fn opens_math(before: &str, after: &str) -> bool {
    let Some((inside, after)) = after.split_once('$') else { return false };
    let is_tight = inside.trim() == inside && !inside.starts_with(['|', ',', ';']);
    let touches =
        before.ends_with(char::is_alphanumeric) || after.starts_with(char::is_alphanumeric);
    !inside.is_empty()
        && (is_tight || inside.contains(['\\', '_']))
        && (!touches || is_formula(inside))
}
