//! `explain`: a pattern comes in, and what `regex!` would make of it goes out.

use crate::error::{Error, Result};
use crate::terminal::Output;
use automata_compiler::search::explain::{Explanation, Part};
use automata_compiler::search::{Choices, Haystack, Pattern, Plan};
use serde_json::{Value, json};
use std::io::Write;

pub(super) fn run(pattern: &str, haystack: Haystack, json: bool, out: &mut Output) -> Result<()> {
    let pattern = Pattern::parse(pattern, haystack)?;
    let plan = Plan::new(&pattern, Choices::default())
        .map_err(|limit| Error::new(limit, "use smaller counts, or split the pattern"))?;
    let Explanation { search, groups, prefilters, states, table_bytes, scratch_bytes, needs_alloc } =
        Explanation::new(&plan, &pattern);
    let lists = [("search", search), ("groups", groups), ("prefilters", prefilters)];
    let figures = [
        ("states", json!(states)),
        ("table_bytes", json!(table_bytes)),
        ("scratch_bytes", json!(scratch_bytes)),
        ("needs_alloc", json!(needs_alloc)),
    ];
    if json {
        let part = |Part { name, why }| json!({ "name": name, "why": why });
        let lists = lists.map(|(key, parts)| (key, parts.into_iter().map(part).collect::<Value>()));
        return Ok(writeln!(out, "{}", Value::from_iter(lists.into_iter().chain(figures)))?);
    }
    for (key, parts) in lists {
        writeln!(out, "{key}:{}", if parts.is_empty() { " (none)" } else { "" })?;
        parts.iter().try_for_each(|Part { name, why }| writeln!(out, "  {name}: {why}"))?;
    }
    Ok(figures.iter().try_for_each(|(key, value)| writeln!(out, "{key}: {value}"))?)
}
