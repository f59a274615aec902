//! A flow graph comes in, and the body of a function that scans one token goes out, as Rust source.
//!
//! The code of every block ends in a jump. Bindings have names that no constant of the user's is
//! likely to have.

use super::byte_tests::ByteTables;
use super::exits::{End, Exit};
use super::flow_graph::{Behind, Block, BlockId, FlowGraph, Fork, Note, Step, Target, wide_bytes};
use super::hot::likelihood;
use super::layout::{Layout, choice, sequence};
use super::rule::{Action, Rule};
use crate::tables::bytes::ByteSet;
use automata_common::sorting::sort_by;
use std::cmp::Reverse;

/// How many of the ways to start a token get a branch of their own.
const LIKELY_ARMS: usize = 3;

/// `next_tier` is the function that a token is handed on to.
pub(super) fn body(
    graph: &FlowGraph,
    rules: &[Rule],
    next_tier: &str,
    tables: &mut ByteTables,
) -> String {
    let layout = Layout::new(&graph.blocks);
    let mut writer = Writer { graph, rules, layout: &layout, head: 0, tables };
    let blanks = writer.blanks();
    let parts = (0..layout.components.len())
        .map(|number| (format!("'c{number}"), writer.component(number)));
    let mut blocks = sequence(parts.collect());
    if blocks.contains("break 'name") {
        blocks = format!(
            "let __rule = 'name: {{ {blocks} }};
            __place.end = __at;
            return KEYWORDS.rule(__text, __start, __at, __rule);"
        );
    }
    let mut locals = String::new();
    for (name, declaration) in [
        ("__state", "let mut __state: rt::usize;"),
        ("__mark", "let mut __mark = __at;"),
        ("__last", "let mut __last = rt::NO_MATCH;"),
    ] {
        locals += if blocks.contains(name) { declaration } else { "" };
    }
    format!(
        "let (__len, mut __at) = (__text.len(), __from);
        let mut __start;
        'token: loop {{ {blanks} {locals} {blocks} }}
        {next_tier}(__text, __start, __place)"
    )
}

struct Writer<'a> {
    graph: &'a FlowGraph,
    rules: &'a [Rule],
    layout: &'a Layout,
    /// The head that is being written.
    head: BlockId,
    tables: &'a mut ByteTables,
}

impl Writer<'_> {
    /// Passes over blanks, and notes the token's start. Blanks at the end of a partial source may
    /// yet go on, so the table is given those too.
    fn blanks(&mut self) -> String {
        let start = "__start = __at; __place.start = __at;";
        if self.graph.blanks == ByteSet::default() {
            return start.into();
        }
        format!(
            "__start = __at; {}
            if __at >= __len {{ if __place.is_partial {{ break 'token; }} {} }}
            {start}",
            self.tables.run(self.graph.blanks, 2),
            self.exit(Exit::NoToken)
        )
    }

    fn component(&mut self, number: usize) -> String {
        let component = &self.layout.components[number];
        let mut parts = Vec::new();
        for &head in &component.heads {
            self.head = head;
            parts.push((format!("'b{head}"), self.block(head)));
        }
        let body = if component.is_flat {
            choice(
                "__state",
                component.heads.iter().zip(parts).map(|(head, part)| (head.to_string(), part.1)),
            )
        } else {
            if component.entries.len() > 1 {
                let jumps = component
                    .entries
                    .iter()
                    .map(|head| (head.to_string(), format!("break 'b{head};")));
                parts.insert(0, (String::new(), choice("__state", jumps)));
            }
            sequence(parts)
        };
        if body.contains(&format!("continue 'l{number};")) {
            format!("'l{number}: loop {{ {body} }}")
        } else {
            body
        }
    }

    fn block(&mut self, block: BlockId) -> String {
        // The table may know that this leads nowhere.
        let is_adrift = self.graph.is_adrift[block];
        let guard = if is_adrift { "if __place.is_foreseen(__at) { break 'token; }" } else { "" };
        let code = match &self.graph.blocks[block] {
            Block::Behind(behind) => self.behind(behind),
            Block::Literal(bytes, target) => format!(
                "if !rt::has_literal(__text, __at, b\"{}\") {{ break 'token; }} __at += {}; {}",
                bytes.escape_ascii(),
                bytes.len(),
                self.target(*target)
            ),
            Block::Fork(fork) => self.fork(block, fork),
        };
        format!("{guard} {code}")
    }

    fn behind(&mut self, behind: &Behind) -> String {
        let mut arms = Vec::from_iter(
            behind.by_byte.iter().map(|&(bytes, target)| (bytes, self.target(target))),
        );
        let otherwise = arms.remove(0).1;
        let at_start = match behind.at_start {
            Some(target) => format!("else {{ {} }}", self.target(target)),
            None => String::new(),
        };
        format!(
            "if __start > 0 {{ {} }} {at_start} {otherwise}",
            self.tables.by_byte("__start - 1", arms)
        )
    }

    fn fork(&mut self, block: BlockId, fork: &Fork) -> String {
        let mut arms =
            Vec::from_iter(fork.by_byte.iter().map(|&(bytes, step)| (bytes, self.step(step, "1"))));
        if !fork.by_column.is_empty() {
            arms.push((wide_bytes(), self.wide(block, fork)));
        }
        let choice =
            if block == 0 { self.entry(fork, arms) } else { self.tables.by_byte("__at", arms) };
        let run = self.run(block, fork) + &note(fork);
        let at_end = if fork.at_end == fork.otherwise {
            String::new()
        } else {
            format!("else {{ {} }}", self.exit(fork.at_end))
        };
        let partial = if fork.at_end == Exit::HandOn && at_end.is_empty() {
            ""
        } else {
            "else if __place.is_partial { break 'token; }"
        };
        let code = format!(
            "{run} if __at < __len {{ {choice} }} {partial} {at_end} {}",
            self.exit(fork.otherwise)
        );
        if code.contains(&format!("continue 'r{block};")) {
            format!("'r{block}: loop {{ {code} }}")
        } else {
            code
        }
    }

    /// The choice by a token's first byte. The likeliest arms get branches of their own, which a
    /// processor guesses better than a jump through a table.
    fn entry(&mut self, fork: &Fork, mut arms: Vec<(ByteSet, String)>) -> String {
        let singles = &self.graph.singles;
        if let Some(bytes) = singles.iter().map(|single| single.0).reduce(|all, bytes| all | bytes)
        {
            let table = self.tables.name(singles.iter().copied());
            let code =
                format!("__place.end = __at + 1; return rt::byte_entry({table}, __text[__at]);");
            arms.push((bytes, code));
        }
        let is_error = |bytes| fork.by_byte.contains(&(bytes, Step::ERROR));
        let rank = |bytes| (is_error(bytes), Reverse(likelihood(bytes)));
        sort_by(&mut arms, |a, b| rank(a.0).cmp(&rank(b.0)));
        let rest = arms.split_off(LIKELY_ARMS.min(arms.len()));
        let branch = |(bytes, code)| format!("if {} {{ {code} }}", self.tables.test(bytes));
        String::from_iter(arms.into_iter().map(branch)) + &self.tables.by_byte("__at", rest)
    }

    /// The run of `fork`. Where that is likely to be short, its first bytes are taken singly.
    fn run(&mut self, block: BlockId, fork: &Fork) -> String {
        let letters = (fork.run & ByteSet::range(b'a'..=b'z')).len();
        let is_wide = fork.by_column.iter().any(|arm| arm.1 == Step::Take(Target::Block(block)));
        let singly = match fork.run.len() {
            0 => return String::new(),
            // A run after a wide character is mostly empty, and so are those of blanks and digits.
            _ if is_wide || letters < 26 / 2 => 1,
            // A run of most bytes that is left and taken up again is a string's, whose escapes come in crowds.
            100.. if self.graph.is_on_cycle(block) => 4,
            _ => 0,
        };
        self.tables.run(fork.run, singly)
    }

    /// Decodes a character. A block that it leads back to reads any more of them before its next run.
    fn wide(&mut self, block: BlockId, fork: &Fork) -> String {
        let (mut arms, mut repeats) = (Vec::new(), false);
        for (columns, step) in &fork.by_column {
            let pattern = columns.iter().map(usize::to_string).collect::<Vec<_>>().join(" | ");
            if *step == Step::Take(Target::Block(block)) {
                repeats = true;
                let mark = note(fork);
                arms.push((pattern, format!("__at += __width; {mark} if __at >= __len || __text[__at] < 128 {{ continue 'r{block}; }}")));
            } else {
                arms.push((pattern, self.step(*step, "__width")));
            }
        }
        arms.push((String::new(), if repeats { "break;".into() } else { String::new() }));
        let code = format!(
            "let (__column, __width) = COLUMNS.symbol(__text, __at); {}",
            choice("__column", arms)
        );
        if repeats { format!("loop {{ {code} }}") } else { code }
    }

    fn step(&mut self, step: Step, width: &str) -> String {
        match step {
            Step::Take(target) => format!("__at += {width}; {}", self.target(target)),
            Step::Enter(block) => self.target(Target::Block(block)),
            Step::Stop(exit) => self.exit(exit),
        }
    }

    fn target(&mut self, target: Target) -> String {
        let block = match target {
            Target::Block(block) => block,
            Target::Exit(exit) => return self.exit(exit),
        };
        let Some((number, _)) = self.layout.places[block] else { return self.block(block) };
        if self.layout.is_direct(self.head, block) {
            return format!("break 'b{block};");
        }
        let is_shared = self.layout.components[number].entries.len() > 1;
        let state = if is_shared { format!("__state = {block};") } else { String::new() };
        match self.layout.places[self.head] {
            Some((own, _)) if own == number => format!("{state} continue 'l{number};"),
            _ => format!("{state} break 'c{number};"),
        }
    }

    fn exit(&self, exit: Exit) -> String {
        let to_mark = match self.graph.is_adrift.contains(&true) {
            true => "if __at - __mark > rt::SHORT_WAY { break 'token; } __at = __mark;",
            false => "__at = __mark;",
        };
        match exit {
            Exit::Accept { rule, end, is_name } => {
                let back = match end {
                    End::Back(0) => String::new(),
                    End::Back(bytes) => format!("__at -= {bytes};"),
                    End::Mark => to_mark.into(),
                };
                match self.rules[rule].action {
                    _ if is_name => format!("{back} break 'name {rule};"),
                    Action::Skip => format!("{back} continue 'token;"),
                    _ => format!("{back} __place.end = __at; return {rule};"),
                }
            }
            Exit::Recall => {
                let give = match self.graph.has_keywords {
                    true => "break 'name __last;",
                    false => "__place.end = __at; return __last;",
                };
                format!("if __last == rt::NO_MATCH {{ break 'token; }} {to_mark} {give}")
            }
            Exit::NoMatch => "__place.end = __at; return rt::NO_MATCH;".into(),
            Exit::NoToken => {
                "__place.start = __at; __place.end = __at; return rt::NO_TOKEN;".into()
            }
            Exit::HandOn => "break 'token;".into(),
        }
    }
}

fn note(fork: &Fork) -> String {
    match fork.note {
        Note::Nothing => String::new(),
        Note::End => "__mark = __at;".into(),
        Note::Match(rule) => format!("__mark = __at; __last = {rule};"),
        Note::Unsure => "__last = rt::NO_MATCH;".into(),
    }
}
