//! Whether the `regex` crate would take a pattern.

use crate::{Error, size};
use regex_syntax::ParserBuilder;

const DEFAULT_SIZE_LIMIT: usize = 10 << 20;

#[derive(Clone, Debug)]
pub(crate) struct Admission {
    pub(crate) syntax: ParserBuilder,
    pub(crate) size_limit: usize,
}

impl Admission {
    pub(crate) fn new(is_utf8: bool) -> Self {
        Self { syntax: ParserBuilder::new().utf8(is_utf8).clone(), size_limit: DEFAULT_SIZE_LIMIT }
    }

    pub(crate) fn check(&self, patterns: &[String]) -> Result<(), Error> {
        let mut trees = Vec::new();
        for pattern in patterns {
            let tree = self.syntax.build().parse(pattern);
            trees.push(tree.map_err(|error| Error::Syntax(error.to_string()))?);
        }
        if size::of_patterns(&trees) > self.size_limit {
            return Err(Error::CompiledTooBig(self.size_limit));
        }
        Ok(())
    }

    /// The limit for the engine. What has passed [`check`](Self::check) should not be refused again.
    pub(crate) fn engine_limit(&self) -> usize {
        self.size_limit.max(DEFAULT_SIZE_LIMIT).saturating_mul(4)
    }

    pub(crate) fn error(&self, error: automata::Error) -> Error {
        match error {
            automata::Error::CompiledTooBig(_) => Error::CompiledTooBig(self.size_limit),
            error => Error::Syntax(error.to_string()),
        }
    }
}
