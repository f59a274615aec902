//! A guess at how a program fares on ordinary text, by which the planner weighs it against a DFA. A
//! wrong guess costs speed, and never a match.

use super::first;
use super::op::{Op, Symbol};
use super::optimize::in_loops;
use super::sets::Set;
use crate::search::frequency::Text;
use crate::tables::bytes::ByteSet;
use automata_core::internals::{Node, Repeat};

/// How many passes a loop is taken to make.
const PASSES: f32 = 3.0;

/// How many times an attempt on text that matches, or nearly, is likely to backtrack.
pub(super) fn retries(ops: &[Op], sets: &[Set]) -> f32 {
    let share = |bytes: ByteSet| Text::Ascii.share(bytes);
    let sure = first::sure(ops);
    let mut retries = vec![0.0f32; ops.len()];
    for (pc, op) in ops.iter().enumerate().rev().skip(1) {
        let next = retries[pc + 1];
        // A repeat stops short once for each member of its run before which the rest may match.
        let stopping = |members: ByteSet, stops: ByteSet, chance: f32, spread: Option<u32>| {
            let length = (1.0 / (1.02 - share(members)))
                .max(4.0)
                .min(spread.map_or(f32::MAX, |spread| spread as f32));
            next + chance
                * length
                * (share(stops & members) / share(members).max(1e-4))
                * (1.0 + next)
        };
        retries[pc] = match op {
            _ if sure[pc] => 0.0,
            Op::Run(run) => run.give_back.as_ref().map_or(next, |probe| {
                let later =
                    probe.tests.iter().filter(|test| test.0 > 0).map(|test| share(test.1).sqrt());
                stopping(
                    sets[run.set.0].narrow,
                    probe.guard.bytes,
                    later.fold(1.0, f32::min),
                    run.max.map(|max| max - run.min),
                )
            }),
            Op::Lazy(lazy) => {
                stopping(sets[lazy.set.0].narrow, !sets[lazy.skipped.0].narrow, 1.0, lazy.max)
            }
            Op::Fork(fork) if op.is_choice() => 1.0 + next + retries[fork.other],
            Op::Fork(fork) => next.max(retries[fork.other]),
            Op::Jump(to) if *to <= pc => PASSES * f32::from(ops[*to..pc].iter().any(Op::is_choice)),
            Op::Jump(to) | Op::Enter { exit: to, .. } => retries[*to],
            _ => next,
        }
        .min(1e6);
    }
    retries[0]
}

/// Whether a loop takes most symbols one at a time, as that of `(?:\\.|[^"])*` does.
pub(super) fn crawls(ops: &[Op], sets: &[Set]) -> bool {
    ops.windows(2).zip(in_loops(ops)).any(|(pair, is_in_loop)| match pair {
        [_, Op::Run(_) | Op::Lazy(_)] => false,
        [Op::Read(symbols), _] if is_in_loop => {
            matches!(symbols[..], [Symbol::Set(set)] if Text::Ascii.share(sets[set.0].narrow) > 0.5)
        }
        _ => false,
    })
}

/// The fewest times that a match reads from a set that lies beyond Latin-1. A run of them is read as one.
pub(super) fn wide_reads(node: &Node) -> f32 {
    let parts = node.children().iter().map(wide_reads);
    match node {
        Node::Set(set) => f32::from(set.first() > Some('\u{FF}')),
        Node::Union(_) => parts.reduce(f32::min).unwrap_or(0.0),
        Node::Repeat(_, Repeat { min: 0, .. }) => 0.0,
        _ => parts.sum(),
    }
}
