//! Random lexers, with no rustc: the minimal DFA and the flow graph of the direct code are both run
//! here, and held to a naive lexer.

mod atomic;
mod naive;
mod random;
#[path = "../../../../src/kernel/tests/seeds.rs"]
mod seeds;
#[allow(dead_code, reason = "the search tests use the rest")]
#[path = "../../../../src/kernel/tests/twin.rs"]
mod twin;

use super::dfa::{TRAP, TokenDfa};
use super::exits::{End, Exit};
use super::flow_graph::{Block, FlowGraph, Step, Target};
use super::keywords::Keywords;
use super::overshoot::Overshoot;
use super::subset::{Rules, unit_for};
use super::symbols::Symbols;
use super::verdicts::Verdict;
use super::{Action, Doubt, Rule, RuleId, doubts};
use crate::search::Haystack;
use crate::tables::bytes::ByteSet;
use automata_core::internals::{Neighbour, Unit};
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

/// How the direct code leaves the token at `at`, where, and where it last matched.
fn by_graph(
    graph: &FlowGraph,
    symbols: &Symbols,
    text: &[u8],
    mut at: usize,
) -> (Exit, usize, usize) {
    let has =
        |set: ByteSet, at: usize| text.get(at).is_some_and(|&byte| set.covers(ByteSet::one(byte)));
    let (start, mut target, mut mark) = (at, Target::Block(0), at);
    loop {
        let fork = match target {
            Target::Exit(exit) => return (exit, at, mark),
            Target::Block(block) => match &graph.blocks[block] {
                Block::Fork(fork) => fork,
                Block::Behind(behind) => {
                    let arm = |at| behind.by_byte.iter().find(|arm| has(arm.0, at)).unwrap().1;
                    let at_start = behind.at_start.unwrap_or(behind.by_byte[0].1);
                    target = start.checked_sub(1).map_or(at_start, arm);
                    continue;
                }
                Block::Literal(bytes, _) if !text[at..].starts_with(bytes) => {
                    return (Exit::Table, at, mark);
                }
                Block::Literal(bytes, next) => {
                    (target, at) = (*next, at + bytes.len());
                    continue;
                }
            },
        };
        while has(fork.run, at) {
            at += 1;
        }
        if let Exit::Accept { end: End::Back(0), .. } = fork.otherwise {
            mark = at;
        }
        let Some((column, length)) = symbol(symbols, text, at) else {
            return (fork.at_end, at, mark);
        };
        let by_column =
            fork.by_column.iter().find(|arm| text[at] >= 0x80 && arm.0.contains(&column));
        let by_byte = fork.by_byte.iter().find(|arm| has(arm.0, at));
        match by_byte.map(|arm| (arm.1, 1)).or(by_column.map(|arm| (arm.1, length))) {
            Some((Step::Take(next), length)) => (target, at) = (next, at + length),
            Some((Step::Stop(exit), _)) => return (exit, at, mark),
            None => return (fork.otherwise, at, mark),
        }
    }
}

fn keyword(keywords: &Keywords, name: &[u8]) -> Option<RuleId> {
    let mut known = keywords.keywords.iter().filter(|keyword| keyword.spelling.len() == name.len());
    let found = known.find(|keyword| {
        name.iter()
            .zip(&keyword.cases)
            .map(|(byte, case)| byte | case)
            .eq(keyword.spelling.iter().copied())
    });
    found.map(|keyword| keyword.rule)
}

#[test]
fn the_machine_and_the_direct_code_find_the_tokens_of_a_naive_lexer() {
    let (mut tokens, mut direct, mut keywords_found) = (0, 0, 0);
    for mut rng in seeds::cases(1000) {
        let (seed, lexer) = (rng.get_seed(), RandomLexer::new(&mut rng, false));
        let source = if lexer.is_utf8 { Haystack::Str } else { Haystack::Bytes };
        let rules = Vec::from_iter(lexer.rules.iter().enumerate().map(|(number, random)| Rule {
            priority: 100 * rng.usize(..if random.word.is_some() { 20 } else { 3 }) + number,
            action: if random.is_skipped { Action::Skip } else { Action::Other },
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
        let graph = FlowGraph::new(&nfa, rest.as_ref().unwrap_or(&whole), keywords);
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
                match by_graph(&graph, &nfa.symbols, text, start) {
                    _ if graph.blanks.covers(ByteSet::one(text[start])) => {
                        assert!(
                            expected.is_some_and(|token| lexer.rules[token.0].is_skipped),
                            "{case}"
                        );
                    }
                    (Exit::Accept { rule, end, is_name }, at, mark) => {
                        let end = if let End::Back(bytes) = end { at - bytes } else { mark };
                        let keywords = graph.keywords.as_ref().filter(|_| is_name);
                        let keyword =
                            keywords.and_then(|keywords| keyword(keywords, &text[start..end]));
                        assert_eq!(Some((keyword.unwrap_or(rule), end)), expected, "{case}");
                        (direct, keywords_found) =
                            (direct + 1, keywords_found + usize::from(keyword.is_some()));
                    }
                    (Exit::Table, ..) => {}
                    (exit, at, _) => assert_eq!(
                        (exit, at, expected),
                        (Exit::NoMatch, start + length, None),
                        "{case}"
                    ),
                }
                start = expected.map_or(start + length, |token| token.1);
            }
        }
    }
    assert!(
        2 * direct > tokens && 50 * keywords_found > tokens,
        "{tokens}, {direct}, {keywords_found}"
    );
}
