//! Random lexers, with no rustc: the minimal DFA and the flow graph of the direct code are both run
//! here, and held to a naive lexer.

mod atomic;
mod direct;
mod naive;
mod random;
#[path = "../../../../automata-runtime/src/kernel/tests/seeds.rs"]
mod seeds;
#[allow(dead_code, reason = "the search tests use the rest")]
#[path = "../../../../automata-runtime/src/kernel/tests/twin.rs"]
mod twin;

use super::dfa::{TRAP, TokenDfa};
use super::flow_graph::FlowGraph;
use super::keywords::Keywords;
use super::overshoot::Overshoot;
use super::subset::{Rules, unit_for};
use super::symbols::Symbols;
use super::verdicts::Verdict;
use super::{Action, Doubt, Rule, RuleId, doubts};
use crate::search::Haystack;
use crate::tables::bytes::ByteSet;
use automata_core::internals::{Neighbour, Unit};
use direct::Outcome;
use naive::Naive;
use random::RandomLexer;

/// The column and the length of the symbol at `at`.
fn symbol(symbols: &Symbols, text: &[u8], at: usize) -> Option<(usize, usize)> {
    let byte = *text.get(at)?;
    Some(match text[at..text.len().min(at + 4)].utf8_chunks().next()?.valid().chars().next() {
        _ if symbols.unit == Unit::Byte => (symbols.column_of(byte.into()), 1),
        Some(symbol) => (symbols.column_of(symbol), symbol.len_utf8()),
        None => (symbols.width() - 1, 1),
    })
}

/// The kind of the symbol that ends at `end`.
fn kind_before(symbols: &Symbols, text: &[u8], end: usize) -> Neighbour {
    let (mut kind, mut at) = (Neighbour::Edge, 0);
    while let Some((column, length)) = symbol(symbols, &text[..end], at) {
        (kind, at) = (symbols.columns[column].kind, at + length);
    }
    kind
}

fn by_dfa(
    dfa: &TokenDfa,
    symbols: &Symbols,
    text: &[u8],
    mut at: usize,
) -> Option<(RuleId, usize)> {
    let (mut state, mut longest) = (dfa.start(kind_before(symbols, text, at)), None);
    while let Some((column, length)) = symbol(symbols, text, at).filter(|_| state != TRAP) {
        (state, at) = (dfa.grid.row(state)[column], at + length);
        let (mut verdict, mut ahead) = (dfa.verdict(state), at);
        while let Verdict::Open(_) = verdict {
            let (column, length) = symbol(symbols, text, ahead).unwrap_or((symbols.width(), 0));
            (verdict, ahead) = (dfa.verdicts.after(verdict, column), ahead + length);
        }
        if let Verdict::Settled(Some(rule)) = verdict {
            longest = Some((rule, at));
        }
    }
    longest
}

#[test]
fn the_machine_and_the_direct_code_find_the_tokens_of_a_naive_lexer() {
    let (mut tokens, mut keywords_found, mut by_tier) = (0, 0, [0; 2]);
    for mut rng in seeds::cases(1000) {
        let (seed, lexer) = (rng.get_seed(), RandomLexer::new(&mut rng, false));
        let source = if lexer.is_utf8 { Haystack::Str } else { Haystack::Bytes };
        let rules = Vec::from_iter(lexer.rules.iter().enumerate().map(|(number, random)| Rule {
            priority: 100 * rng.usize(..if random.word.is_some() { 20 } else { 3 }) + number,
            action: match number % 2 {
                _ if random.is_skipped => Action::Skip,
                0 => Action::Unit,
                _ => Action::Other,
            },
            ..Rule::regex(&random.pattern(), source).unwrap()
        }));
        let nfa = Rules::new(&rules, source, unit_for(&rules, source).unwrap()).unwrap();
        let (whole, findings) = TokenDfa::new(&nfa, |_| true).unwrap();
        let mut losers =
            doubts::find(&nfa, &whole, &Overshoot::new(&whole), findings.checked(&rules).unwrap());
        losers.retain(|(_, doubt)| {
            !matches!(doubt, Doubt::Lazy { .. } | Doubt::Endless { .. } | Doubt::Crowded { .. })
        });
        let (keywords, rest) = Keywords::lift(&nfa, &whole).unzip();
        let graph = FlowGraph::new(&nfa, rest.as_ref().unwrap_or(&whole), keywords.as_ref());
        // Most of these lexers are small, so their hot parts must be smaller still.
        let hot = graph.hot(rng.usize(1..8));
        let mut naive = Naive::new(lexer.rules.iter().zip(rules.iter().map(|rule| rule.priority)));
        for text in &lexer.texts {
            let mut start = 0;
            while let Some((_, length)) = symbol(&nfa.symbols, text, start) {
                let (expected, case) = (
                    naive.token(text, start),
                    format!("SEED={seed} at {start} of {}", text.escape_ascii()),
                );
                assert_eq!(by_dfa(&whole, &nfa.symbols, text, start), expected, "{case}");
                assert!(
                    losers.iter().all(|loser| expected.is_none_or(|token| token.0 != loser.0)),
                    "{case}"
                );
                tokens += usize::from(expected.is_some());
                if graph.blanks.covers(ByteSet::one(text[start])) {
                    let is_skipped = |token: (RuleId, _)| lexer.rules[token.0].is_skipped;
                    assert!(expected.is_some_and(is_skipped), "{case}");
                } else {
                    for (tier, graph) in
                        [Some(&graph), hot.as_ref()].into_iter().flatten().enumerate()
                    {
                        match direct::scan(graph, keywords.as_ref(), &nfa.symbols, text, start) {
                            Outcome::Token { rule, end, is_keyword } => {
                                assert_eq!(Some((rule, end)), expected, "{case}");
                                by_tier[tier] += 1;
                                keywords_found += usize::from(is_keyword && tier == 0);
                            }
                            Outcome::Error { end } => {
                                assert_eq!((end, expected), (start + length, None), "{case}")
                            }
                            Outcome::HandedOn => {}
                        }
                    }
                }
                start = expected.map_or(start + length, |token| token.1);
            }
        }
    }
    assert!(
        2 * by_tier[0] > tokens && 10 * by_tier[1] > tokens && 50 * keywords_found > tokens,
        "{tokens}, {by_tier:?}, {keywords_found}"
    );
}
