//! An upper bound on what one attempt costs, worked out from the end of a program to its start.

use super::first;
use super::op::Op;
use super::optimize::in_loops;
use super::sets::Set;
use crate::tables::bytes::ByteSet;
use automata_common::limits::STACK_FRAMES;

/// An attempt on `n` bytes tries at most `paths` · `n`^`degree` times as many steps as the program has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Polynomial {
    pub degree: u32,
    pub paths: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Work {
    /// `None` if there is a choice inside a loop, which may make it exponential.
    pub bound: Option<Polynomial>,
    /// Whether the stack cannot overflow.
    pub fits_stack: bool,
    /// Whether no choice is made before a match is sure.
    pub is_deterministic: bool,
}

impl Polynomial {
    const CONSTANT: Self = Self { degree: 0, paths: 1 };
    const LINEAR: Self = Self { degree: 1, paths: 1 };

    fn max(self, other: Self) -> Self {
        Self { degree: self.degree.max(other.degree), paths: self.paths.max(other.paths) }
    }

    fn plus(self, other: Self) -> Self {
        Self { paths: self.paths.saturating_add(other.paths), ..self.max(other) }
    }

    /// This much after each count of a repeat that has `spread` more to give.
    fn after_each(self, spread: Option<u32>) -> Self {
        match spread {
            Some(spread) => Self { paths: self.paths.saturating_mul(spread + 1), ..self },
            None => Self { degree: self.degree + 1, ..self },
        }
    }
}

impl Work {
    pub(super) fn of(ops: &[Op]) -> Self {
        let (in_loop, sure) = (in_loops(ops), first::sure(ops));
        let (mut bounds, mut frames) = (vec![Polynomial::CONSTANT; ops.len()], vec![0; ops.len()]);
        let (mut is_polynomial, mut fits_stack, mut is_deterministic) = (true, true, true);
        for (pc, op) in ops.iter().enumerate().rev().skip(1) {
            let next = bounds[pc + 1];
            // The choice point of a fork that commits to leaving every loop is taken up only once.
            let is_last_resort =
                matches!(op, Op::Fork(fork) if fork.commits && !in_loop[fork.other]);
            let branches = op.is_choice() && !is_last_resort;
            bounds[pc] = match op {
                Op::Run(run) if branches => next.after_each(run.max.map(|max| max - run.min)),
                Op::Run(run) if run.max.is_none() => next.max(Polynomial::LINEAR),
                Op::Lazy(lazy) => next.after_each(lazy.max),
                Op::Fork(fork) if branches => next.plus(bounds[fork.other]),
                Op::Fork(fork) => next.max(bounds[fork.other]),
                Op::Enter { exit, .. } => next.max(bounds[*exit]),
                Op::Cut { .. } => Polynomial::CONSTANT,
                Op::Jump(to) if *to <= pc => Polynomial::LINEAR,
                Op::Jump(to) => bounds[*to],
                _ => next,
            };
            let pushes = op.is_choice() || matches!(op, Op::Save(save) if save.is_undone);
            frames[pc] = match op {
                Op::Jump(to) => frames[*to],
                Op::Enter { exit, .. } => frames[*exit].max(frames[pc + 1] + 1),
                Op::Cut { .. } => 0,
                Op::Fork(fork) => frames[fork.other].max(frames[pc + 1] + usize::from(pushes)),
                _ => frames[pc + 1] + usize::from(pushes),
            };
            let reads_far = matches!(op, Op::Enter { .. }) && next.degree > 0;
            is_polynomial &= !((branches || reads_far) && in_loop[pc]);
            fits_stack &= !(in_loop[pc] && pushes && (branches || !op.is_choice()));
            is_deterministic &= sure[pc] || !op.is_choice();
        }
        // A committed choice point of an earlier pass may lie under those that were counted.
        fits_stack &= frames[0] < STACK_FRAMES / 2;
        Self { bound: is_polynomial.then_some(bounds[0]), fits_stack, is_deterministic }
    }

    /// Whether an attempt always runs to its end, within `limit`.
    pub(crate) fn is_within(&self, limit: Polynomial) -> bool {
        self.fits_stack && self.bound.is_some_and(|bound| bound.max(limit) == limit)
    }
}

/// Whether attempts at all starts together read each byte only a few times before a match is sure, and
/// an earlier start is never sure later. That holds for a straight line of operations with no choice,
/// if no attempt can start inside a long run of another.
pub(super) fn attempts_stay_apart(ops: &[Op], sets: &[Set], first_bytes: ByteSet) -> bool {
    const MAX_SHARED: usize = 64;
    /// A run costs as much to begin as so many bytes to read.
    const RUN: usize = 12;
    let holds_starts = |set: &Set| {
        set.narrow.meets(first_bytes)
            || (set.has_wide && first_bytes.meets(ByteSet::range(0x80..=0xFF)))
    };
    let unsure = ops.iter().zip(first::sure(ops)).take_while(|(_, is_sure)| !is_sure);
    let shared = unsure.map(|(op, _)| match op {
        Op::Read(symbols) => Some(symbols.len()),
        Op::Run(run) if op.is_choice() || holds_starts(&sets[run.set.0]) => {
            run.max.filter(|_| !op.is_choice()).map(|max| RUN.max(max as usize))
        }
        Op::Run(_) | Op::Save(_) | Op::Assert(_) | Op::Peek(..) => Some(0),
        _ => None,
    });
    shared.sum::<Option<usize>>().is_some_and(|shared| shared <= MAX_SHARED)
}

/// Whether, with one match sure, it can read any distance in search of a longer one that is not there.
pub(super) fn strays_after_a_match(ops: &[Op]) -> bool {
    let mut unsure =
        ops.iter().enumerate().zip(first::sure(ops)).skip_while(|it| !it.1).filter(|it| !it.1);
    unsure.any(|((pc, op), _)| match op {
        Op::Run(run) => run.max.is_none(),
        Op::Lazy(_) | Op::Enter { .. } => true,
        _ => op.target().is_some_and(|to| to <= pc),
    })
}
