//! A program comes in, and the tables that the runtime's interpreter runs go out.

use super::op::{Guard, Lead, Op, Symbol};
use crate::search::context::{needs_characters, truth_table};
use crate::tables::layout::push_cell;
use automata_core::internals::Side;
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default)]
pub struct Bytecode {
    pub ops: Vec<u8>,
    pub data: Vec<u8>,
}

#[derive(Clone, Copy)]
enum Opcode {
    Match,
    Enough,
    Literal,
    Read,
    Run,
    Lazy,
    Assert,
    Save,
    Fork,
    Jump,
    Peek,
    ReadBack,
    Enter,
    Cut,
}

pub(super) fn assemble(ops: &[Op]) -> Bytecode {
    let (mut table, mut data, mut offsets) = (Vec::new(), Vec::new(), BTreeMap::new());
    let mut store = |bytes: Vec<u8>| {
        *offsets.entry(bytes).or_insert_with_key(|bytes: &Vec<u8>| {
            data.extend(bytes);
            data.len() - bytes.len()
        })
    };
    let guard = |guard: Guard| [guard.bytes.bitmap(), vec![guard.at_end.into()]].concat();
    let count = |max: Option<u32>| max.unwrap_or(u32::MAX) as usize;
    for op in ops {
        let (opcode, flags, set, operands) = match op {
            Op::Match => (Opcode::Match, [false; 3], 0, [0; 3]),
            Op::Enough => (Opcode::Enough, [false; 3], 0, [0; 3]),
            Op::Read(symbols) => {
                let byte =
                    |&symbol| if let Symbol::Byte(byte) = symbol { Some(byte) } else { None };
                let (opcode, bytes) = match symbols.iter().map(byte).collect() {
                    Some(literal) => (Opcode::Literal, literal),
                    None => (Opcode::Read, Symbol::table(symbols)),
                };
                let length = bytes.len();
                (opcode, [false; 3], 0, [store(bytes), length, 0])
            }
            Op::Run(run) => {
                let probe = run.give_back.as_ref().map_or(0, |probe| {
                    let mut record = [probe.table(), guard(probe.guard)].concat();
                    let (least, most) = probe.left.map_or((0, None), |left| (left.min, left.max));
                    push_cell(&mut record, least, 4);
                    push_cell(&mut record, most.unwrap_or(usize::MAX), 4);
                    push_cell(&mut record, probe.overlap as usize, 4);
                    record.push(probe.memo.unwrap_or(u8::MAX));
                    store(record)
                });
                let flags =
                    [run.lead == Lead::SkipsRun, run.lead == Lead::EndsWithRun, op.is_choice()];
                (Opcode::Run, flags, run.set.0, [run.min as usize, count(run.max), probe])
            }
            Op::Lazy(lazy) => {
                let flags = [lazy.lead != Lead::Nothing, false, false];
                let memo = lazy.memo.unwrap_or(u8::MAX).into();
                (Opcode::Lazy, flags, lazy.set.0, [lazy.skipped.0, count(lazy.max), memo])
            }
            Op::Assert(look) => {
                let table = truth_table(*look);
                let halves = [table as u32 as usize, (table >> 32) as usize, 0];
                (Opcode::Assert, [needs_characters(*look), false, false], 0, halves)
            }
            Op::Save(save) => (
                Opcode::Save,
                [save.is_undone, save.is_behind, false],
                0,
                [save.slot as usize, 0, 0],
            ),
            Op::Fork(fork) => {
                let operands = [fork.other, store(guard(fork.first)), store(guard(fork.second))];
                (Opcode::Fork, [fork.commits, false, false], 0, operands)
            }
            Op::Peek(set, around) => (
                Opcode::Peek,
                [around.is_negated, around.side == Side::Behind, false],
                set.0,
                [0; 3],
            ),
            Op::ReadBack(set) => (Opcode::ReadBack, [false; 3], set.0, [0; 3]),
            Op::Enter { exit, is_negated, .. } => {
                (Opcode::Enter, [*is_negated, false, false], 0, [*exit, 0, 0])
            }
            Op::Cut { enter, is_negated } => {
                (Opcode::Cut, [*is_negated, false, false], 0, [*enter, 0, 0])
            }
            Op::Jump(to) => (Opcode::Jump, [false; 3], 0, [*to, 0, 0]),
        };
        table.extend([
            opcode as u8,
            flags.iter().rev().fold(0, |bits, &flag| bits << 1 | u8::from(flag)),
        ]);
        push_cell(&mut table, set, 2);
        operands.into_iter().for_each(|operand| push_cell(&mut table, operand, 4));
    }
    Bytecode { ops: table, data }
}
