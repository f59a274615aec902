//! The model of cost. Its unit is the cycle, and what it prices is one search of an ordinary line, which
//! matches half the time. A wrong price costs speed, and never a match.

use super::backtrack::Procedure;
use super::choose::Task;
use super::factor::Loss;
use super::frequency::Text;
use super::materials::Materials;
use crate::tables::bytes::ByteSet;

pub(crate) type Cycles = f32;

/// The bytes in a line.
const LINE: f32 = 64.0;
/// The bytes by which a match with no longest length is taken to pass its shortest.
const SURPLUS: f32 = 24.0;
/// The share of a line at which a symbol is common, and that at which characters beyond ASCII begin.
const COMMON: f32 = 0.15;
const WIDE: f32 = 0.2;

/// A DFA: to begin and end a walk, and to take one step.
const WALK: Cycles = 60.0;
pub(super) const STEP: Cycles = 5.0;
/// The same for a recognizer, which keeps no positions, and a step of one that takes two bytes at once,
/// for each of them.
const RECOGNITION: Cycles = 20.0;
const RECOGNIZER_STEP: Cycles = 4.0;
const HALF_STEP: Cycles = 2.0;
/// A step of a DFA that is built lazily.
pub(super) const LAZY_STEP: Cycles = 7.0;
/// A step of the Pike VM.
pub(super) const NFA_STEP: Cycles = 200.0;

/// A backtracker: to try a start in vain, to try one that matches, and to read a byte.
const FALSE_START: Cycles = 28.0;
const ATTEMPT: Cycles = 50.0;
const READ: Cycles = 1.7;
/// The part of the attempt that matches which is spent in the engine around the program, and so is never interpreted.
const ENTRY: Cycles = 24.0;
/// To read one where a loop has choices.
const READ_AMID_CHOICES: Cycles = 4.0;
/// To decode a character of several bytes, and look it up in a set.
const DECODE: Cycles = 12.0;
/// For each doubling of the retries that are expected. Few texts have them all, and waste is cut short.
const RETRY: Cycles = 18.0;
/// Where one repeat runs on and gives back after another, which a DFA reads just once.
const DETOUR: Cycles = 15.0;
/// For each retry where there is no DFA, beyond one for so many bytes of the match.
const LONE_RETRY: Cycles = 42.0;
const FREE_RETRY: f32 = 12.0;
/// What is left of its cost when no tables are needed beside it.
const WITHOUT_TABLES: f32 = 0.7;
/// How many times slower than code the interpreter is, beside what it takes to dispatch each operation.
const INTERPRETER: f32 = 2.5;
const DISPATCH: Cycles = 6.0;
/// The operations in one pass of a short loop.
const PASS: f32 = 5.0;

/// To find both ends of a run with one vector.
const RUN: Cycles = 20.0;
/// The share of positions from which on most vectors have a candidate.
pub(super) const THICK: f32 = 0.02;
/// Any engine stops at each run that fails, and this is about as many as the others are charged for.
const RUNS_PER_MATCH: f32 = 2.0;

/// Where nothing is optimized a step of a DFA is all that stays cheap, so only the search for one string beats it.
pub(super) const UNOPTIMIZED: Cycles = 1.0;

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

/// Of a recognizer's walk, with `stride` bytes a step.
pub(super) fn recognition(materials: &Materials<'_>, stride: usize) -> Cycles {
    RECOGNITION + walked(materials) * if stride == 2 { HALF_STEP } else { RECOGNIZER_STEP }
}

/// The share of a filter's matches that may have passed what it has dropped.
pub(super) fn doubts(loss: &Loss) -> f32 {
    let passing = |&(bytes, most): &(_, usize)| {
        Text::Ascii.share(bytes).max(0.5) * (1.0 - most as f32 / LINE).max(0.0)
    };
    if loss.is_total { 1.0 } else { loss.counts.iter().map(passing).fold(0.0, f32::max) }
}

/// Of an engine that only stands behind others. It gets the hard texts, where the Pike VM runs for a
/// `share` of the time.
pub(super) fn last_resort(materials: &Materials<'_>, task: Task, share: f32) -> Cycles {
    share * walk(materials, NFA_STEP)
        + if task == Task::Groups { second_pass(materials) } else { 0.0 }
}

/// Of a walk back from the end of the text. No other way is spared the rest, so it is priced below them all.
pub(super) fn walk_back(step: Cycles) -> Cycles {
    step / LINE
}

/// Of finding runs of a set with these members of one byte. Not all are matches, if it `is_choosy`.
pub(super) fn runs(members: ByteSet, is_choosy: bool) -> Cycles {
    let share = Text::Ascii.share(members);
    RUN + if is_choosy { RUN * (LINE * share * (1.0 - share)).min(RUNS_PER_MATCH) } else { 0.0 }
}

/// The starts that are tried in vain.
fn false_starts(materials: &Materials<'_>, procedure: &Procedure) -> f32 {
    let common = Text::Ascii.share(procedure.first_bytes);
    let share = if procedure.skips_runs() { common * (1.0 - common) } else { common };
    match materials.prefilters.first() {
        _ if materials.pattern.starts_at_start || materials.pattern.starts_line => 0.0,
        Some(first) => LINE * first.rate.min(share),
        // One common symbol can be a match, so few are in vain.
        None if materials.pattern.lengths.min <= 1
            && procedure.work.is_deterministic
            && common > COMMON =>
        {
            0.0
        }
        None if procedure.skips_runs() => LINE * share,
        // A first byte says little of a longer character.
        None => {
            LINE * share
                .max(WIDE * Text::Wide.share(procedure.first_bytes & ByteSet::range(0xC2..=0xF4)))
        }
    }
}

/// Of the attempt that matches.
fn attempt(materials: &Materials<'_>, procedure: &Procedure) -> Cycles {
    let read = if procedure.work.bound.is_some() { READ } else { READ_AMID_CHOICES };
    let detour =
        if procedure.work.bound.is_some_and(|bound| bound.degree > 1) { DETOUR } else { 0.0 };
    ATTEMPT
        + detour
        + read * length(materials)
        + DECODE * procedure.wide_reads
        + RETRY * (1 + procedure.retries as u32).ilog2() as f32
}

fn slowness(materials: &Materials<'_>) -> f32 {
    if materials.is_code() { 1.0 } else { INTERPRETER }
}

pub(super) fn backtracking(materials: &Materials<'_>, procedure: &Procedure) -> Cycles {
    let scan = materials.prefilters.first().map_or(0.0, |first| LINE * first.cost.min(1.0));
    let operations = match materials.is_code() {
        true => 0.0,
        false if procedure.crawls() => PASS * length(materials),
        false => length(materials).min(procedure.size as f32),
    };
    let work = FALSE_START * false_starts(materials, procedure) + attempt(materials, procedure);
    scan + DISPATCH * operations + ENTRY + slowness(materials) * (work - ENTRY)
}

/// The same with no DFA to step aside to, so that every retry counts.
pub(super) fn backtracking_alone(materials: &Materials<'_>, procedure: &Procedure) -> Cycles {
    let retries = (procedure.retries - length(materials) / FREE_RETRY).max(0.0);
    WITHOUT_TABLES * backtracking(materials, procedure) + LONE_RETRY * retries
}

/// Of finding the groups once the span is known.
pub(super) fn second_pass(materials: &Materials<'_>) -> Cycles {
    let by_program = |procedure| slowness(materials) * attempt(materials, procedure);
    materials.procedure.as_ref().map_or(STEP * length(materials), by_program)
}
