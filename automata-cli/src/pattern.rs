//! A pattern or a replacement that a user typed comes in, and what is wrong or doubtful in it goes out.

use crate::error::{Error, Result};
use crate::text;
use automata::{CaptureNames, regex};
use automata_compiler::search::{Haystack, Pattern};
use automata_core::Warning;

/// The warnings about a pattern, or its mistake with the place of it.
pub fn check(pattern: &str, haystack: Haystack) -> Result<Vec<Warning>> {
    Ok(Pattern::parse(pattern, haystack)?.warnings)
}

/// Why `Regex::new` took no pattern, for someone who has no builder to raise its limit with.
pub fn refusal(error: automata::Error) -> Error {
    match error {
        automata::Error::CompiledTooBig(limit) => Error::new(
            format!("the compiled pattern passes the size limit of {} MiB", limit >> 20),
            "use smaller counts, or split the pattern",
        ),
        other => Error::Input(other.to_string()),
    }
}

/// A warning if `replacement` refers to a group that the pattern lacks, as `$1st` does.
pub fn unknown_group(replacement: &str, names: CaptureNames<'_>) -> Option<String> {
    let names = Vec::from_iter(names);
    let references = regex!(r"\$(?:\$|\{([^}]*)\}|([0-9A-Za-z_]+))").captures_iter(replacement);
    let mut groups = references.filter_map(|found| Some(found.get(1).or(found.get(2))?.as_str()));
    let unknown = groups.find(|&group| match group.parse::<usize>() {
        Ok(number) => number >= names.len(),
        Err(_) => !names.contains(&Some(group)),
    })?;
    Some(format!(
        "the pattern has no group `{}`, so the replacement has nothing in its place\n\
         help: end a group's name with braces, as in `${{1}}st`, or write `$$` for a dollar sign",
        text::one_line(unknown)
    ))
}
