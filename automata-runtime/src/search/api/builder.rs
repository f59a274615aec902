//! Making a [`Regex`] or a [`RegexSet`] at run time.

use super::{IS_UTF8, Regex, RegexSet};
use crate::search::compiled::{Compiled, CompiledSet};
use crate::search::dynamic::{DynamicPattern, DynamicSet, Error, Settings};
use alloc::string::String;
use alloc::vec::Vec;
use core::str::FromStr;

impl Regex {
    /// Compiles a pattern as the program runs. It takes what the macro takes, and gives the same answers.
    ///
    /// The pattern may be a stranger's: time and memory are [limited](RegexBuilder::size_limit).
    ///
    /// ```
    /// use automata::{Regex, regex};
    ///
    /// let typed = Some(r"(?<=\$)\d+");
    /// let pattern: Regex = match typed {
    ///     Some(text) => Regex::new(text)?,
    ///     None => regex!(r"\d+"),
    /// };
    /// assert_eq!(pattern.find("2 for $15").unwrap().as_str(), "15");
    /// # Ok::<(), automata::Error>(())
    /// ```
    pub fn new(pattern: &str) -> Result<Self, Error> {
        DynamicPattern::new(pattern, Settings::new(IS_UTF8)).map(Self::dynamic)
    }

    fn dynamic(pattern: DynamicPattern) -> Self {
        Self { compiled: Compiled::Dynamic(pattern) }
    }
}

impl FromStr for Regex {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

impl TryFrom<&str> for Regex {
    type Error = Error;

    fn try_from(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

impl TryFrom<String> for Regex {
    type Error = Error;

    fn try_from(pattern: String) -> Result<Self, Error> {
        Self::new(&pattern)
    }
}

impl RegexSet {
    /// Compiles patterns as the program runs.
    ///
    /// ```
    /// let rules = automata::RegexSet::new([r"\d+", "[a-z]+"])?;
    /// assert!(rules.matches("tea").iter().eq([1]));
    /// # Ok::<(), automata::Error>(())
    /// ```
    pub fn new<I, S>(patterns: I) -> Result<Self, Error>
    where
        I: IntoIterator<Item = S>,
        S: AsRef<str>,
    {
        RegexSetBuilder::new(patterns).build()
    }
}

/// Compiles a pattern at run time, with options.
///
/// ```
/// let word = automata::RegexBuilder::new("^tea$").case_insensitive(true).multi_line(true).build()?;
/// assert!(word.is_match("milk\nTEA"));
/// # Ok::<(), automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RegexBuilder {
    pattern: String,
    settings: Settings,
}

impl RegexBuilder {
    /// One with the options of [`Regex::new`].
    pub fn new(pattern: &str) -> Self {
        Self { pattern: pattern.into(), settings: Settings::new(IS_UTF8) }
    }

    /// Compiles the pattern.
    pub fn build(&self) -> Result<Regex, Error> {
        DynamicPattern::new(&self.pattern, self.settings).map(Regex::dynamic)
    }
}

/// Compiles a set at run time, with the same options for every pattern.
#[derive(Clone, Debug)]
pub struct RegexSetBuilder {
    patterns: Vec<String>,
    settings: Settings,
}

impl RegexSetBuilder {
    /// One with the options of [`RegexSet::new`].
    pub fn new<I, S>(patterns: I) -> Self
    where
        I: IntoIterator<Item = S>,
        S: AsRef<str>,
    {
        let patterns = patterns.into_iter().map(|pattern| pattern.as_ref().into()).collect();
        Self { patterns, settings: Settings::new(IS_UTF8) }
    }

    /// Compiles the patterns.
    pub fn build(&self) -> Result<RegexSet, Error> {
        let set = DynamicSet::new(self.patterns.clone(), self.settings, Regex::dynamic)?;
        Ok(RegexSet { compiled: CompiledSet::Dynamic(set) })
    }
}

/// Gives both builders a method for each option, which is kept in a field of that name.
macro_rules! options {
    ($($(#[$doc:meta])* $name:ident($value:ident: $type:ty) $(in $($holder:ident).+)?;)*) => {
        options!(@ RegexBuilder $($(#[$doc])* $name $value $type [$($($holder)+)?])*);
        options!(@ RegexSetBuilder $($(#[$doc])* $name $value $type [$($($holder)+)?])*);
    };
    (@ $builder:ident $($(#[$doc:meta])* $name:ident $value:ident $type:ty [$($holder:ident)*])*) => {
        impl $builder {$(
            $(#[$doc])*
            pub fn $name(&mut self, $value: $type) -> &mut Self {
                self.settings$(.$holder)*.$name = $value;
                self
            }
        )*}
    };
}

options! {
    /// The flag `u`, which is on by default: `\w`, `\d`, `\s`, `\b`, `.` and case follow Unicode.
    unicode(yes: bool) in options.flags;
    /// The flag `i`: a letter matches in either case.
    case_insensitive(yes: bool) in options.flags;
    /// The flag `m`: `^` and `$` hold at the ends of each line.
    multi_line(yes: bool) in options.flags;
    /// The flag `s`: `.` also matches the end of a line.
    dot_matches_new_line(yes: bool) in options.flags;
    /// The flag `R`: a line ends with `\r`, `\n` or both.
    crlf(yes: bool) in options.flags;
    /// The byte that ends a line, for `.` and for the flag `m`. It is `\n` by default.
    line_terminator(byte: u8) in options.flags;
    /// The flag `U`: `x*` is lazy, and `x*?` greedy.
    swap_greed(yes: bool) in options.flags;
    /// The flag `x`: white space is passed over, and `#` starts a comment.
    ignore_whitespace(yes: bool) in options.flags;
    /// Whether `\141` is a character in octal. By default it is refused, as it may be a backreference.
    octal(yes: bool) in options.flags;
    /// How deep the syntax may nest: 250 by default, and at most 4,000, or 250 beside look-around.
    nest_limit(limit: u32) in options.flags;
    /// The most bytes for each of a pattern's automata, of which there are up to four: 10 MiB by default. The time
    /// and memory that compiling takes are in proportion. Past it comes [`Error::CompiledTooBig`].
    size_limit(bytes: usize) in options;
    /// The most bytes in each table of a lazy DFA, from 64 KiB to the default of 16 MiB. A smaller one
    /// can only make a search slower.
    dfa_size_limit(bytes: usize);
}
