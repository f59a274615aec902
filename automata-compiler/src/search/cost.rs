//! The model of cost. Its unit is the cycle, and what it prices is one search of an ordinary line, which
//! matches half the time. A wrong price costs speed, and never a match.

use super::backtrack::Procedure;
use super::frequency::Text;
use super::materials::Materials;

pub(crate) type Cycles = f32;

/// The bytes in a line.
const LINE: f32 = 80.0;
/// The bytes by which a match with no longest length is taken to pass its shortest.
const SURPLUS: f32 = 12.0;

/// A DFA: to begin and end a walk, and to take one step.
const WALK: Cycles = 60.0;
pub(super) const STEP: Cycles = 5.0;
/// A step of a recognizer that takes two bytes at once, for each of them.
pub(super) const HALF_STEP: Cycles = 2.0;
/// A step of a DFA that is built lazily.
pub(super) const LAZY_STEP: Cycles = 6.0;
/// A step of the Pike VM.
pub(super) const NFA_STEP: Cycles = 200.0;

/// A backtracker: to try a start, to read a byte, and to take up a choice point.
const ATTEMPT: Cycles = 25.0;
const READ: Cycles = 1.5;
const RETRY: Cycles = 42.0;
/// How many times slower than code the interpreter is.
const INTERPRETER: f32 = 2.5;

/// What a backtracker may waste for each byte before a DFA, in bytes read twice.
pub(super) const DFA_PATIENCE: usize = 8;

/// The bytes in a match.
fn length(materials: &Materials<'_>) -> f32 {
    let lengths = materials.pattern.lengths;
    (lengths.min as f32 + SURPLUS)
        .min(lengths.max.map_or(LINE, |max| (max + lengths.min) as f32 / 2.0))
        .min(LINE)
}

/// The bytes that an automaton reads: a match, and those that no prefilter spares it.
fn walked(materials: &Materials<'_>) -> f32 {
    let others = match materials.prefilters.first() {
        _ if materials.pattern.starts_at_start => 0.0,
        Some(first) => LINE * (first.cost / STEP).min(1.0),
        None => LINE,
    };
    (length(materials) + others).min(LINE)
}

/// Of a walk forwards, at `step` a byte.
pub(super) fn walk(materials: &Materials<'_>, step: Cycles) -> Cycles {
    WALK + step * walked(materials)
}

/// Of a walk back from the end of the line, which most lines end at once.
pub(super) fn walk_back(step: Cycles) -> Cycles {
    step
}

/// The starts that are tried in vain.
fn false_starts(materials: &Materials<'_>, procedure: &Procedure) -> f32 {
    let share = Text::Ascii.share(procedure.first_bytes);
    let share = if procedure.skips_runs() { share * (1.0 - share) } else { share };
    match materials.prefilters.first() {
        _ if materials.pattern.starts_at_start || materials.pattern.starts_line => 0.0,
        Some(first) => LINE * first.rate.min(share),
        // One symbol can be a match, so none is in vain.
        None if materials.pattern.lengths.min <= 1 && procedure.work.is_deterministic => 0.0,
        None => LINE * share,
    }
}

/// Of the attempt that matches.
fn attempt(materials: &Materials<'_>, procedure: &Procedure) -> Cycles {
    ATTEMPT + READ * length(materials) + RETRY * procedure.retries
}

fn slowness(materials: &Materials<'_>) -> f32 {
    if materials.is_code() { 1.0 } else { INTERPRETER }
}

pub(super) fn backtracking(materials: &Materials<'_>, procedure: &Procedure) -> Cycles {
    slowness(materials)
        * (ATTEMPT * false_starts(materials, procedure) + attempt(materials, procedure))
}

/// Of finding the groups once the span is known.
pub(super) fn second_pass(materials: &Materials<'_>) -> Cycles {
    let by_program = |procedure| slowness(materials) * attempt(materials, procedure);
    materials.procedure.as_ref().map_or(STEP * length(materials), by_program)
}
