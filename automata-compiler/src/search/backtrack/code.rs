//! A program comes in, and the body of a Rust function goes out, with a statement for each operation.
//!
//! Rust has no `goto`, so each place that is jumped to is the end of a labelled block. A jump forwards
//! is a `break`. A jump backwards, or to a choice point, goes round one loop with a `match` at its head.

use super::op::{Guard, Lazy, Lead, Op, Pc, Probe, Run, Symbol};
use super::sets::{Set, SetId};
use crate::search::context::{needs_characters, truth_table};
use crate::search::frequency::Text;
use crate::tables::bytes::{ByteSet, FoldedRange};
use automata_core::internals::{Around, Look, Side};
use std::fmt::Write;

/// Statements about `__m`, a `Machine`, which give an `Outcome`.
#[derive(Clone, Debug)]
pub struct Code {
    pub source: String,
    /// `BYTES0` and on, each of which has eight sets of bytes as its bits.
    pub tables: Vec<[u8; 256]>,
}

pub(super) fn generate(ops: &[Op], sets: &[Set]) -> Code {
    let mut writer = Writer {
        sets,
        byte_sets: Vec::new(),
        arms: String::new(),
        is_label: vec![false; ops.len()],
    };
    let mut is_loop_head = vec![false; ops.len()];
    let statements: Vec<_> = ops.iter().enumerate().map(|(pc, op)| writer.op(pc, op)).collect();
    for (pc, op) in ops.iter().enumerate() {
        op.target().filter(|&to| to <= pc).into_iter().for_each(|to| is_loop_head[to] = true);
    }
    for head in (0..ops.len()).filter(|&pc| is_loop_head[pc]) {
        let jump = writer.jump(head);
        writer.arm(ops.len() + head, &jump);
    }

    let mut body = String::new();
    (0..ops.len())
        .rev()
        .filter(|&pc| writer.is_label[pc])
        .for_each(|pc| body += &format!("'op{pc}: {{ "));
    if !writer.arms.is_empty() {
        body += &format!(
            "match __m.pc() {{ rt::START => {{}} {} _ => return __m.failure(), }}\n",
            writer.arms
        );
    }
    for (pc, statement) in statements.iter().enumerate() {
        body += if writer.is_label[pc] { "}\n" } else { "\n" };
        body += statement;
    }
    let source = match (writer.arms.is_empty(), body.contains("'fail")) {
        (_, false) => body,
        (true, true) => format!("'fail: {{ {body} }} __m.fail()"),
        (false, true) => {
            let label = if is_loop_head.contains(&true) { "'again: " } else { "" };
            format!("{label}loop {{ 'fail: {{ {body} }} __m.backtrack(); }}")
        }
    };
    let table = |eight: &[ByteSet]| {
        let mut table = [0; 256];
        for (bit, set) in eight.iter().enumerate() {
            set.iter().for_each(|byte| table[usize::from(byte)] |= 1 << bit);
        }
        table
    };
    Code { source, tables: writer.byte_sets.chunks(8).map(table).collect() }
}

struct Writer<'a> {
    sets: &'a [Set],
    byte_sets: Vec<ByteSet>,
    /// The arms of the `match`: where each choice point resumes, and each loop starts again.
    arms: String,
    is_label: Vec<bool>,
}

fn require(condition: &str) -> String {
    format!("if !{condition} {{ break 'fail; }}")
}

fn count(max: Option<u32>) -> String {
    max.map_or_else(|| "rt::UNBOUNDED".into(), |max| max.to_string())
}

impl Writer<'_> {
    fn jump(&mut self, to: Pc) -> String {
        self.is_label[to] = true;
        format!("break 'op{to};")
    }

    fn arm(&mut self, number: usize, statements: &str) {
        _ = write!(self.arms, "{number} => {{ {statements} }} ");
    }

    fn op(&mut self, pc: Pc, op: &Op) -> String {
        match op {
            Op::Read(symbols) => self.read(symbols),
            Op::Run(run) => self.run(pc, run),
            Op::Lazy(lazy) => self.lazy(pc, lazy),
            Op::Assert(Look::Start) => require("__m.is_at_start()"),
            Op::Assert(Look::End) => require("__m.is_at_end()"),
            Op::Assert(look) => require(&format!(
                "__m.holds({:#x}, {})",
                truth_table(*look),
                needs_characters(*look)
            )),
            Op::Peek(set, Around { side, is_negated }) => {
                let test = if *side == Side::Ahead { "is_before" } else { "is_after" };
                format!(
                    "if {}__m.{test}({}) {{ break 'fail; }}",
                    if *is_negated { "" } else { "!" },
                    set.0
                )
            }
            Op::ReadBack(set) => require(&format!("__m.read_back({})", set.0)),
            Op::Enter { exit, is_negated, guard, .. } => {
                let otherwise = if *is_negated { self.jump(*exit) } else { "break 'fail;".into() };
                self.arm(pc, &otherwise);
                let test =
                    guard.map(|guard| format!("if !{} {{ {otherwise} }}", self.guard(guard)));
                format!("{} __m.push({pc});", test.unwrap_or_default())
            }
            Op::Cut { enter, is_negated: true } => format!("__m.cut({enter}); break 'fail;"),
            Op::Cut { enter, .. } => require(&format!("__m.cut({enter})")),
            Op::Save(save) => {
                let keep = if save.is_undone {
                    format!("__m.keep({});", save.slot)
                } else {
                    String::new()
                };
                format!(
                    "{keep}__m.{}({});",
                    if save.is_behind { "save_behind" } else { "save" },
                    save.slot
                )
            }
            Op::Fork(fork) => {
                let (first, jump) = (self.guard(fork.first), self.jump(fork.other));
                let mut statements = format!("if !{first} {{ {jump} }}");
                if op.is_choice() {
                    self.arm(pc, &jump);
                    statements += &match fork.commits {
                        true => format!("__m.commit({pc});"),
                        false => format!("if {} {{ __m.push({pc}); }}", self.guard(fork.second)),
                    };
                }
                statements
            }
            Op::Jump(to) if *to <= pc => {
                format!("__m.go_to({}); continue 'again;", self.is_label.len() + to)
            }
            Op::Jump(to) => self.jump(*to),
            Op::Enough => "if __m.takes_any() { return __m.success(); }".into(),
            Op::Match => "return __m.success();".into(),
        }
    }

    /// The table and the mask that test `bytes`.
    fn table(&mut self, bytes: ByteSet) -> String {
        let number = self.byte_sets.iter().position(|&known| known == bytes).unwrap_or_else(|| {
            self.byte_sets.push(bytes);
            self.byte_sets.len() - 1
        });
        format!("BYTES{}, {}", number / 8, 1 << (number % 8))
    }

    fn test(&mut self, offset: usize, bytes: ByteSet) -> String {
        match bytes.as_folded_range() {
            Some(FoldedRange { fold, low, high }) => {
                format!("__m.in_range({offset}, {fold}, {low}, {high})")
            }
            None => format!("__m.in_table({offset}, {})", self.table(bytes)),
        }
    }

    fn guard(&mut self, Guard { bytes, at_end }: Guard) -> String {
        match (bytes.len(), at_end) {
            (0, true) => "__m.is_at_end()".into(),
            (256, true) => "__m.has(0)".into(),
            (_, true) => format!("(__m.is_at_end() || {})", self.test(0, bytes)),
            (_, false) => self.test(0, bytes),
        }
    }

    /// Tests one-byte symbols a word at a time, and decodes only if that fails on other bytes.
    fn read(&mut self, symbols: &[Symbol]) -> String {
        let narrow = |symbol: &Symbol| match *symbol {
            Symbol::Byte(byte) => ByteSet::one(byte),
            Symbol::Set(set) => self.sets[set.0].narrow,
        };
        let bytes: Vec<_> = symbols.iter().map(narrow).collect();
        let has_wide =
            symbols.iter().any(|s| matches!(s, Symbol::Set(set) if self.sets[set.0].has_wide));
        let length = symbols.len();
        let decode = || format!("__m.read(b\"{}\")", Symbol::table(symbols).escape_ascii());
        if has_wide && bytes.contains(&ByteSet::default()) {
            return require(&decode());
        }
        let (mut tests, mut offset) = (format!("__m.has({length})"), 0);
        while offset < length {
            let (test, width) = self.word(offset, &bytes[offset..]);
            (tests, offset) = (tests + " && " + &test, offset + width);
        }
        let otherwise = match has_wide {
            true => format!("if !(__m.has_wide::<{length}>() && {})", decode()),
            false => String::new(),
        };
        format!("if {tests} {{ __m.advance({length}); }} else {otherwise} {{ break 'fail; }}")
    }

    /// One test of the first few of `bytes`, and how many.
    fn word(&mut self, offset: usize, bytes: &[ByteSet]) -> (String, usize) {
        let mut ranges: Vec<_> =
            bytes.iter().take(8).map_while(|set| set.as_folded_range()).collect();
        // Arithmetic on a whole word tests ranges of ASCII only.
        let exact = ranges.iter().take_while(|range| range.low == range.high).count();
        ranges.truncate(exact.max(ranges.iter().take_while(|range| range.high.is_ascii()).count()));
        let width = ranges.len();
        if width < 2 {
            return (self.test(offset, bytes[0]), 1);
        }
        let word = |byte: fn(&FoldedRange) -> u8| {
            ranges.iter().rev().fold(0, |word, r| word << 8 | u64::from(byte(r)))
        };
        let (fold, low, high) = (word(|r| r.fold), word(|r| r.low), word(|r| r.high));
        (format!("__m.in_ranges::<{width}>({offset}, {fold:#x}, {low:#x}, {high:#x})"), width)
    }

    /// Passes over up to `max` members of `set`. Runs that are likely to be short take no vectors.
    fn scan(&mut self, set: SetId, min: u32, max: Option<u32>, limit: &str) -> String {
        let Set { narrow, has_wide, needs_decoding, .. } = self.sets[set.0];
        let is_short =
            max.is_some_and(|max| max <= 8) || (min < 8 && Text::Ascii.share(narrow) < 0.3);
        let (pass, needs_decoding) = match is_short {
            true => (format!("__m.step_over({}, {limit});", self.table(narrow)), has_wide),
            false => (format!("__m.scan({}, {limit});", set.0), needs_decoding),
        };
        if needs_decoding { format!("{pass} __m.decode_on({}, {limit});", set.0) } else { pass }
    }

    fn run(&mut self, pc: Pc, run: &Run) -> String {
        let Run { set, min, max, lead, .. } = *run;
        let scanned = max.filter(|_| lead != Lead::EndsWithRun);
        let mut statements = self.scan(set, min, scanned, &count(scanned));
        match lead {
            Lead::Nothing => {}
            Lead::SkipsRun => statements += &format!("__m.skip_run({});", count(max)),
            Lead::EndsWithRun => {
                statements += &require(&format!("__m.ends_with_run({})", count(max)))
            }
        }
        if min > 0 {
            statements += &require(&format!("__m.has_counted({min})"));
        }
        if let Some(probe @ Probe { overlap, memo, left, guard, .. }) = &run.give_back {
            let give_back =
                require(&format!("__m.give_back(b\"{}\")", probe.table().escape_ascii()));
            let test = self.guard(*guard);
            let jump = self.jump(pc + 1);
            self.arm(pc, &format!("{give_back} __m.push_run({pc}); {jump}"));
            statements += &format!("__m.set_floor({min});");
            if *overlap > 0 {
                statements += &require(&format!("__m.shorten({overlap})"));
            }
            if let Some(memo) = memo {
                statements += &require(&format!("__m.skip_tried({memo})"));
            }
            if let Some(left) = left {
                let most = count(left.max.and_then(|max| max.try_into().ok()));
                statements += &require(&format!("__m.leave({}, {most})", left.min));
            }
            statements += &format!("if !{test} {{ {give_back} }} __m.push_run({pc});");
        }
        statements
    }

    fn lazy(&mut self, pc: Pc, lazy: &Lazy) -> String {
        let scan = self.scan(lazy.skipped, 0, lazy.max, "__m.allowance()");
        let rest = format!("{scan} __m.push_lazy({pc});");
        let (mut entry, mut note) = (String::new(), String::new());
        if lazy.lead != Lead::Nothing {
            note += "__m.skip_lazy();";
        }
        if let Some(memo) = lazy.memo {
            entry = require(&format!("__m.is_untried({memo})"));
            note += &format!("__m.note_tried({memo});");
        }
        let jump = self.jump(pc + 1);
        self.arm(
            pc,
            &format!("if !__m.take_one({}) {{ {note} break 'fail; }} {rest} {jump}", lazy.set.0),
        );
        format!("{entry}__m.allow({}); {rest}", count(lazy.max))
    }
}
