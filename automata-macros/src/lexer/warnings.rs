//! A lexer's likely mistakes come in, and items that make rustc warn of them go out.

use super::Definition;
use super::report::{describe, drawn};
use super::rule::Written;
use crate::diagnostics::lint;
use automata_compiler::lexer::{Doubt, Rule, RuleId};
use proc_macro2::TokenStream;

pub(super) fn all(
    definition: &Definition<'_>,
    compiled: &[Rule],
    doubts: &[(RuleId, Doubt)],
) -> TokenStream {
    let mut items = TokenStream::new();
    let mut warn = |rule: &Written, name, span, note: String| {
        items.extend([rule.allowances.clone(), lint(name, span, &note)]);
    };
    for (rule, doubt) in doubts {
        let rule = &definition.rules[*rule];
        let (name, what, help) = explain(doubt, &definition.rules);
        let note = drawn(|regex| doubt.place_in(regex), rule, &definition.subpatterns, &what, help);
        warn(rule, name, rule.literal.span, note);
    }
    for (rule, compiled) in definition.rules.iter().zip(compiled) {
        for warning in &compiled.warnings {
            let place = |_: &str| warning.span();
            let note =
                drawn(place, rule, &definition.subpatterns, warning.message(), warning.help());
            warn(rule, "TWO_READINGS", rule.literal.span, note);
        }
        for (number, span) in rule.callback.iter().flat_map(|it| it.groups_asked_for()) {
            if number > compiled.last_group() {
                warn(rule, "NO_SUCH_GROUP", span, missing_group(number, rule, compiled));
            }
        }
    }
    items
}

/// The name of the warning, what is wrong, and the fix.
fn explain(doubt: &Doubt, rules: &[Written]) -> (&'static str, String, &'static str) {
    match doubt {
        Doubt::Empty => ("NEVER_WINS", "this rule matches no text".into(), "remove it"),
        Doubt::Outranked { token, winner } => (
            "NEVER_WINS",
            format!(
                "all that this rule matches goes to others of a higher priority, as {token} does to {}",
                describe(&rules[*winner])
            ),
            "raise its `priority`, or remove it",
        ),
        Doubt::Outrun { text, token, winner } => (
            "NEVER_WINS",
            format!(
                "this rule always loses to a longer token, since what it looks ahead at does not count towards its length: in {text}, {} takes {token}",
                describe(&rules[*winner])
            ),
            "make that text part of this rule's token, or keep the other rule from matching there; no `priority` beats a longer token",
        ),
        Doubt::Lazy { text, token } => (
            "LAZY_REPEAT",
            format!(
                "a lexer takes the longest match, so this lazy repeat is greedy: in {text} it does not stop after {token}"
            ),
            r"keep the closer out of what is repeated, as in `<[^>]*>` or `/\*([^*]|\*+[^*/])*\*+/`; if the longest match is meant, make the repeat greedy",
        ),
        Doubt::Crowded { text } => (
            "QUADRATIC_RULE",
            format!(
                "{text} can leave this rule unfinished in more ways at once than a lexer remembers, so lexing more of that may take quadratic time"
            ),
            "use smaller counts, or match a simpler pattern and check the token in a callback",
        ),
        Doubt::Endless { start } => (
            "ENDLESS_RULE",
            format!(
                "after {start} no text can stop this rule, so it reads to the end of the source"
            ),
            r"keep what should end it out of what is repeated, as in `//[^\n]*`; if it is meant to take all the rest, end it with `\z`",
        ),
    }
}

fn missing_group(number: usize, rule: &Written, compiled: &Rule) -> String {
    let groups = match compiled.last_group() {
        0 => "no groups".into(),
        1 => "only one group".into(),
        count => format!("only {count} groups"),
    };
    format!(
        "{} has {groups}, so `group({number})` is always `None`\n\
         help: groups are numbered from 1 by their `(`, and `(?:…)` is none; `group(0)` is the whole token",
        describe(rule)
    )
}
