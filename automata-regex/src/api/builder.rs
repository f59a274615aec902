//! The builders. Each option goes to the admission, to the engine's builder, or to both.

use super::{IS_UTF8, Regex, RegexSet, engine};
use crate::Error;
use crate::admission::Admission;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct RegexBuilder {
    inner: engine::RegexBuilder,
    admission: Admission,
    patterns: [String; 1],
}

impl RegexBuilder {
    pub fn new(pattern: &str) -> Self {
        let (inner, admission) = (engine::RegexBuilder::new(pattern), Admission::new(IS_UTF8));
        Self { inner, admission, patterns: [pattern.into()] }
    }

    pub fn build(&self) -> Result<Regex, Error> {
        Ok(Regex { inner: self.admitted()?.build().map_err(|error| self.admission.error(error))? })
    }
}

#[derive(Clone, Debug)]
pub struct RegexSetBuilder {
    inner: engine::RegexSetBuilder,
    admission: Admission,
    patterns: Arc<[String]>,
}

impl RegexSetBuilder {
    pub fn new<I, S>(patterns: I) -> Self
    where
        I: IntoIterator<Item = S>,
        S: AsRef<str>,
    {
        let patterns: Arc<[String]> = patterns.into_iter().map(|it| it.as_ref().into()).collect();
        Self {
            inner: engine::RegexSetBuilder::new(&*patterns),
            admission: Admission::new(IS_UTF8),
            patterns,
        }
    }

    pub fn build(&self) -> Result<RegexSet, Error> {
        let inner = self.admitted()?.build().map_err(|error| self.admission.error(error))?;
        Ok(RegexSet { inner, patterns: self.patterns.clone() })
    }
}

macro_rules! options {
    ($builder:ident) => {
        options!($builder unicode: bool, case_insensitive: bool, multi_line: bool, dot_matches_new_line: bool,
            crlf: bool, line_terminator: u8, swap_greed: bool, ignore_whitespace: bool, octal: bool, nest_limit: u32);
    };
    ($builder:ident $($name:ident: $type:ty),+) => {
        impl $builder {
            $(pub fn $name(&mut self, value: $type) -> &mut Self {
                self.admission.syntax.$name(value);
                self.inner.$name(value);
                self
            })+

            pub fn size_limit(&mut self, bytes: usize) -> &mut Self {
                self.admission.size_limit = bytes;
                self
            }

            pub fn dfa_size_limit(&mut self, bytes: usize) -> &mut Self {
                self.inner.dfa_size_limit(bytes);
                self
            }

            fn admitted(&self) -> Result<engine::$builder, Error> {
                self.admission.check(&self.patterns)?;
                let mut inner = self.inner.clone();
                inner.size_limit(self.admission.engine_limit());
                Ok(inner)
            }
        }
    };
}

options!(RegexBuilder);
options!(RegexSetBuilder);
