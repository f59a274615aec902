//! The backtracker, in its three roles: alone, ahead of a DFA, and ahead of an NFA.

use crate::search::backtrack::{Polynomial, Procedure};
use crate::search::choose::{Built, Engine, Kind, Task, Unfit};
use crate::search::cost::{self, DFA_PATIENCE};
use crate::search::materials::{Materials, Thrift};
use crate::search::pattern::Haystack;
use crate::tokens::data::{Data, data};
use crate::tokens::part::Account;

/// So many bytes cost a DFA more than it costs to turn to one.
const HORIZON: usize = 512;
const LINEAR: Polynomial = Polynomial { degree: 1, paths: 32 };

pub static LONE_BACKTRACKER: Kind = Kind {
    name: "backtracker alone",
    specialty: Some(Task::Groups),
    cost: |materials, _| {
        let procedure = materials.procedure.as_ref().filter(|it| is_linear(it, materials))?;
        Some(cost::backtracking_alone(materials, procedure))
    },
    build: |materials, task| match task {
        Task::Groups => materials.engine(&LONE_BACKTRACKER, Task::Span),
        _ => engine(materials, None, "it is known to take linear time"),
    },
};

pub static HASTY_BACKTRACKER: Kind = Kind {
    name: "hasty backtracker",
    specialty: Some(Task::Groups),
    cost: |materials, _| {
        // A quick plan has no DFA for it to give way to.
        let procedure =
            materials.procedure.as_ref().filter(|_| materials.choices.thrift < Thrift::Most)?;
        Some(cost::backtracking(materials, procedure))
    },
    build: |materials, task| {
        let mut fallback = materials.fallback(&HASTY_BACKTRACKER, task)?;
        // With no DFA behind it, the patient one is there already. A DFA may know that nothing matches.
        if fallback.patience > DFA_PATIENCE
            || materials.forward.get().is_some_and(|dfa| dfa.matches_end <= 1)
        {
            return Ok(fallback);
        }
        // Groups take a DFA more passes, but a start that is tried in vain saves none of those.
        if task == Task::Groups {
            fallback.patience +=
                if materials.pattern.starts_at_start { 2 * DFA_PATIENCE } else { DFA_PATIENCE };
        }
        engine(
            materials,
            Some(fallback),
            "it gives way when it has wasted what a DFA would have spent",
        )
    },
};

/// It gets the texts that others have given up on, and so is priced by its own fallback.
pub static PATIENT_BACKTRACKER: Kind = Kind {
    name: "patient backtracker",
    specialty: Some(Task::Groups),
    cost: |materials, task| {
        materials.procedure.as_ref().map(|_| cost::last_resort(materials, task, 0.5))
    },
    build: |materials, task| {
        let fallback = materials.fallback(&PATIENT_BACKTRACKER, task)?;
        engine(
            materials,
            Some(fallback),
            "it gives way when it has wasted what an NFA would have spent",
        )
    },
};

/// Whether it is sure to be linear, and ends where an automaton would first see a match.
fn is_linear(procedure: &Procedure, materials: &Materials<'_>) -> bool {
    let (work, pattern) = (procedure.work, materials.pattern);
    if pattern.starts_at_start {
        return work.is_within(LINEAR)
            && (work.is_deterministic || pattern.ends_at_end || pattern.looks_around);
    }
    let is_short_and_fixed = pattern.lengths.max == Some(pattern.lengths.min)
        && pattern.lengths.min <= 64
        && work.is_within(Polynomial { degree: 0, paths: 1 });
    // Where candidates may come thick, a DFA is worth having for its speed.
    let starts_seldom = materials.prefilters.first().is_some_and(|first| first.cost < 0.2)
        && procedure.attempts_stay_apart()
        && work.is_within(LINEAR);
    !pattern.ends_at_end && (is_short_and_fixed || starts_seldom)
}

/// Whether one attempt, at a start that is known to match, is sure to be linear.
pub(super) fn captures_alone(procedure: &Procedure) -> bool {
    [Polynomial { degree: 0, paths: 1 << 14 }, LINEAR]
        .into_iter()
        .any(|limit| procedure.work.is_within(limit))
}

pub(in crate::search) fn unlimited(limit: Option<usize>) -> Data {
    limit.map_or(Data::Shared("UNBOUNDED"), Data::Number)
}

fn engine(materials: &Materials<'_>, fallback: Option<Engine>, role: &str) -> Built<Engine> {
    let (procedure, program) =
        materials.procedure.as_ref().zip(materials.attempt()).ok_or(Unfit::TooLarge)?;
    let (pattern, behind) = (materials.pattern, fallback.as_ref().map(|engine| engine.patience));
    let patience = unlimited(behind.map(|own| materials.choices.patience.unwrap_or(own)));
    let horizon = unlimited(
        behind
            .filter(|&it| it <= 4 * DFA_PATIENCE)
            .map(|_| (HORIZON + 2 * pattern.lengths.min).min(u16::MAX.into())),
    );
    let fallback = fallback.map(|engine| engine.data);
    let engine = match pattern.starts_at_start {
        true => data!(AnchoredBacktracker { program, patience, horizon, fallback }),
        false => data!(Backtracker {
            program,
            patience,
            horizon,
            prefilters: &materials.scans,
            is_found_by_scan: pattern.lengths.min > 0
                && materials
                    .prefilters
                    .first()
                    .is_some_and(|first| first.head.is_empty() && first.slack == first.lead),
            non_starters: (!procedure.first_bytes).subset(),
            has_anchor: procedure.has_anchor,
            starts_line: pattern.starts_line,
            is_utf8: pattern.haystack == Haystack::Str,
            shortest: pattern.lengths.min,
            fallback,
        }),
    };
    Ok(Engine {
        data: engine.explained(Account::new(name(materials), format_args!("{procedure}; {role}"))),
        patience: behind.unwrap_or(0),
    })
}

pub(super) fn name(materials: &Materials<'_>) -> &'static str {
    if materials.is_code() { "compiled backtracker" } else { "interpreted backtracker" }
}
