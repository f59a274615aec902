//! Runs a program that is too long to be worth its own code.

use super::machine::{Machine, UNBOUNDED};
use super::sets::{PROBE_BYTES, Sets};
use super::trail::{Attempt, Outcome, Stack, Trail};
use crate::cast;
use crate::kernel::u32_at;

/// A program as tables.
pub struct Interpreter<'a> {
    /// Operations of 16 bytes: an opcode, flags, a set as a `u16`, and three operands as `u32`.
    pub ops: &'a [u8],
    /// What operands point at. A guard is a bit for each byte, and a flag for the end of the text. A
    /// probe is its two tests, its guard, the least and most bytes to leave, the symbols to shorten by, and its memo.
    pub data: &'a [u8],
    /// The sets.
    pub sets: &'a Sets<'a>,
}

const ENOUGH: u8 = 1;
const LITERAL: u8 = 2;
const READ: u8 = 3;
const RUN: u8 = 4;
const LAZY: u8 = 5;
const ASSERT: u8 = 6;
const SAVE: u8 = 7;
const FORK: u8 = 8;
const JUMP: u8 = 9;
const PEEK: u8 = 10;
const READ_BACK: u8 = 11;
const ENTER: u8 = 12;
const CUT: u8 = 13;

#[derive(Clone, Copy)]
struct Op<'a>(&'a [u8; 16]);

impl Op<'_> {
    #[inline(always)]
    fn flag(self, number: u8) -> bool {
        self.0[1] >> number & 1 == 1
    }

    #[inline(always)]
    fn set(self) -> usize {
        u16::from_le_bytes([self.0[2], self.0[3]]).into()
    }

    #[inline(always)]
    fn operand(self, number: usize) -> usize {
        cast::index(u32_at(self.0, 1 + number))
    }

    #[inline(always)]
    fn most(self) -> usize {
        count(u32_at(self.0, 2))
    }
}

#[inline(always)]
fn count(most: u32) -> usize {
    if most == u32::MAX { UNBOUNDED } else { cast::index(most) }
}

impl Interpreter<'_> {
    #[inline(always)]
    fn passes(&self, machine: &Machine<'_, '_>, guard: usize) -> bool {
        match machine.rest().first() {
            Some(&byte) => self.data[guard + usize::from(byte / 8)] >> (byte % 8) & 1 == 1,
            None => self.data[guard + 32] == 1,
        }
    }

    /// Does `op`, which is at `pc`, and gives the place of the next.
    #[inline(always)]
    fn step(&self, machine: &mut Machine<'_, '_>, op: Op<'_>, pc: u32) -> Option<u32> {
        let goes_on = match op.0[0] {
            LITERAL => {
                let literal = &self.data[op.operand(0)..][..op.operand(1)];
                let next = machine.rest().get(..literal.len())?;
                machine.advance(next.iter().eq(literal).then_some(literal.len())?);
                true
            }
            READ => machine.read(&self.data[op.operand(0)..][..op.operand(1)]),
            RUN => self.run(machine, op, pc),
            LAZY if !machine.is_untried(op.operand(2)) => false,
            LAZY => {
                machine.allow(op.most());
                Self::pass_lazily(machine, op, pc);
                true
            }
            ASSERT => machine
                .holds(u64::from(u32_at(op.0, 1)) | u64::from(u32_at(op.0, 2)) << 32, op.flag(0)),
            SAVE => {
                if op.flag(0) {
                    machine.keep(op.operand(0));
                }
                if op.flag(1) {
                    machine.save_behind(op.operand(0))
                } else {
                    machine.save(op.operand(0))
                }
                true
            }
            FORK if self.passes(machine, op.operand(1)) => {
                if self.passes(machine, op.operand(2)) {
                    if op.flag(0) { machine.commit(pc) } else { machine.push(pc) }
                }
                true
            }
            PEEK if op.flag(1) => machine.is_after(op.set()) != op.flag(0),
            PEEK => machine.is_before(op.set()) != op.flag(0),
            READ_BACK => machine.read_back(op.set()),
            ENTER => {
                machine.push(pc);
                true
            }
            CUT => machine.cut(u32_at(op.0, 1)) && !op.flag(0),
            FORK | JUMP => return Some(u32_at(op.0, 1)),
            _ => true,
        };
        goes_on.then_some(pc + 1)
    }

    /// Takes up the choice point that `op` left.
    #[inline(always)]
    fn resume(&self, machine: &mut Machine<'_, '_>, op: Op<'_>, pc: u32) -> Option<u32> {
        match op.0[0] {
            RUN => self.give_back(machine, op).then(|| machine.push_run(pc))?,
            LAZY if machine.take_one(op.set()) => Self::pass_lazily(machine, op, pc),
            LAZY => {
                op.flag(0).then(|| machine.skip_lazy());
                machine.note_tried(op.operand(2));
                return None;
            }
            ENTER if !op.flag(0) => return None,
            _ => return Some(u32_at(op.0, 1)),
        }
        Some(pc + 1)
    }

    #[inline(always)]
    fn run(&self, machine: &mut Machine<'_, '_>, op: Op<'_>, pc: u32) -> bool {
        let (skips_run, ends_with_run, gives_back) = (op.flag(0), op.flag(1), op.flag(2));
        let (least, most, probe) = (op.operand(0), op.most(), op.operand(2));
        let limit = if ends_with_run { UNBOUNDED } else { most };
        machine.scan(op.set(), limit);
        machine.decode_on(op.set(), limit);
        if skips_run {
            machine.skip_run(most);
        }
        if (ends_with_run && !machine.ends_with_run(most)) || !machine.has_counted(least) {
            return false;
        }
        if gives_back {
            machine.set_floor(least);
            let left = &self.data[probe + PROBE_BYTES + 33..][..13];
            if !machine.shorten(cast::index(u32_at(left, 2)))
                || !machine.skip_tried(left[12].into())
                || !machine.leave(cast::index(u32_at(left, 0)), count(u32_at(left, 1)))
            {
                return false;
            }
            if !self.passes(machine, probe + PROBE_BYTES) && !self.give_back(machine, op) {
                return false;
            }
            machine.push_run(pc);
        }
        true
    }

    #[inline(always)]
    fn give_back(&self, machine: &mut Machine<'_, '_>, op: Op<'_>) -> bool {
        self.data[op.operand(2)..].first_chunk().is_some_and(|probe| machine.give_back(probe))
    }

    #[inline(always)]
    fn pass_lazily(machine: &mut Machine<'_, '_>, op: Op<'_>, pc: u32) {
        machine.scan(op.operand(0), machine.allowance());
        machine.decode_on(op.operand(0), machine.allowance());
        machine.push_lazy(pc);
    }
}

impl Attempt for Interpreter<'_> {
    fn attempt(&self, text: &[u8], at: usize, trail: &mut Trail<'_>) -> Outcome {
        let stack = &mut Stack::new();
        let machine = &mut Machine::new(self.sets, text, at, trail, stack);
        let op_at = |pc: u32| self.ops.as_chunks().0.get(cast::index(pc)).map(Op);
        let mut next = Some(0);
        loop {
            while let Some(pc) = next {
                next = match op_at(pc) {
                    Some(op) if op.0[0] > ENOUGH => self.step(machine, op, pc),
                    Some(op) if op.0[0] == ENOUGH && !machine.takes_any() => Some(pc + 1),
                    _ => return machine.success(),
                };
            }
            machine.backtrack();
            let Some(op) = op_at(machine.pc()) else { return machine.failure() };
            next = self.resume(machine, op, machine.pc());
        }
    }
}
