//! A pattern and a text come in, and the matches with their groups go out, or the pattern's engines.

use crate::input::check_size;
use crate::notices::{Notices, Severity};
use automata::{Match, Regex};
use automata_cli::error::Result;
use automata_cli::explain::{self, Haystack};
use automata_cli::pattern;
use serde::{Deserialize, Serialize};

/// The most that the page marks: matches, and groups in all.
const MAX_MATCHES: usize = 2_000;
const MAX_GROUPS: usize = 10_000;
const MAX_REPLACED_BYTES: usize = 1 << 20;

#[derive(Deserialize)]
pub struct Question {
    pattern: String,
    text: String,
    replacement: String,
}

#[derive(Serialize)]
pub struct Found {
    names: Vec<Option<String>>,
    count: usize,
    /// The groups of the first matches, in UTF-16 units.
    matches: Vec<Vec<Option<[usize; 2]>>>,
    replaced: String,
    rust: String,
}

pub fn find(
    Question { pattern, text, replacement }: Question,
    notices: &mut Notices,
) -> Result<Found> {
    let regex = notices.about("pattern", &pattern, |notices| {
        check_size(pattern.as_bytes())?;
        pattern::check(&pattern, Haystack::Str)?.iter().for_each(|it| notices.warning(it));
        Regex::new(&pattern).map_err(pattern::refusal)
    })?;
    check_size(text.as_bytes())?;

    let units = units_before(&text);
    let span = |group: Match<'_>| [units[group.start()], units[group.end()]];
    let marked = (MAX_GROUPS / regex.captures_len()).clamp(1, MAX_MATCHES);
    let (mut matches, mut count, mut replaced, mut copied) = (Vec::new(), 0, String::new(), 0);
    for groups in regex.captures_iter(&text) {
        count += 1;
        if count <= marked {
            matches.push(groups.iter().map(|group| group.map(span)).collect());
        }
        if replaced.len() <= MAX_REPLACED_BYTES {
            replaced += &text[copied..groups.get_match().start()];
            groups.expand(&replacement, &mut replaced);
            copied = groups.get_match().end();
        }
    }
    replaced += &text[copied..];

    notices.about("replacement", &replacement, |notices| {
        if let Some(warning) = pattern::unknown_group(&replacement, regex.capture_names()) {
            notices.text(Severity::Warning, &warning);
        }
        if replaced.len() > MAX_REPLACED_BYTES {
            replaced.truncate(
                (0..=MAX_REPLACED_BYTES).rfind(|&at| replaced.is_char_boundary(at)).unwrap_or(0),
            );
            let note = format!("the result is cut at {} MiB", MAX_REPLACED_BYTES >> 20);
            notices.text(Severity::Note, &note);
        }
        Ok(())
    })?;
    let names = regex.capture_names().map(|name| name.map(str::to_owned)).collect();
    let rust =
        format!("static PATTERN: automata::Regex = automata::regex!({});", literal(&pattern));
    Ok(Found { names, count, matches, replaced, rust })
}

/// For each offset at which a character starts, and for the end, the UTF-16 units before it.
fn units_before(text: &str) -> Vec<usize> {
    let mut units = vec![0; text.len() + 1];
    for (at, symbol) in text.char_indices() {
        units[at + symbol.len_utf8()] = units[at] + symbol.len_utf16();
    }
    units
}

/// A raw string, unless `text` has a character that cannot be seen in one.
fn literal(text: &str) -> String {
    if text.contains(|symbol: char| !"\\\"'".contains(symbol) && symbol.escape_debug().len() > 1) {
        return format!("{text:?}");
    }
    let closing =
        text.split('"').skip(1).map(|after| after.len() - after.trim_start_matches('#').len());
    let hashes = "#".repeat(closing.max().map_or(0, |most| most + 1));
    format!("r{hashes}\"{text}\"{hashes}")
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Engines {
    lists: Vec<List>,
    states: usize,
    table_bytes: usize,
}

#[derive(Serialize)]
struct List {
    key: &'static str,
    lines: Vec<Line>,
}

#[derive(Serialize)]
struct Line {
    depth: usize,
    name: &'static str,
    why: String,
}

pub fn engines(pattern: String, _: &mut Notices) -> Result<Engines> {
    let explain::Account { lists, costs, .. } = explain::of_pattern(&pattern, Haystack::Str)?;
    let line = |explain::Line { depth, name, why }| Line { depth, name, why };
    let lists = lists.into_iter().filter(|(_, lines)| !lines.is_empty());
    let lists =
        lists.map(|(key, lines)| List { key, lines: lines.into_iter().map(line).collect() });
    Ok(Engines { lists: lists.collect(), states: costs.states, table_bytes: costs.table_bytes })
}
