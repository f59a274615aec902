//! A flow graph comes in, and the body of `scan` goes out, as Rust source with the byte tables that it names.
//!
//! The code of every block ends in a jump. Bindings have names that no constant of the user's is
//! likely to have.

use super::exits::{End, Exit};
use super::flow_graph::{Behind, Block, BlockId, FlowGraph, Fork, Step, Target, wide_bytes};
use super::layout::{Layout, choice, sequence};
use super::ranges::{Cover, spans};
use super::rule::{Action, Rule};
use crate::tables::bytes::ByteSet;

/// A choice among more stretches of bytes than this goes through a table.
const MOST_COMPARISONS: usize = 4;

pub(super) struct Code {
    pub(super) source: String,
    /// `BYTES0`, `BYTES1` and so on.
    pub(super) tables: Vec<[u8; 256]>,
}

impl Code {
    pub(super) fn new(graph: &FlowGraph, rules: &[Rule]) -> Self {
        let layout = Layout::new(&graph.blocks);
        let mut writer = Writer { graph, rules, layout: &layout, head: 0, tables: Vec::new() };
        let blanks = writer.blanks();
        let parts = (0..layout.components.len())
            .map(|number| (format!("'c{number}"), writer.component(number)));
        let mut blocks = sequence(parts.collect());
        if graph.keywords.is_some() && blocks.contains("break 'name") {
            blocks = format!(
                "let __rule = 'name: {{ {blocks} }};
                return (KEYWORDS.rule(__text, __start, __at, __rule), __start, __at);"
            );
        }
        let has_state = layout.components.iter().any(|component| component.entries.len() > 1);
        let state = if has_state { "let mut __state: rt::usize;" } else { "" };
        let mark = if graph.has_marks { "let mut __mark = __at;" } else { "" };
        let source = format!(
            "let __len = __text.len();
            let mut __start;
            {state} {mark}
            'token: loop {{ {blanks} {blocks} }}
            TABLE.scan(__text, __start, __is_partial, __memo)"
        );
        Self { source, tables: writer.tables }
    }
}

struct Writer<'a> {
    graph: &'a FlowGraph,
    rules: &'a [Rule],
    layout: &'a Layout,
    /// The head that is being written.
    head: BlockId,
    tables: Vec<[u8; 256]>,
}

impl Writer<'_> {
    fn table(&mut self, entries: impl IntoIterator<Item = (ByteSet, usize)>) -> String {
        let mut table = [0; 256];
        for (bytes, entry) in entries {
            bytes.iter().for_each(|byte| table[usize::from(byte)] = entry as u8);
        }
        let number = self.tables.iter().position(|known| *known == table).unwrap_or_else(|| {
            self.tables.push(table);
            self.tables.len() - 1
        });
        format!("BYTES{number}")
    }

    /// Passes over blanks, and notes the token's start. Blanks at the end of a partial source may
    /// yet go on, so the table is given those too.
    fn blanks(&mut self) -> String {
        if self.graph.blanks == ByteSet::default() {
            return "__start = __at;".into();
        }
        let (is_blank, run) = (self.next_is_in(self.graph.blanks), self.run(self.graph.blanks));
        format!(
            "__start = __at;
            if {is_blank} {{ __at += 1; if {is_blank} {{ {run} }} }}
            if __at >= __len {{ if __is_partial {{ break 'token; }} {} }}
            __start = __at;",
            self.exit(Exit::NoToken)
        )
    }

    fn next_is_in(&mut self, bytes: ByteSet) -> String {
        format!("__at < __len && rt::byte_entry({}, __text[__at]) != 0", self.table([(bytes, 1)]))
    }

    fn run(&mut self, bytes: ByteSet) -> String {
        let table = self.table([(bytes, 1)]);
        match Cover::new(bytes) {
            Some(Cover { is_inside, ranges }) if Some(bytes) == self.graph.names => format!(
                "__at = rt::run_in_window::<{is_inside}, {}>(__text, __at, {table}, &{ranges:?}, __window);",
                ranges.len()
            ),
            Some(Cover { is_inside, ranges }) => format!(
                "__at = rt::run_by_vectors::<{is_inside}, {}>(__text, __at, {table}, &{ranges:?});",
                ranges.len()
            ),
            None => format!("__at = rt::run_by_bytes(__text, __at, {table});"),
        }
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
        let guard = if is_adrift { "if __memo.reaches(__at) { break 'token; }" } else { "" };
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
        format!("if __start > 0 {{ {} }} {at_start} {otherwise}", self.by_byte("__start - 1", arms))
    }

    fn fork(&mut self, block: BlockId, fork: &Fork) -> String {
        let (mut arms, mut units) = (Vec::new(), Vec::new());
        for &(bytes, step) in &fork.by_byte {
            match step {
                Step::Take(Target::Exit(Exit::Accept {
                    rule: rule @ ..256,
                    end: End::Back(0),
                    is_name: false,
                })) if block == 0 && self.rules[rule].action == Action::Unit => {
                    units.push((bytes, rule));
                }
                _ => arms.push((bytes, self.step(step, "1"))),
            }
        }
        // Punctuation shares one arm, so no branch has to guess which mark is next.
        if let Some(bytes) = units.iter().map(|unit| unit.0).reduce(|all, bytes| all | bytes) {
            arms.push((
                bytes,
                format!(
                    "return (rt::byte_entry({}, __text[__at]), __start, __at + 1);",
                    self.table(units)
                ),
            ));
        }
        if !fork.by_column.is_empty() {
            arms.push((wide_bytes(), self.wide(block, fork)));
        }
        let mut run =
            if fork.run == ByteSet::default() { String::new() } else { self.run(fork.run) };
        // After a wide character the run is mostly empty, and a guessed branch is quicker to say so.
        if !run.is_empty()
            && fork.by_column.iter().any(|arm| arm.1 == Step::Take(Target::Block(block)))
        {
            run = format!("if {} {{ {run} }}", self.next_is_in(fork.run));
        }
        if self.marks(fork) {
            run += "__mark = __at;";
        }
        let at_end = if fork.at_end == fork.otherwise {
            String::new()
        } else {
            format!("else {{ {} }}", self.exit(fork.at_end))
        };
        let partial = if fork.at_end == Exit::Table && at_end.is_empty() {
            ""
        } else {
            "else if __is_partial { break 'token; }"
        };
        let code = format!(
            "{run} if __at < __len {{ {} }} {partial} {at_end} {}",
            self.by_byte("__at", arms),
            self.exit(fork.otherwise)
        );
        if code.contains(&format!("continue 'r{block};")) {
            format!("'r{block}: loop {{ {code} }}")
        } else {
            code
        }
    }

    /// Whether `fork` notes each place where it matches, for a later block to go back to.
    fn marks(&self, fork: &Fork) -> bool {
        self.graph.has_marks && matches!(fork.otherwise, Exit::Accept { end: End::Back(0), .. })
    }

    /// Runs the arm of the byte at `at`, if it has one.
    fn by_byte(&mut self, at: &str, mut arms: Vec<(ByteSet, String)>) -> String {
        let stretches: Vec<_> = arms.iter().map(|arm| spans(arm.0)).collect();
        let (subject, patterns): (_, Vec<String>) =
            if stretches.iter().flatten().count() <= MOST_COMPARISONS || arms.len() > 255 {
                let pattern = |&(low, high): &(u8, u8)| {
                    if low == high { low.to_string() } else { format!("{low}..={high}") }
                };
                let patterns = stretches
                    .iter()
                    .map(|spans| spans.iter().map(pattern).collect::<Vec<_>>().join(" | "));
                (format!("__text[{at}]"), patterns.collect())
            } else {
                let table = self.table(arms.iter().map(|arm| arm.0).zip(1..));
                (
                    format!("rt::byte_entry({table}, __text[{at}])"),
                    (1..=arms.len()).map(|arm| arm.to_string()).collect(),
                )
            };
        arms.push((ByteSet::default(), String::new()));
        choice(
            &subject,
            patterns
                .into_iter()
                .chain([String::new()])
                .zip(arms)
                .map(|(pattern, arm)| (pattern, arm.1)),
        )
    }

    /// Decodes a character. A block that it leads back to reads any more of them before its next run.
    fn wide(&mut self, block: BlockId, fork: &Fork) -> String {
        let (mut arms, mut repeats) = (Vec::new(), false);
        for (columns, step) in &fork.by_column {
            let pattern = columns.iter().map(usize::to_string).collect::<Vec<_>>().join(" | ");
            if *step == Step::Take(Target::Block(block)) {
                repeats = true;
                let mark = if self.marks(fork) { "__mark = __at;" } else { "" };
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
        match exit {
            Exit::Accept { rule, end, is_name } => {
                let back = match end {
                    End::Back(0) => String::new(),
                    End::Back(bytes) => format!("__at -= {bytes};"),
                    End::Mark if self.graph.is_adrift.contains(&true) => {
                        "if __at - __mark > rt::SHORT_WAY { break 'token; } __at = __mark;".into()
                    }
                    End::Mark => "__at = __mark;".into(),
                };
                match self.rules[rule].action {
                    _ if is_name => format!("{back} break 'name {rule};"),
                    Action::Skip => format!("{back} continue 'token;"),
                    _ => format!("{back} return ({rule}, __start, __at);"),
                }
            }
            Exit::NoMatch => "return (rt::NO_MATCH, __start, __at);".into(),
            Exit::NoToken => "return (rt::NO_TOKEN, __at, __at);".into(),
            Exit::Table => "break 'token;".into(),
        }
    }
}
