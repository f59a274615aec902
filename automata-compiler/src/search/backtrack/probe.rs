//! Chooses what a run looks for as it gives back: the two rarest bytes at fixed distances into
//! whatever follows it. They are found by running the rest of the program on all texts at once, as are
//! the further tests of a fork.

use super::op::{Guard, Op, Pc, Probe, Run, Symbol};
use super::sets::{Set, SetId};
use crate::search::frequency::Text;
use crate::tables::bytes::ByteSet;
use automata_common::sorting::sort_by_key;

/// How many bytes ahead it looks, and how many threads it follows.
const DEPTH: u8 = 12;
const MAX_THREADS: usize = 48;
/// The same for a fork, and the threads that its first branch must start for a test to pay.
const FORK_DEPTH: u8 = 5;
const MAX_FORK_THREADS: usize = 400;
const FAN_OUT: usize = 4;

/// A place in the program, and how many symbols of that operation have been read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Thread {
    pc: Pc,
    read: usize,
}

/// For a run that is followed by `ops[next..]`, whose first byte passes `guard`.
pub(super) fn choose(run: &Run, ops: &[Op], next: Pc, guard: Guard, sets: &[Set]) -> Probe {
    let mut tests = Vec::new();
    let mut threads = vec![Thread { pc: next, read: 0 }];
    // After a character of several bytes, offsets are no longer known.
    while tests.len() < DEPTH.into()
        && let Some((bytes, is_narrow)) = step(ops, sets, &mut threads, MAX_THREADS)
    {
        tests.push((tests.len() as u8, if tests.is_empty() { guard.bytes } else { bytes }));
        if !is_narrow {
            break;
        }
    }
    sort_by_key(&mut tests, |test| Text::Wide.share(test.1).to_bits());
    let rarest = tests.first().copied().unwrap_or((0, guard.bytes));
    Probe {
        guard,
        tests: [rarest, tests.get(1).copied().unwrap_or(rarest)],
        overlap: if run.max.is_none() { overlap(&sets[run.set.0], &ops[next..], sets) } else { 0 },
        memo: None,
        left: None,
    }
}

/// Tests of the bytes after the next, which the branch at `pc` must pass, if it would try several ways before
/// it failed. They are linear approximate lookahead, as in an LL(k) parser.
pub(super) fn further(ops: &[Op], pc: Pc, sets: &[Set]) -> Vec<(u8, ByteSet)> {
    let (mut tests, mut threads) = (Vec::new(), vec![Thread { pc, read: 0 }]);
    for offset in 0..FORK_DEPTH {
        let Some((bytes, is_narrow)) = step(ops, sets, &mut threads, MAX_FORK_THREADS) else {
            break;
        };
        tests.extend((offset > 0 && Text::Ascii.share(bytes) < 0.5).then_some((offset, bytes)));
        if !is_narrow || threads.len() < FAN_OUT {
            break;
        }
    }
    tests
}

/// How many symbols `rest` is sure to read that are all members of `run`.
fn overlap(run: &Set, rest: &[Op], sets: &[Set]) -> u32 {
    let is_inside =
        |set: SetId| sets[set.0].classes.iter().all(|class| run.classes.contains(class));
    let mut count = 0;
    for op in rest {
        match op {
            Op::Save(_) | Op::Assert(_) => {}
            Op::Run(next) if is_inside(next.set) => count += next.min,
            Op::Read(symbols) => {
                for symbol in symbols {
                    match *symbol {
                        Symbol::Byte(byte) if run.narrow.covers(ByteSet::one(byte)) => count += 1,
                        Symbol::Set(set) if is_inside(set) => count += 1,
                        _ => return count,
                    }
                }
            }
            _ => break,
        }
    }
    count
}

/// Moves `threads` on by a symbol. Gives the bytes that it can start with, and whether it is sure to
/// have no others. There is no answer if the match can end first.
fn step(
    ops: &[Op],
    sets: &[Set],
    threads: &mut Vec<Thread>,
    most: usize,
) -> Option<(ByteSet, bool)> {
    let (mut pending, mut seen) = (std::mem::take(threads), Vec::new());
    let (mut bytes, mut is_narrow) = (ByteSet::default(), true);
    while let Some(thread @ Thread { pc, read }) = pending.pop() {
        let Err(place) = seen.binary_search(&thread) else { continue };
        seen.insert(place, thread);
        let (onward, further) = (Thread { pc: pc + 1, read: 0 }, Thread { pc, read: read + 1 });
        let mut take = |set: SetId| {
            let Set { narrow, has_wide, .. } = sets[set.0];
            is_narrow &= !has_wide;
            bytes |= if has_wide { narrow | ByteSet::range(0xC2..=0xF4) } else { narrow };
            threads.push(further);
        };
        match &ops[pc] {
            _ if seen.len() > most => return None,
            Op::Match | Op::Cut { .. } | Op::ReadBack(_) => return None,
            Op::Enter { exit, .. } => pending.push(Thread { pc: *exit, read: 0 }),
            Op::Read(symbols) => match symbols.get(read) {
                Some(&Symbol::Set(set)) => take(set),
                Some(&Symbol::Byte(byte)) => {
                    bytes |= ByteSet::one(byte);
                    threads.push(further);
                }
                None => pending.push(onward),
            },
            Op::Run(run) => {
                take(run.set);
                pending.extend((read >= run.min as usize).then_some(onward));
            }
            Op::Lazy(lazy) => {
                take(lazy.set);
                pending.push(onward);
            }
            op => pending.extend(op.successors(pc).map(|pc| Thread { pc, read: 0 })),
        }
    }
    Some((bytes, is_narrow))
}
