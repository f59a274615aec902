//! What the compiler finds wrong with a lexer's rules, as errors at their strings.

use super::rule::{Product, Written};
use super::{Definition, mistake};
use automata_compiler::lexer::{Error, Rule, Tie};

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
        Error::Rule(rule, message) => vec![syn::Error::new(rules[rule].literal.span, message)],
        Error::Unresolved(rule, limit) => {
            let what = format!(
                "this rule looks ahead from inside its token, as an atomic group may, and to resolve that {limit}"
            );
            let help = "look ahead only at the end of the token, and write `(?:…)` where nothing could be given back; or match a simpler pattern and check the token in a callback";
            vec![mistake(rules[rule].literal.span, &what, help)]
        }
        Error::Limit(limit) => {
            let help =
                "use smaller counts, or match a simpler pattern and check the token in a callback";
            vec![mistake(definition.name.span(), &limit.to_string(), help)]
        }
    }
}
