//! What the compiler finds wrong with a lexer's rules, as errors at their strings.

use super::pattern::Subpatterns;
use super::rule::{Product, Written};
use super::{Definition, mistake};
use automata_compiler::lexer::{Error, Refusal, Rule, Tie};
use std::ops::Range;

pub(super) fn describe(rule: &Written) -> String {
    let source = &rule.literal.source;
    match &rule.product {
        Product::Nothing => format!("`skip {source}`"),
        Product::Unit(variant) | Product::Field(variant) => {
            format!("the rule {source} of `{variant}`")
        }
    }
}

pub(super) fn errors(
    error: Error,
    definition: &Definition<'_>,
    compiled: &[Rule],
) -> Vec<syn::Error> {
    let rules = &definition.rules;
    let tie = |Tie { rules: [first, second], token, after, before }| {
        let (before, priority) = (
            before.map(|text: String| format!(" before {text}")).unwrap_or_default(),
            compiled[first].priority,
        );
        let after = after.map(|text: String| format!(" after {text}")).unwrap_or_default();
        let what = format!(
            "{} and {} both match {token}{after}{before}, and both have priority {priority}",
            describe(&rules[first]),
            describe(&rules[second])
        );
        let help =
            format!("give the one that should win `priority = {}`", priority.saturating_add(1));
        mistake(rules[second].literal.span, &what, &help)
    };
    match error {
        Error::Ties(ties) => ties.into_iter().map(tie).collect(),
        Error::Rule(rule, refusal) => {
            vec![refused(&refusal, &rules[rule], &definition.subpatterns)]
        }
        Error::Limit(limit) => {
            let help = "use fewer rules, and tell their tokens apart in a callback";
            vec![mistake(definition.name.span(), &limit.to_string(), help)]
        }
    }
}

pub(super) fn refused(refusal: &Refusal, rule: &Written, subpatterns: &Subpatterns) -> syn::Error {
    let place = |regex: &str| refusal.place_in(regex);
    syn::Error::new(
        rule.literal.span,
        drawn(place, rule, subpatterns, &refusal.what(), refusal.help()),
    )
}

/// What is wrong and its fix, with a caret in the pattern if the fault has a place there.
pub(super) fn drawn(
    place_in: impl Fn(&str) -> Option<Range<usize>>,
    rule: &Written,
    subpatterns: &Subpatterns,
    what: &str,
    help: &str,
) -> String {
    let flags = rule.literal.flags(rule.ignores_case);
    let spelling = subpatterns.expand(&rule.literal, flags).ok().filter(|_| !rule.is_verbatim);
    let drawn = spelling.and_then(|it| Some(it.draw(place_in(&it.regex)?, what, help).to_string()));
    drawn.unwrap_or_else(|| format!("{what}\nhelp: {help}"))
}
