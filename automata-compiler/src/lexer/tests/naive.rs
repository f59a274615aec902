//! The oracle for what `logos` cannot do: a lexer that tries each rule in turn, with the Pike VM of
//! `regex-automata`.

use super::random::RandomRule;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

struct Matcher(PikeVM, thompson::pikevm::Cache);

impl Matcher {
    fn new(pattern: &str) -> Self {
        let vm = PikeVM::builder()
            .configure(PikeVM::config().match_kind(MatchKind::All))
            .syntax(syntax::Config::new().utf8(false))
            .thompson(thompson::Config::new().utf8(false))
            .build(pattern)
            .unwrap();
        let cache = vm.create_cache();
        Self(vm, cache)
    }

    /// The end of the longest match from `start` that stops by `limit`.
    fn longest(&mut self, text: &[u8], start: usize, limit: usize) -> Option<usize> {
        let input = Input::new(text).range(start..limit).anchored(Anchored::Yes);
        self.0.find(&mut self.1, input).map(|found| found.end())
    }
}

/// A priority, a token, and each look-ahead with whether it must match.
type Rule = (usize, Matcher, Vec<(Matcher, bool)>);

pub(crate) struct Naive(Vec<Rule>);

impl Naive {
    /// Takes each rule with its priority.
    pub(crate) fn new<'a>(rules: impl Iterator<Item = (&'a RandomRule, usize)>) -> Self {
        let ahead = |rule: &RandomRule| {
            rule.ahead.iter().map(|(look, must)| (Matcher::new(look), *must)).collect()
        };
        Self(
            rules
                .map(|(rule, priority)| (priority, Matcher::new(&rule.token), ahead(rule)))
                .collect(),
        )
    }

    /// The rule and the end of the token at `start`.
    pub(crate) fn token(&mut self, text: &[u8], start: usize) -> Option<(usize, usize)> {
        let mut best = None;
        for (rule, (priority, token, ahead)) in self.0.iter_mut().enumerate() {
            let mut limit = text.len();
            while let Some(end) = token.longest(text, start, limit) {
                if ahead
                    .iter_mut()
                    .all(|(look, must)| look.longest(text, end, text.len()).is_some() == *must)
                {
                    best = best.max(Some((end, *priority, rule)));
                    break;
                }
                limit = end - 1;
            }
        }
        best.map(|(end, _, rule)| (rule, end))
    }
}
