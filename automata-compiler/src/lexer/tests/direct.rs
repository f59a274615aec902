//! Runs a flow graph as its code would run.

use super::symbol;
use crate::lexer::RuleId;
use crate::lexer::exits::{End, Exit};
use crate::lexer::flow_graph::{Block, FlowGraph, Note, Step, Target};
use crate::lexer::keywords::Keywords;
use crate::lexer::symbols::Symbols;
use crate::tables::bytes::ByteSet;

pub(super) enum Outcome {
    Token { rule: RuleId, end: usize, is_keyword: bool },
    Error { end: usize },
    HandedOn,
}

/// The variables of the code.
#[derive(Default)]
struct Locals {
    at: usize,
    mark: usize,
    last: Option<RuleId>,
}

/// What `graph` makes of the token at `start`, which is no blank.
pub(super) fn scan(
    graph: &FlowGraph,
    keywords: Option<&Keywords>,
    symbols: &Symbols,
    text: &[u8],
    start: usize,
) -> Outcome {
    if let Some(&(_, rule)) = graph.singles.iter().find(|single| has(single.0, text, start)) {
        return Outcome::Token { rule, end: start + 1, is_keyword: false };
    }
    let mut locals = Locals { at: start, ..Locals::default() };
    let exit = walk(graph, symbols, text, &mut locals);
    let (rule, end, is_name) = match (exit, locals.last) {
        (Exit::Accept { rule, end: End::Back(bytes), is_name }, _) => {
            (rule, locals.at - bytes, is_name)
        }
        (Exit::Accept { rule, end: End::Mark, is_name }, _) => (rule, locals.mark, is_name),
        (Exit::Recall, Some(rule)) => (rule, locals.mark, true),
        (Exit::Recall | Exit::HandOn, _) => return Outcome::HandedOn,
        (Exit::NoMatch, _) => return Outcome::Error { end: locals.at },
        (Exit::NoToken, _) => panic!("the text goes on"),
    };
    let keyword = keywords.filter(|_| is_name).and_then(|it| keyword(it, &text[start..end]));
    Outcome::Token { rule: keyword.unwrap_or(rule), end, is_keyword: keyword.is_some() }
}

fn has(bytes: ByteSet, text: &[u8], at: usize) -> bool {
    text.get(at).is_some_and(|&byte| bytes.covers(ByteSet::one(byte)))
}

fn walk(graph: &FlowGraph, symbols: &Symbols, text: &[u8], locals: &mut Locals) -> Exit {
    let Locals { at, mark, last } = locals;
    let (start, mut target) = (*at, Target::Block(0));
    loop {
        let fork = match target {
            Target::Exit(exit) => return exit,
            Target::Block(block) => match &graph.blocks[block] {
                Block::Fork(fork) => fork,
                Block::Behind(behind) => {
                    let arm =
                        |at| behind.by_byte.iter().find(|arm| has(arm.0, text, at)).unwrap().1;
                    let at_start = behind.at_start.unwrap_or(behind.by_byte[0].1);
                    target = start.checked_sub(1).map_or(at_start, arm);
                    continue;
                }
                Block::Literal(bytes, _) if !text[*at..].starts_with(bytes) => return Exit::HandOn,
                Block::Literal(bytes, next) => {
                    (target, *at) = (*next, *at + bytes.len());
                    continue;
                }
            },
        };
        while has(fork.run, text, *at) {
            *at += 1;
        }
        match fork.note {
            Note::Nothing => {}
            Note::End => *mark = *at,
            Note::Match(rule) => (*mark, *last) = (*at, Some(rule)),
            Note::Unsure => *last = None,
        }
        let Some((column, length)) = symbol(symbols, text, *at) else { return fork.at_end };
        let by_column =
            fork.by_column.iter().find(|arm| text[*at] >= 0x80 && arm.0.contains(&column));
        let by_byte = fork.by_byte.iter().find(|arm| has(arm.0, text, *at));
        match by_byte.map(|arm| (arm.1, 1)).or(by_column.map(|arm| (arm.1, length))) {
            Some((Step::Take(next), length)) => (target, *at) = (next, *at + length),
            Some((Step::Enter(block), _)) => target = Target::Block(block),
            Some((Step::Stop(exit), _)) => return exit,
            None => return fork.otherwise,
        }
    }
}

fn keyword(keywords: &Keywords, name: &[u8]) -> Option<RuleId> {
    let mut known = keywords.keywords.iter().filter(|keyword| keyword.spelling.len() == name.len());
    let found = known.find(|keyword| {
        let folded = name.iter().zip(&keyword.cases).map(|(byte, case)| byte | case);
        folded.eq(keyword.spelling.iter().copied())
    });
    found.map(|keyword| keyword.rule)
}
