//! The passes that take choices out of a program. After them, most programs never backtrack.

use super::first::{self, Behind, ColumnSet, Guards};
use super::op::{Lazy, Lead, Op, Pc, Run, Symbol};
use super::probe;
use super::sets::{Counting, SetId, Sets};
use crate::search::lengths::Lengths;
use crate::search::pattern::Group;
use automata_common::limits::MEMOS;
use automata_core::internals::Look;

/// Puts [`Op::Enough`] wherever a match first becomes sure and there is more to read.
pub(super) fn stop_early(ops: Vec<Op>, sets: &mut Sets<'_>) -> Vec<Op> {
    let sure = first::sure(&ops);
    // Such a run is cut in two, after its least count.
    let makes_sure = |pc: Pc, run: &Run| !sure[pc] && sure[pc + 1] && run.max != Some(run.min);
    let mut is_entry = vec![false; ops.len()];
    is_entry[0] = true;
    let mut reads_on = vec![true; ops.len()];
    for (pc, op) in ops.iter().enumerate().rev() {
        if !sure[pc] && !matches!(op, Op::Run(run) if makes_sure(pc, run)) {
            op.successors(pc).for_each(|next| is_entry[next] = true);
        }
        reads_on[pc] = match op {
            Op::Save(_) | Op::Jump(_) | Op::Match => op.successors(pc).any(|next| reads_on[next]),
            _ => true,
        };
    }
    let (mut longer, mut places) = (Vec::new(), Vec::new());
    for (pc, op) in ops.into_iter().enumerate() {
        places.push(longer.len());
        if sure[pc] && is_entry[pc] && reads_on[pc] {
            longer.push(Op::Enough);
        }
        match op {
            Op::Run(run) if makes_sure(pc, &run) => {
                let set = sets.intern(sets.list[run.set.0].classes.clone(), Counting::Symbols);
                longer.push(match run.min {
                    1 => Op::Read(vec![Symbol::Set(set)]),
                    min => Op::Run(Run { set, max: Some(min), give_back: None, ..run }),
                });
                let max = run.max.map(|max| max - run.min);
                longer.extend([Op::Enough, Op::Run(Run { min: 0, max, ..run })]);
            }
            op => longer.push(op),
        }
    }
    longer.iter_mut().filter_map(Op::target_mut).for_each(|to| *to = places[*to]);
    longer.iter_mut().for_each(|op| {
        if let Op::Cut { enter, .. } = op {
            *enter = places[*enter]
        }
    });
    longer
}

/// Gives forks their guards, and makes a repeat possessive if what follows cannot start inside it.
pub(super) fn look_ahead(ops: &mut [Op], sets: &mut Sets<'_>) {
    let (columns, sure, in_loop) = (sets.columns, first::sure(ops), in_loops(ops));
    let guards = Guards::new(columns);
    let mut firsts = vec![(Behind::ANYTHING, first::first_sets(ops, sets, Behind::ANYTHING))];
    let reads_nothing =
        |op: &Op| matches!(op, Op::Save(_) | Op::Assert(_) | Op::Peek(..) | Op::Enter { .. });
    let leading = in_look_arounds(ops)
        .into_iter()
        .zip(&*ops)
        .position(|(is_inside, op)| !is_inside && !reads_nothing(op));
    for pc in 0..ops.len() {
        let first = &firsts[0].1;
        let lead = if Some(pc) == leading { Lead::SkipsRun } else { Lead::Nothing };
        match ops[pc].clone() {
            Op::Fork(mut fork) => {
                (fork.first, fork.second) =
                    (guards.of(first[pc + 1]), guards.of(first[fork.other]));
                fork.commits = sure[fork.other];
                ops[pc] = Op::Fork(fork);
            }
            Op::Enter { exit, is_negated, is_behind: false, .. } => {
                ops[pc] = Op::Enter {
                    exit,
                    is_negated,
                    is_behind: false,
                    guard: Some(guards.of(first[pc + 1])),
                };
            }
            Op::Run(mut run) => {
                let classes = &sets.list[run.set.0].classes;
                let behind =
                    if run.min > 0 { Behind::one_of(classes, columns) } else { Behind::ANYTHING };
                let known =
                    firsts.iter().position(|known| known.0 == behind).unwrap_or_else(|| {
                        firsts.push((behind, first::first_sets(ops, sets, behind)));
                        firsts.len() - 1
                    });
                let follow = firsts[known].1[pc + 1];
                let is_delimited = !follow.meets(first::columns_of(classes));
                run.give_back = (run.give_back.is_some() && !is_delimited && !sure[pc + 1])
                    .then(|| probe::choose(&run, ops, pc + 1, guards.of(follow), &sets.list));
                run.lead = match run.max {
                    Some(8..) if is_delimited && lead == Lead::SkipsRun => Lead::EndsWithRun,
                    _ => lead,
                };
                ops[pc] = Op::Run(run);
            }
            Op::Lazy(mut lazy) => {
                let (follow, classes): (ColumnSet, _) =
                    (first[pc + 1], &sets.list[lazy.set.0].classes);
                let mut skipped = classes.clone();
                skipped.retain(|class| !follow.meets(first::column(class.index())));
                let is_delimited = skipped.len() == classes.len();
                let counting =
                    if lazy.max.is_some() { Counting::Symbols } else { Counting::Nothing };
                lazy.skipped = sets.intern(skipped, counting);
                // A choice point does not know whether its repeat began the attempt.
                lazy.lead = if in_loop[pc] { Lead::Nothing } else { lead };
                ops[pc] = match is_delimited {
                    true => Op::Run(Run {
                        set: lazy.skipped,
                        min: 0,
                        max: lazy.max,
                        give_back: None,
                        lead,
                    }),
                    false => Op::Lazy(lazy),
                };
            }
            _ => {}
        }
    }
}

/// Tells each run that gives back how much of the text it must leave, where that is worth knowing.
pub(super) fn measure_from_end(ops: &mut [Op], sets: &Sets<'_>) {
    // `None` stands for a part that need not end the text, or has a loop.
    let mut left: Vec<Option<Lengths>> = vec![None; ops.len() + 1];
    for (pc, op) in ops.iter_mut().enumerate().rev() {
        let after = left[pc + 1];
        let before = |set: SetId, min: u32, max: Option<u32>, after: Lengths| {
            let widest = if sets.list[set.0].has_wide { 4 } else { 1 };
            let max = max.zip(after.max).map(|(max, after)| widest * max as usize + after);
            Lengths { min: min as usize + after.min, max }
        };
        left[pc] = match op {
            Op::Assert(Look::End) => Some(Lengths { min: 0, max: Some(0) }),
            Op::Read(symbols) => after.map(|after| {
                symbols.iter().fold(after, |after, symbol| match *symbol {
                    Symbol::Byte(_) => {
                        Lengths { min: after.min + 1, max: after.max.map(|max| max + 1) }
                    }
                    Symbol::Set(set) => before(set, 1, Some(1), after),
                })
            }),
            Op::Run(run) => {
                if let Some(probe) = &mut run.give_back {
                    probe.left = after.filter(|left| left.min > 1 || left.max.is_some());
                }
                after.map(|after| before(run.set, run.min, run.max, after))
            }
            Op::Lazy(lazy) => after.map(|after| before(lazy.set, 0, lazy.max, after)),
            Op::Fork(fork) => after.zip(left[fork.other]).map(|(a, b)| a.either(b)),
            Op::Jump(to) | Op::Enter { exit: to, .. } => left[*to],
            Op::Cut { .. } | Op::ReadBack(_) => None,
            _ => after,
        };
    }
}

/// Marks the saves whose old values can matter after backtracking: those that a choice point may
/// precede, unless every path from there overwrites them.
pub(super) fn undo_saves(ops: &mut [Op], groups: &[Group]) {
    let after_choice = after_choices(ops);
    let in_loop = in_loops(ops);
    let mut writes = vec![0; 2 * groups.len()];
    for (pc, op) in ops.iter().enumerate() {
        if let Op::Save(save) = op {
            writes[save.slot as usize] += 1 + usize::from(in_loop[pc]);
        }
    }
    for (pc, op) in ops.iter_mut().enumerate() {
        if let Op::Save(save) = op {
            // A group takes part if its end is set, so its start alone does no harm.
            let slot = save.slot as usize;
            let may_be_skipped = slot % 2 == 1 && !groups[slot / 2].is_certain;
            save.is_undone = after_choice[pc] && (writes[slot] > 1 || may_be_skipped);
        }
    }
}

/// Gives a memo to the repeats that can be entered again. Outside a loop, that happens only after
/// every end of the last entry has failed, so `.*a.*b.*c` takes a sum of steps and not a product.
pub(super) fn remember_failures(ops: &mut [Op]) {
    let (after_choice, in_loop, in_body) =
        (after_choices(ops), in_loops(ops), in_look_arounds(ops));
    let memos = ops.iter_mut().enumerate().filter_map(|(pc, op)| match op {
        _ if !after_choice[pc] || in_loop[pc] || in_body[pc] => None,
        Op::Run(Run { give_back: Some(probe), max, .. }) => Some((&mut probe.memo, *max)),
        Op::Lazy(Lazy { memo, max: None, .. }) => Some((memo, None)),
        _ => None,
    });
    let mut memos = Vec::from_iter(memos);
    // If there are too few, long repeats gain the most, and the gaps between memos should be short.
    if memos.len() > MEMOS {
        memos.retain(|(_, max)| max.is_none_or(|max| max > 8));
    }
    let stride = memos.len().div_ceil(MEMOS).max(1);
    for ((memo, _), number) in memos.into_iter().step_by(stride).zip(0..) {
        *memo = Some(number);
    }
}

/// For each operation, whether a choice point may have been left before it.
fn after_choices(ops: &[Op]) -> Vec<bool> {
    let mut after_choice = vec![false; ops.len()];
    let mut pending: Vec<Pc> = (0..ops.len()).filter(|&pc| ops[pc].is_choice()).collect();
    while let Some(pc) = pending.pop() {
        pending.extend(
            ops[pc].successors(pc).filter(|&to| !std::mem::replace(&mut after_choice[to], true)),
        );
    }
    after_choice
}

/// For each operation, whether it is in the body of a look-around.
pub(super) fn in_look_arounds(ops: &[Op]) -> Vec<bool> {
    let mut end = 0;
    let is_inside = |(pc, op): (Pc, &Op)| {
        let was_inside = pc < end;
        if let Op::Enter { exit, .. } = op {
            end = end.max(*exit);
        }
        was_inside
    };
    ops.iter().enumerate().map(is_inside).collect()
}

/// For each operation, whether it is inside a loop.
pub(super) fn in_loops(ops: &[Op]) -> Vec<bool> {
    let mut inside = vec![false; ops.len()];
    let mut head = ops.len();
    for (pc, op) in ops.iter().enumerate().rev() {
        head = op.target().filter(|&to| to <= pc).map_or(head, |to| to.min(head));
        inside[pc] = head <= pc;
    }
    inside
}
