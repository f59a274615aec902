//! A text comes in, and the name or the brackets with which it begins go out, with the rest.

use crate::machine::table::cells::{Brackets, find_outside};
use crate::machine::table::row::{Arrows, Marks, STARS};

/// A label on an arrow ends within this many characters, which keeps the search for it linear.
pub(super) const LONGEST_LABEL: usize = 100;
/// The same for the parts of a name.
const MOST_HYPHENS: usize = 8;

/// The name with which a text begins, with any markers, and the rest.
pub(super) fn name(text: &str) -> Option<(&str, &str)> {
    let text = skip(text);
    let star = |text| STARS.iter().find_map(|star| str::strip_prefix(text, star));
    let marker = |text| Arrows::Usual.strip(text).or(star(text)).map_or(text, str::trim_start);
    let body = marker(marker(text));
    let rest = group(body).map_or_else(|| after_word(body), |(_, rest)| rest);
    let is_role = |remark: &str| Marks::default().take(remark, Arrows::Usual) == Ok("");
    let remark = || group(rest.trim_start()).filter(|(remark, _)| is_role(remark));
    let end = text.len() - star(rest).or_else(|| Some(remark()?.1)).unwrap_or(rest).len();
    (rest.len() < body.len()).then(|| text.split_at(end))
}

/// What follows a name such as `q0'` or `seen-a`. In `p-a->q` the hyphen begins the arrow.
fn after_word(text: &str) -> &str {
    let is_in_name = |symbol: char| symbol.is_alphanumeric() || "_'′’∅⊥".contains(symbol);
    let short = text.trim_start_matches(is_in_name);
    let mut rest = short;
    for _ in 0..MOST_HYPHENS {
        let part = rest.strip_prefix(['-', '.']).filter(|part| part.starts_with(is_in_name));
        let Some(part) = part.filter(|_| short.len() < text.len()) else { break };
        rest = part.trim_start_matches(is_in_name);
    }
    let touching = rest.chars().take(LONGEST_LABEL).take_while(|symbol| !symbol.is_whitespace());
    if touching.into_iter().any(|symbol| ">→".contains(symbol)) { short } else { rest }
}

pub(super) fn is_name(text: &str) -> bool {
    name(text).is_some_and(|(_, rest)| rest.trim().is_empty())
}

/// The brackets with which a text begins, with what they hold, and the rest.
pub(super) fn group(text: &str) -> Option<(&str, &str)> {
    let inside = text.strip_prefix(['(', '{', '['])?;
    let end = find_outside(inside, Brackets::Group, |symbol| ")}]".contains(symbol)).ok()?;
    text.split_at_checked(end + 2)
}

/// A text without the spaces, and the alignment signs of LaTeX, with which it begins.
pub(super) fn skip(text: &str) -> &str {
    text.trim_start_matches(|symbol: char| symbol.is_whitespace() || symbol == '&')
}
