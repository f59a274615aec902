//! `explain`: patterns come in, and what `regex!` or `regex_set!` would make of them goes out.

use crate::error::{Error, Result};
use crate::source;
use crate::terminal::Output;
use automata_compiler::search::explain::{Explanation, Part};
use automata_compiler::search::{Choices, Haystack, Pattern, Plan};
use automata_compiler::set::{self, Set};
use serde_json::{Value, json};
use std::io::Write;

/// Named lists of parts, and the costs.
type Account = (Vec<(&'static str, Vec<Part>)>, Explanation);

pub(super) fn run(
    patterns: &[String],
    file: Option<&str>,
    haystack: Haystack,
    json: bool,
    out: &mut Output,
) -> Result<()> {
    let (lists, costs) = match (patterns, file) {
        (_, Some(path)) => of_file(path, haystack).map_err(|e| e.within(source::name(path)))?,
        ([pattern], None) => of_pattern(pattern, haystack)?,
        _ => {
            let texts = Vec::from_iter(patterns.iter().map(String::as_str));
            of_set(&texts, haystack, |number| format!("pattern {number}"))?
        }
    };
    let Explanation { states, table_bytes, scratch_bytes, needs_alloc, .. } = costs;
    let figures = [
        ("states", json!(states)),
        ("table_bytes", json!(table_bytes)),
        ("scratch_bytes", json!(scratch_bytes)),
        ("needs_alloc", json!(needs_alloc)),
    ];
    if json {
        let part = |Part { name, why }| json!({ "name": name, "why": why });
        let lists = lists
            .into_iter()
            .map(|(key, parts)| (key, parts.into_iter().map(part).collect::<Value>()));
        return Ok(writeln!(out, "{}", Value::from_iter(lists.chain(figures)))?);
    }
    for (key, parts) in lists {
        writeln!(out, "{key}:{}", if parts.is_empty() { " (none)" } else { "" })?;
        parts.iter().try_for_each(|Part { name, why }| writeln!(out, "  {name}: {why}"))?;
    }
    Ok(figures.iter().try_for_each(|(key, value)| writeln!(out, "{key}: {value}"))?)
}

fn of_pattern(pattern: &str, haystack: Haystack) -> Result<Account> {
    let pattern = Pattern::parse(pattern, haystack)?;
    let plan = Plan::new(&pattern, Choices::default()).map_err(too_costly)?;
    let costs = Explanation::new(&plan, &pattern);
    let Explanation { search, groups, is_match, prefilters, .. } = costs.clone();
    let mut lists = vec![("search", search), ("groups", groups), ("prefilters", prefilters)];
    lists.extend((!is_match.is_empty()).then_some(("is_match", is_match)));
    Ok((lists, costs))
}

fn of_file(path: &str, haystack: Haystack) -> Result<Account> {
    let text = String::from_utf8(source::bytes(path)?).ok().filter(|text| !text.contains('\0'));
    let text = text.ok_or_else(|| Error::new("the file is not UTF-8 text", "save it as UTF-8"))?;
    let (numbers, texts): (Vec<_>, Vec<_>) = set::lines(&text).unzip();
    of_set(&texts, haystack, |pattern| format!("line {}", numbers[pattern]))
}

fn of_set(texts: &[&str], haystack: Haystack, place: impl Fn(usize) -> String) -> Result<Account> {
    let set = Set::new(texts, haystack).map_err(|error| match error {
        set::Error::Syntax(number, error) => Error::from(error).within(place(number)),
        set::Error::Limit(number, limit) => too_costly(limit).within(place(number)),
        set::Error::TooLarge(limit) => Error::new(limit, "split it into several sets"),
    })?;
    let (sieve, costs) = set::explain::explain(&set);
    Ok((vec![("sieve", sieve)], costs))
}

fn too_costly(limit: automata_core::LimitError) -> Error {
    Error::new(limit, "use smaller counts, or split the pattern")
}
