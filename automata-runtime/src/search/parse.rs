//! What `#[derive(FromCaptures)]` needs at run time.

use super::text::{Captures, Regex};
use core::fmt;
use core::str::FromStr;

/// The error of the `parse` that `FromCaptures` derives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseError(Cause);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cause {
    NoMatch { pattern: &'static str },
    Conversion { field: &'static str, start: usize, end: usize },
}

impl ParseError {
    /// The field whose conversion failed, or `None` if the text did not match the pattern.
    #[must_use]
    pub const fn field(&self) -> Option<&'static str> {
        match self.0 {
            Cause::NoMatch { .. } => None,
            Cause::Conversion { field, .. } => Some(field),
        }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Cause::NoMatch { pattern } => write!(f, "the text does not match `{pattern}`"),
            Cause::Conversion { field, start, end } => {
                write!(f, "bytes {start}..{end} are not a valid value for the field `{field}`")
            }
        }
    }
}

impl core::error::Error for ParseError {}

/// The groups of `text`, under a pattern that is anchored at both ends.
#[inline]
pub fn whole_match<'h>(
    regex: &Regex,
    pattern: &'static str,
    text: &'h str,
) -> Result<Captures<'h>, ParseError> {
    regex.captures(text).ok_or(ParseError(Cause::NoMatch { pattern }))
}

/// Converts a group that may be absent.
#[inline]
pub fn optional_field<T: FromStr>(
    groups: &Captures<'_>,
    group: usize,
    field: &'static str,
) -> Result<Option<T>, ParseError> {
    groups.get(group).map(|_| self::field(groups, group, field)).transpose()
}

/// Converts a group that every match has.
#[inline]
pub fn field<T: FromStr>(
    groups: &Captures<'_>,
    group: usize,
    field: &'static str,
) -> Result<T, ParseError> {
    let (text, start, end) =
        groups.get(group).map_or(("", 0, 0), |m| (m.as_str(), m.start(), m.end()));
    text.parse().map_err(|_| ParseError(Cause::Conversion { field, start, end }))
}
