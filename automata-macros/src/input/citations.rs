//! A pattern comes in, and the places where it says `(?&name)` go out. It is read just far enough to
//! pass over escapes, classes and comments, in which those characters are no citation.

use std::ops::Range;

/// What the flag `x` makes of white space, and so whether `#` starts a comment.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Spacing {
    Literal,
    Ignored,
}

pub(super) struct Citation<'a> {
    pub(super) span: Range<usize>,
    /// `None` if it is malformed.
    pub(super) name: Option<&'a str>,
    /// What holds where it stands.
    pub(super) spacing: Spacing,
}

pub(super) fn citations(pattern: &str, mut spacing: Spacing) -> Vec<Citation<'_>> {
    if !pattern.contains("(?&") {
        return Vec::new();
    }
    let (bytes, mut at, mut found) = (pattern.as_bytes(), 0, Vec::new());
    // What held outside each open group, and the number of open classes.
    let (mut groups, mut classes) = (Vec::new(), 0);
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        match byte {
            b'\\' => at += 1,
            b'#' if spacing == Spacing::Ignored => at = end_of_line(bytes, at),
            b'[' => {
                // A `]` that comes first is a member.
                for opener in [b'^', b']'] {
                    at = after_spaces(pattern, at, spacing);
                    at += usize::from(bytes.get(at) == Some(&opener));
                }
                classes += 1;
            }
            _ if classes > 0 => classes -= usize::from(byte == b']'),
            b'(' if bytes[at..].starts_with(b"?&") => {
                let (start, rest) = (at - 1, &pattern[at + 2..]);
                let after = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
                let name = Some(&rest[..rest.len() - after.len()])
                    .filter(|name| !name.is_empty() && after.starts_with(')'));
                at = pattern.len() - after.len() + usize::from(name.is_some());
                found.push(Citation { span: start..at, name, spacing });
            }
            b'(' => {
                groups.push(spacing);
                let Some(rest) = pattern[at..].strip_prefix('?') else { continue };
                let after = rest.trim_start_matches(|flag| "imsUuxR-".contains(flag));
                let flags = &rest[..rest.len() - after.len()];
                if let Some(x) = flags.find('x') {
                    let is_off = flags[..x].contains('-');
                    spacing = if is_off { Spacing::Literal } else { Spacing::Ignored };
                }
                // Flags alone open no group, and last to the end of the one that they are in.
                if after.starts_with(')') {
                    groups.pop();
                    at = pattern.len() - after.len() + 1;
                }
            }
            b')' => spacing = groups.pop().unwrap_or(spacing),
            _ => {}
        }
    }
    found
}

fn end_of_line(bytes: &[u8], at: usize) -> usize {
    at + bytes[at..].iter().take_while(|&&byte| byte != b'\n').count()
}

fn after_spaces(pattern: &str, mut at: usize, spacing: Spacing) -> usize {
    if spacing == Spacing::Literal {
        return at;
    }
    while pattern[at..].trim_start().starts_with('#') {
        at = end_of_line(pattern.as_bytes(), pattern.len() - pattern[at..].trim_start().len());
    }
    pattern.len() - pattern[at..].trim_start().len()
}
