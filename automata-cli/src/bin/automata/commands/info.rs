//! `info`: a language comes in, and its alphabet, sizes and shortest member go out.

use crate::terminal::{Output, with_progress};
use automata_cli::error::Result;
use automata_cli::language::Language;
use automata_cli::text;
use automata_core::{Alphabet, SymbolSet};
use serde_json::json;
use std::io::Write;

/// In JSON, a larger class is one entry in regex syntax, and not an entry for each symbol.
const MAX_LISTED_CLASS: usize = 256;

pub(super) fn run(language: &Language, json: bool, out: &mut Output) -> Result<()> {
    let nfa = language.nfa();
    let nfa_states = language.written().map_or(nfa.state_count(), |machine| machine.states().len());
    let dfa = language.dfa()?;
    let minimal = with_progress("minimizing", || dfa.minimize());
    let shortest = minimal.shortest_member();
    if json {
        let facts = json!({
            "alphabet": entries(nfa.alphabet()),
            "nfa_states": nfa_states,
            "subset_states": dfa.state_count(),
            "minimal_states": minimal.state_count(),
            "empty": minimal.is_empty(),
            "finite": minimal.is_finite(),
            "shortest": shortest,
        });
        return Ok(writeln!(out, "{facts}")?);
    }
    writeln!(out, "alphabet: {}", text::symbols(&nfa.alphabet().sigma()))?;
    writeln!(out, "nfa_states: {nfa_states}")?;
    writeln!(out, "subset_states: {}", dfa.state_count())?;
    writeln!(out, "minimal_states: {}", minimal.state_count())?;
    writeln!(out, "empty: {}", minimal.is_empty())?;
    writeln!(out, "finite: {}", minimal.is_finite())?;
    writeln!(out, "shortest: {}", shortest.as_deref().map_or("(none)".to_owned(), text::word))?;
    Ok(())
}

/// The symbols by code point, and then the large classes.
fn entries(alphabet: &Alphabet) -> Vec<String> {
    let classes = alphabet.classes().map(|class| alphabet.symbols(class));
    let (small, large): (Vec<_>, Vec<_>) = classes.partition(|set| set.len() <= MAX_LISTED_CLASS);
    let listed: SymbolSet = small.into_iter().flat_map(SymbolSet::iter).collect();
    let class = |symbols: &SymbolSet| match SymbolSet::all().difference(symbols) {
        others if others.is_empty() || others.len() > symbols.len() => symbols.to_string(),
        others => others.to_string().replacen('[', "[^", 1),
    };
    listed.iter().map(String::from).chain(large.into_iter().map(class)).collect()
}
