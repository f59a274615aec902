//! `explain`: patterns come in, and what `regex!` or `regex_set!` would make of them goes out.

use crate::error::{Error, Result};
use crate::source;
use crate::terminal::Output;
use automata_compiler::search::explain::{self, Costs, Line};
use automata_compiler::search::{Choices, Haystack, Pattern, Plan};
use automata_compiler::set::{self, Set};
use serde_json::{Value, json};
use std::io::Write;

/// Named lists of parts, the costs, and the backtracker's program.
type Account = (Vec<(&'static str, Vec<Line>)>, Costs, Option<String>);

pub(super) fn run(
    patterns: &[String],
    file: Option<&str>,
    haystack: Haystack,
    [json, listing]: [bool; 2],
    out: &mut Output,
) -> Result<()> {
    let (lists, costs, program) = match (patterns, file) {
        (_, Some(path)) => of_file(path, haystack).map_err(|e| e.within(source::name(path)))?,
        ([pattern], None) => of_pattern(pattern, haystack)?,
        _ => {
            let texts = Vec::from_iter(patterns.iter().map(String::as_str));
            of_set(&texts, haystack, |number| format!("pattern {number}"))?
        }
    };
    let (Costs { states, table_bytes, scratch_bytes, needs_alloc }, program) =
        (costs, program.filter(|_| listing));
    let figures = [
        ("states", json!(states)),
        ("table_bytes", json!(table_bytes)),
        ("scratch_bytes", json!(scratch_bytes)),
        ("needs_alloc", json!(needs_alloc)),
    ];
    if json {
        let part = |Line { depth, name, why }| json!({ "name": name, "why": why, "depth": depth });
        let lists = lists
            .into_iter()
            .map(|(key, parts)| (key, parts.into_iter().map(part).collect::<Value>()));
        return Ok(writeln!(
            out,
            "{}",
            Value::from_iter(
                lists.chain(figures).chain(listing.then(|| ("listing", json!(program))))
            )
        )?);
    }
    for (key, parts) in lists {
        writeln!(out, "{key}:{}", if parts.is_empty() { " (none)" } else { "" })?;
        parts.iter().try_for_each(|Line { depth, name, why }| {
            writeln!(out, "{}{name}: {why}", "  ".repeat(depth + 1))
        })?;
    }
    figures.iter().try_for_each(|(key, value)| writeln!(out, "{key}: {value}"))?;
    match program {
        Some(program) => write!(out, "listing:\n{program}")?,
        None if listing => writeln!(out, "listing: (none)")?,
        None => {}
    }
    Ok(())
}

fn of_pattern(pattern: &str, haystack: Haystack) -> Result<Account> {
    let pattern = Pattern::parse(pattern, haystack)?;
    let plan = Plan::new(&pattern, Choices::default()).map_err(too_costly)?;
    pattern.warnings.iter().for_each(crate::terminal::warning);
    let mut lists = explain::lists(&plan, &pattern);
    lists.push(("candidates", explain::candidates(&plan)));
    Ok((lists, Costs::new(&plan, &pattern), plan.listing.map(|listing| listing.to_string())))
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
    set.patterns.iter().flat_map(|pattern| &pattern.warnings).for_each(crate::terminal::warning);
    let (sieve, costs) = set::explain::explain(&set);
    Ok((vec![("sieve", sieve)], costs, None))
}

fn too_costly(limit: automata_core::LimitError) -> Error {
    Error::new(limit, "use smaller counts, or split the pattern")
}
