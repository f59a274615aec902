//! Instruction selection. Operations come in, and the statements that carry them out go out.

use super::listing::{Instruction as I, Label, Listing, Statement, Target};
use super::op::{Fork, Guard, Lazy, Lead, Op, Pc, Probe, Run, Symbol};
use super::probe::further;
use super::sets::{Set, SetId};
use crate::search::context::{needs_characters, truth_table};
use crate::search::frequency::Text;
use crate::tables::bytes::{ByteSet, FoldedRange};
use automata_core::internals::{Around, Look, Side};
use std::mem::take;

/// The statements, and the tables of the tests that they name.
pub(super) fn select(ops: &[Op], sets: &[Set]) -> (Listing, Vec<u8>) {
    // Operation `pc` has the label `pc`, and resumes at the label `ops.len() + pc`.
    let listing = Listing {
        labels: 2 * ops.len(),
        body: Vec::with_capacity(4 * ops.len()),
        ..Listing::default()
    };
    let mut selector = Selector { sets, tests: Vec::new(), listing, ops };
    let mut is_target = vec![false; ops.len() + 1];
    for (pc, op) in ops.iter().enumerate() {
        op.target().into_iter().for_each(|to| is_target[to] = true);
        is_target[pc + 1] |= op.is_choice() && op.target().is_none();
    }
    for (pc, op) in ops.iter().enumerate() {
        is_target[pc].then(|| selector.mark(Label(pc)));
        selector.op(pc, op);
    }
    selector.listing.tidy();
    let mut tables = vec![0; 256 * selector.tests.len().div_ceil(8)];
    for (number, test) in selector.tests.iter().enumerate() {
        test.iter()
            .for_each(|byte| tables[number / 8 * 256 + usize::from(byte)] |= 1 << (number % 8));
    }
    (selector.listing, tables)
}

struct Selector<'a> {
    sets: &'a [Set],
    tests: Vec<ByteSet>,
    listing: Listing,
    ops: &'a [Op],
}

fn to(pc: Pc) -> Target {
    Target::To(Label(pc))
}

impl Selector<'_> {
    #[inline(never)]
    fn add(&mut self, statement: Statement) {
        self.listing.body.push(statement);
    }

    fn mark(&mut self, label: Label) {
        self.add(Statement::Mark(label));
    }

    #[inline(never)]
    fn call(&mut self, instruction: I) {
        self.add(Statement::Do(instruction));
    }

    #[inline(never)]
    fn require(&mut self, test: I) {
        self.add(Statement::If(test, false, Target::Fail));
    }

    /// Adds what `inner` does, and lets it jump to its own end.
    fn scope(&mut self, inner: impl FnOnce(&mut Self, Target)) {
        let end = Label(self.listing.labels);
        self.listing.labels += 1;
        inner(self, Target::To(end));
        self.mark(end);
    }

    fn resumption(&self, pc: Pc) -> Label {
        Label(self.ops.len() + pc)
    }

    /// Has the choice points of operation `pc` do what `inner` does, and then jump to `next`.
    fn on_resuming(&mut self, pc: Pc, next: Target, inner: impl FnOnce(&mut Self)) {
        let body = take(&mut self.listing.body);
        inner(self);
        self.add(Statement::Goto(next));
        let statements = std::mem::replace(&mut self.listing.body, body);
        self.listing.resumptions.push((self.resumption(pc), statements));
    }

    fn op(&mut self, pc: Pc, op: &Op) {
        match *op {
            Op::Read(ref symbols) => self.read(symbols),
            Op::Run(ref run) => self.run(pc, run),
            Op::Lazy(ref lazy) => self.lazy(pc, lazy),
            Op::Assert(Look::Start) => self.require(I::is_at_start()),
            Op::Assert(Look::End) => self.require(I::is_at_end()),
            Op::Assert(look) => self.require(I::holds(truth_table(look), needs_characters(look))),
            Op::Peek(SetId(set), Around { side, is_negated }) => {
                let test = if side == Side::Ahead { I::is_before(set) } else { I::is_after(set) };
                self.add(Statement::If(test, is_negated, Target::Fail));
            }
            Op::ReadBack(SetId(set)) => self.require(I::read_back(set)),
            Op::Enter { exit, is_negated, guard, .. } => {
                let otherwise = if is_negated { to(exit) } else { Target::Fail };
                guard.into_iter().for_each(|guard| self.unless(guard, otherwise));
                self.call(I::push(self.resumption(pc)));
                self.on_resuming(pc, otherwise, |_| {});
            }
            Op::Cut { enter, is_negated: false } => self.require(I::cut(self.resumption(enter))),
            Op::Cut { enter, is_negated: true } => {
                self.call(I::cut(self.resumption(enter)));
                self.add(Statement::Goto(Target::Fail));
            }
            Op::Save(save) => {
                let slot = save.slot as usize;
                (save.is_undone && save.is_behind).then(|| self.call(I::keep(slot)));
                self.call(match (save.is_behind, save.is_undone) {
                    (true, _) => I::save_behind(slot),
                    (false, true) => I::keep_and_save(slot),
                    (false, false) => I::save(slot),
                });
            }
            Op::Fork(Fork { other, first, second, commits }) => {
                self.unless(first, to(other));
                for (offset, bytes) in
                    if op.is_choice() { further(self.ops, pc + 1, self.sets) } else { Vec::new() }
                {
                    let test = self.test(offset, bytes, false);
                    self.add(Statement::If(test, false, to(other)));
                }
                match (op.is_choice(), commits) {
                    (false, _) => {}
                    (true, true) => self.call(I::commit(Label(other))),
                    (true, false) => self.scope(|this, end| {
                        (!second.covers(first)).then(|| this.unless(second, end));
                        this.call(I::push(Label(other)));
                    }),
                }
            }
            Op::Jump(target) => self.add(Statement::Goto(to(target))),
            Op::Enough => self.scope(|this, end| {
                this.add(Statement::If(I::wants_span(), true, end));
                this.add(Statement::Succeed);
            }),
            Op::Match => self.add(Statement::Succeed),
        }
    }

    /// The number of the test for `bytes`.
    fn table(&mut self, bytes: ByteSet) -> usize {
        self.tests.iter().position(|&known| known == bytes).unwrap_or_else(|| {
            self.tests.push(bytes);
            self.tests.len() - 1
        })
    }

    /// Tests the byte at `offset`, and if it `takes`, passes over it too.
    fn test(&mut self, offset: u8, bytes: ByteSet, takes: bool) -> I {
        match (bytes.as_folded_range(), takes) {
            (Some(FoldedRange { fold, low, high }), false) => {
                I::sees_range(offset, fold, low, high)
            }
            (Some(FoldedRange { fold, low, high }), true) => {
                I::takes_range(offset, fold, low, high)
            }
            (None, false) => I::sees_test(offset, self.table(bytes)),
            (None, true) => I::takes_test(offset, self.table(bytes)),
        }
    }

    /// Jumps if the next byte does not pass `guard`.
    fn unless(&mut self, Guard { bytes, at_end }: Guard, target: Target) {
        let test = |this: &mut Self| {
            let test = this.test(0, bytes, false);
            this.add(Statement::If(test, false, target));
        };
        match (bytes.len(), at_end) {
            (0, true) => self.add(Statement::If(I::is_at_end(), false, target)),
            (256, true) => {}
            (_, true) => self.scope(|this, end| {
                this.add(Statement::If(I::is_at_end(), true, end));
                test(this);
            }),
            (_, false) => test(self),
        }
    }

    /// Tests one-byte symbols a word at a time, and decodes only if that fails on other bytes.
    fn read(&mut self, symbols: &[Symbol]) {
        let narrow = |symbol: &Symbol| match *symbol {
            Symbol::Byte(byte) => ByteSet::one(byte),
            Symbol::Set(set) => self.sets[set.0].narrow,
        };
        let (bytes, length) = (Vec::from_iter(symbols.iter().map(narrow)), symbols.len() as u8);
        let has_wide =
            symbols.iter().any(|s| matches!(s, Symbol::Set(set) if self.sets[set.0].has_wide));
        if has_wide && bytes.contains(&ByteSet::default()) {
            return self.require(I::read(Symbol::table(symbols)));
        }
        let (mut tests, mut offset) = (Vec::new(), 0);
        while offset < bytes.len() {
            offset += self.words(offset, &bytes, &mut tests);
        }
        if tests.len() > 2 {
            tests.insert(0, I::has(length));
        }
        let Some(last) = tests.pop_if(|_| has_wide) else {
            return tests.into_iter().for_each(|test| self.require(test));
        };
        self.scope(|this, done| {
            this.scope(|this, decode| {
                tests.into_iter().for_each(|test| this.add(Statement::If(test, false, decode)));
                this.add(Statement::If(last, true, done));
            });
            this.require(I::has_wide(length));
            this.require(I::read(Symbol::table(symbols)));
        });
    }

    /// Adds tests of the next few of `bytes` from `offset` on, and says how many. The last passes over all.
    fn words(&mut self, offset: usize, bytes: &[ByteSet], tests: &mut Vec<I>) -> usize {
        let mut ranges =
            Vec::from_iter(bytes[offset..].iter().map_while(|set| set.as_folded_range()));
        // Arithmetic on a whole word tests ranges of ASCII only.
        let exact = ranges.iter().take_while(|range| range.low == range.high).count();
        ranges.truncate(exact.max(ranges.iter().take_while(|range| range.high.is_ascii()).count()));
        if ranges.len() < 2 {
            tests.push(self.test(offset as u8, bytes[offset], offset + 1 == bytes.len()));
            return 1;
        }
        let width = 1 << ranges.len().min(8).ilog2();
        // The last word overlaps the one before it.
        for start in (0..ranges.len()).step_by(width).map(|start| start.min(ranges.len() - width)) {
            let word = |byte: fn(&FoldedRange) -> u8| {
                ranges[start..][..width]
                    .iter()
                    .rev()
                    .fold(0, |word, range| word << 8 | u64::from(byte(range)))
            };
            let (at, [fold, low, high]) =
                (offset + start, [word(|r| r.fold), word(|r| r.low), word(|r| r.high)]);
            let then = if at + width == bytes.len() { bytes.len() as u8 } else { 0 };
            tests.push(match width {
                2 => I::sees_2(at as u8, fold as u16, low as u16, high as u16, then),
                4 => I::sees_4(at as u8, fold as u32, low as u32, high as u32, then),
                _ => I::sees_8(at as u8, fold, low, high, then),
            });
        }
        ranges.len()
    }

    /// How to pass over a run of `set`: by this test if it is likely to be short, and otherwise by vectors.
    /// And whether it may then go on in longer characters.
    fn way_over(&mut self, set: SetId, min: u32, max: Option<u32>) -> (Option<usize>, bool) {
        let Set { narrow, has_wide, needs_decoding, .. } = self.sets[set.0];
        match max.is_some_and(|max| max <= 8) || (min < 8 && Text::Ascii.share(narrow) < 0.3) {
            true => (Some(self.table(narrow)), has_wide),
            false => (None, needs_decoding),
        }
    }

    fn run(&mut self, pc: Pc, run: &Run) {
        let Run { set, min, max, lead, .. } = *run;
        let most = max.filter(|_| lead != Lead::EndsWithRun);
        let (test, decodes) = self.way_over(set, min, most);
        // One statement does for the commonest kind of run, which the interpreter gains by.
        let is_whole = min > 0 && !decodes && lead == Lead::Nothing;
        match test {
            Some(test) if is_whole => self.require(I::steps_over(test, min as usize, most)),
            None if is_whole => self.require(I::scans(set.0, min as usize, most)),
            _ => self.call(test.map_or(I::scan(set.0, most), |test| I::step_over(test, most))),
        }
        decodes.then(|| self.call(I::decode_on(set.0, most)));
        match lead {
            Lead::Nothing => {}
            Lead::SkipsRun => self.call(I::skip_run(max)),
            Lead::EndsWithRun => self.require(I::ends_with_run(max)),
        }
        (min > 0 && !is_whole).then(|| self.require(I::has_counted(min as usize)));
        let Some(ref probe @ Probe { overlap, memo, left, guard, .. }) = run.give_back else {
            return;
        };
        self.call(I::set_floor(min as usize));
        (overlap > 0).then(|| self.require(I::shorten(overlap as usize)));
        memo.into_iter().for_each(|memo| self.require(I::skip_tried(memo.into())));
        if let Some(left) = left {
            self.require(I::leave(left.min, left.max.and_then(|max| max.try_into().ok())));
        }
        self.scope(|this, end| {
            this.scope(|this, inside| {
                this.unless(guard, inside);
                this.add(Statement::Goto(end));
            });
            this.require(I::give_back(probe.table()));
        });
        self.call(I::push_run(self.resumption(pc)));
        self.on_resuming(pc, to(pc + 1), |this| {
            this.require(I::give_back(probe.table()));
            this.call(I::push_run(this.resumption(pc)));
        });
    }

    fn lazy(&mut self, pc: Pc, lazy: &Lazy) {
        let (test, decodes) = self.way_over(lazy.skipped, 0, lazy.max);
        let pass = |this: &mut Self| {
            this.call(test.map_or(I::scan_lazily(lazy.skipped.0), I::step_over_lazily));
            decodes.then(|| this.call(I::decode_on_lazily(lazy.skipped.0)));
            this.call(I::push_lazy(this.resumption(pc)));
        };
        lazy.memo.into_iter().for_each(|memo| self.require(I::is_untried(memo.into())));
        self.call(I::allow(lazy.max));
        pass(self);
        self.on_resuming(pc, to(pc + 1), |this| {
            this.scope(|this, longer| {
                this.add(Statement::If(I::take_one(lazy.set.0), true, longer));
                (lazy.lead != Lead::Nothing).then(|| this.call(I::skip_lazy()));
                lazy.memo.into_iter().for_each(|memo| this.call(I::note_tried(memo.into())));
                this.add(Statement::Goto(Target::Fail));
            });
            pass(this);
        });
    }
}
