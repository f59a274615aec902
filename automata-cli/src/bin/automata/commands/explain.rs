//! `explain`: patterns come in, and what `regex!` or `regex_set!` would make of them goes out.

use crate::source;
use crate::terminal::{self, Output};
use automata_cli::error::{Error, Result};
use automata_cli::explain::{Account, Costs, Haystack, Line, of_pattern, of_set};
use automata_compiler::set;
use serde_json::{Value, json};
use std::io::Write;

pub(super) fn run(
    patterns: &[String],
    file: Option<&str>,
    haystack: Haystack,
    [json, listing]: [bool; 2],
    out: &mut Output,
) -> Result<()> {
    let Account { lists, costs, program, warnings } = match (patterns, file) {
        (_, Some(path)) => of_file(path, haystack).map_err(|e| e.within(source::name(path)))?,
        ([pattern], None) => of_pattern(pattern, haystack)?,
        _ => {
            let texts = Vec::from_iter(patterns.iter().map(String::as_str));
            of_set(&texts, haystack, |number| format!("pattern {number}"))?
        }
    };
    warnings.iter().for_each(terminal::warning);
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

fn of_file(path: &str, haystack: Haystack) -> Result<Account> {
    let text = String::from_utf8(source::bytes(path)?).ok().filter(|text| !text.contains('\0'));
    let text = text.ok_or_else(|| Error::new("the file is not UTF-8 text", "save it as UTF-8"))?;
    let (numbers, texts): (Vec<_>, Vec<_>) = set::lines(&text).unzip();
    of_set(&texts, haystack, |pattern| format!("line {}", numbers[pattern]))
}
