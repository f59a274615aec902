//! The pipeline of a search, and the choice among its engines. `automaton.rs` picks the kind of automaton.

use super::automaton::{Automata, Automaton, AutomatonKind, Capturer, Filter};
use super::backtrack::{Form, Polynomial, Program};
use super::columns::{Columns, Reader};
use super::context::Context;
use super::dfa::recognizer::Recognizer;
use super::factor;
use super::nfa::pike::Pike;
use super::pattern::Pattern;
use super::prefilter::scan::ScanKind;
use super::prefilter::{Prefilter, ScanChoice};
use super::words::Words;
use automata_core::internals::Node;
use automata_core::internals::access::*;
use automata_core::{Budget, LimitError};

#[derive(Clone, Debug)]
pub struct Plan {
    /// The only engine of a long list of words.
    pub words: Option<Words>,
    pub reader: Reader,
    pub context: Context,
    pub prefilters: Vec<Prefilter>,
    pub program: Option<Program>,
    /// How the program is run.
    pub form: Option<Form>,
    /// There is none only if the program is known to search in linear time.
    pub automaton: Option<Automaton>,
    /// There is none if there are no groups, or the program is known to find them in linear time.
    pub capturer: Option<Capturer>,
    pub filter: Option<Filter>,
    /// What `is_match` runs, if that is likely to beat the engine for spans.
    pub recognizer: Option<Recognizer>,
    /// Whether `is_match` starts with the filter.
    pub filters_first: bool,
    /// What a search for a span starts with, and one for groups.
    pub spans: First,
    pub groups: First,
    /// What the program may waste for each byte before it hands over to the capturer.
    pub capturer_patience: Patience,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum First {
    /// With the automaton behind it.
    Backtracker(Patience),
    Automaton,
}

/// How much a backtracker may waste for each byte, if there is a limit. The unit is a byte read twice.
pub type Patience = Option<usize>;

/// Overrides of the planner's choices. With them tests reach every kernel.
#[derive(Clone, Copy, Debug, Default)]
pub struct Choices {
    /// The first automaton to consider. With `Pike`, that also finds the groups.
    pub automaton: AutomatonKind,
    pub scan: ScanChoice,
    pub backtracking: Backtracking,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backtracking {
    /// Where it is likely to win, and as code where that is short.
    #[default]
    Best,
    /// The same engines, but with bytecode in place of code.
    Interpreted,
    /// As bytecode, ahead of any automaton, with this patience.
    Forced(usize),
    Never,
}

impl Plan {
    pub fn new(pattern: &Pattern, choices: Choices) -> Result<Self, LimitError> {
        let meter = &mut Budget::default().meter();
        if matches!(choices.backtracking, Backtracking::Best | Backtracking::Interpreted)
            && choices.automaton == AutomatonKind::default()
            && let Some(words) = Words::new(pattern, meter).filter(Words::beats_a_dfa)
        {
            return Self::of_words(words, pattern);
        }
        let node = factor::share_prefixes(&pattern.node);
        let columns = Columns::new(&node, pattern.unit, pattern.haystack, meter)?;
        let program = match choices.backtracking {
            Backtracking::Never => None,
            _ => Program::new(&node, pattern, &columns),
        };
        let mut prefilters = match pattern.starts_at_start {
            true => Vec::new(),
            false => Prefilter::all(pattern, choices.scan),
        };
        // A string has nothing faster to fall back on, however common its bytes are.
        if let Some(string) = program.as_ref().and_then(Program::as_literal)
            && prefilters.is_empty()
            && choices.scan == ScanChoice::Best
        {
            let scan = ScanChoice::Forced(ScanKind::Rare(string.len().min(3)), 0);
            prefilters = Prefilter::all(pattern, scan);
        }
        let (mut automaton, mut capturer, mut filter) = (None, None, None);
        if !program.as_ref().is_some_and(|program| searches_alone(program, &prefilters, pattern)) {
            let automata = Automata::new(&pattern.node, pattern, &columns, meter)?;
            automaton = Some(automata.finder(choices.automaton)?);
            filter =
                automaton.as_ref().and_then(|automaton| Filter::new(automaton, pattern, &columns));
            if pattern.groups.len() > 1 && !program.as_ref().is_some_and(captures_alone) {
                capturer = Some(automata.capturer(&node, choices.automaton, meter)?);
            }
        }
        let budget = match (choices.backtracking, &automaton) {
            (Backtracking::Best, Some(Automaton::Pike(_))) => 2 * MAX_STATEMENTS,
            (Backtracking::Best, _) if pattern.looks_around => 2 * MAX_STATEMENTS,
            (Backtracking::Best, _) => MAX_STATEMENTS,
            _ => 0,
        };
        let (spans, groups) = match (&program, &automaton, choices.backtracking) {
            (None, ..) => (First::Automaton, First::Automaton),
            (_, None, _) => (First::Backtracker(None), First::Backtracker(None)),
            (.., Backtracking::Forced(patience)) => [First::Backtracker(Some(patience)); 2].into(),
            (Some(program), Some(automaton), _) => {
                let has_high_counts = filter.as_ref().is_some_and(|it| it.exact_within.is_some());
                first_engines(program, automaton, has_high_counts, &prefilters, pattern)
            }
        };
        if spans == First::Automaton && matches!(automaton, Some(Automaton::ReverseAnchored(_))) {
            prefilters.clear();
        }
        let recognizer = automaton.as_ref().and_then(|automaton| automaton.recognizer(&columns));
        // Two bytes a step beat any backtracker that makes choices, and one beats any that must
        // try every start.
        let is_rivalled = |dfa: &Recognizer| {
            program.as_ref().is_some_and(|program| match dfa.stride {
                _ if prefilters.is_empty() && !pattern.starts_at_start => false,
                1 if pattern.starts_at_start => is_likely_to_find_sooner(program, &[], pattern),
                1 => is_likely_to_win(program, pattern),
                _ => program.choices == 0,
            })
        };
        let filters_first = filter.as_ref().and_then(|filter| filter.recognizer.as_ref());
        let filters_first = filters_first.is_some_and(|dfa| !is_rivalled(dfa));
        let recognizer = recognizer.filter(|dfa| !is_rivalled(dfa));
        Ok(Self {
            words: None,
            recognizer,
            filters_first,
            context: Context::new(&columns, meter)?,
            prefilters,
            capturer_patience: capturer.as_ref().map(|capturer| {
                match (capturer, choices.backtracking) {
                    (_, Backtracking::Forced(patience)) => patience,
                    (Capturer::Tagged(_), _) => 2 * DFA_PATIENCE,
                    (Capturer::Pike(pike), _) => pike_patience(pike),
                }
            }),
            reader: columns.reader,
            form: program.as_ref().map(|program| program.form(budget)),
            program,
            filter,
            automaton,
            capturer,
            spans,
            groups,
        })
    }

    fn of_words(words: Words, pattern: &Pattern) -> Result<Self, LimitError> {
        let meter = &mut Budget::default().meter();
        let columns = Columns::new(&Node::EmptyString, pattern.unit, pattern.haystack, meter)?;
        Ok(Self {
            prefilters: words.prefilters(pattern),
            words: Some(words),
            context: Context::new(&columns, meter)?,
            reader: columns.reader,
            program: None,
            form: None,
            automaton: None,
            capturer: None,
            filter: None,
            recognizer: None,
            filters_first: false,
            spans: First::Automaton,
            groups: First::Automaton,
            capturer_patience: None,
        })
    }

    /// The string to compare the text with, if the pattern needs no more than that.
    pub fn literal(&self) -> Option<Vec<u8>> {
        let is_alone = self.automaton.is_none() && !self.prefilters.is_empty();
        self.program.as_ref().filter(|_| is_alone)?.as_literal()
    }

    /// The Pike VMs of the plan.
    fn pikes(&self) -> impl Iterator<Item = &Pike> {
        let finder = match &self.automaton {
            Some(Automaton::Pike(nfa) | Automaton::RestartingDfa { fallback: Some(nfa), .. }) => {
                Some(nfa)
            }
            _ => None,
        };
        finder.into_iter().chain(if let Some(Capturer::Pike(nfa)) = &self.capturer {
            Some(nfa)
        } else {
            None
        })
    }

    /// The most scratch space that an NFA of the plan takes, tables aside.
    pub fn scratch_words(&self) -> usize {
        self.pikes().map(Pike::scratch_words).max().unwrap_or(0)
    }

    /// Whether a look-around may take scratch space in proportion to the text.
    pub fn has_tables(&self) -> bool {
        self.pikes().any(|nfa| nfa.scratch.tables > 0)
    }
}

/// Whether the program needs no automaton: it is sure to be linear, and ends where an automaton would first see a match.
fn searches_alone(program: &Program, prefilters: &[Prefilter], pattern: &Pattern) -> bool {
    let (work, lengths) = (program.work, pattern.lengths);
    if !is_likely_to_win(program, pattern) {
        false
    } else if pattern.starts_at_start {
        work.is_within(Polynomial { degree: 1, paths: 32 })
            && (work.is_deterministic || pattern.ends_at_end || pattern.looks_around)
    } else {
        let is_short_and_fixed = lengths.max == Some(lengths.min)
            && lengths.min <= 64
            && work.is_within(Polynomial { degree: 0, paths: 1 });
        // Where candidates may come thick, a DFA is worth having for its speed.
        let starts_seldom = prefilters.first().is_some_and(|first| first.cost < 0.2)
            && program.attempts_stay_apart()
            && work.is_within(Polynomial { degree: 1, paths: 32 });
        !pattern.ends_at_end && (is_short_and_fixed || starts_seldom)
    }
}

/// Whether one attempt, at a start that is known to match, is sure to be linear.
fn captures_alone(program: &Program) -> bool {
    let limits = [Polynomial { degree: 0, paths: 1 << 14 }, Polynomial { degree: 1, paths: 32 }];
    limits.into_iter().any(|limit| program.work.is_within(limit))
}

/// About what a DFA spends on a byte.
pub(super) const DFA_PATIENCE: usize = 8;

fn pike_patience(pike: &Pike) -> usize {
    (64 + 2 * pike.states()).min(u16::MAX.into())
}

/// The most statements in the code of a pattern that has a DFA to fall back on.
const MAX_STATEMENTS: usize = 200;

/// Whether the program is likely to find spans sooner than a DFA, which never mispredicts a branch.
pub(super) fn is_likely_to_win(program: &Program, pattern: &Pattern) -> bool {
    pattern.looks_around
        || program.statements() <= MAX_STATEMENTS
            && program.retries < 1.1 + pattern.lengths.min.min(60) as f32 / 12.0
}

/// The same, for a program with a DFA behind it. A short one may then retry a good deal, if it is tried
/// seldom or has runs to scan.
fn is_likely_to_find_sooner(
    program: &Program,
    prefilters: &[Prefilter],
    pattern: &Pattern,
) -> bool {
    let suits = |bound: Polynomial| match prefilters.first() {
        Some(first) => first.cost < 0.3,
        None => pattern.starts_at_start && bound.degree == 1,
    };
    is_likely_to_win(program, pattern) && !starts_everywhere(program, prefilters, pattern)
        || program.statements() <= MAX_STATEMENTS / 2 && program.work.bound.is_some_and(suits)
}

/// Whether failed attempts would come every few bytes, with no prefilter and no leading run to skip any.
fn starts_everywhere(program: &Program, prefilters: &[Prefilter], pattern: &Pattern) -> bool {
    prefilters.is_empty()
        && !pattern.starts_at_start
        && !pattern.starts_line
        && !program.skips_runs()
        && !matches_at_once(program, pattern)
}

/// Whether one common symbol can be a match, as of `\s+` or `\w+`. Then attempts are seldom in vain, and
/// matches come so thick that the cost of starting a DFA's walk would dominate.
fn matches_at_once(program: &Program, pattern: &Pattern) -> bool {
    pattern.lengths.min == 1
        && program.work.is_deterministic
        && pattern.node.looks().is_empty()
        && program.share_of_starts() > 0.15
}

/// What to start with for a span, and for groups.
fn first_engines(
    program: &Program,
    automaton: &Automaton,
    has_high_counts: bool,
    prefilters: &[Prefilter],
    pattern: &Pattern,
) -> (First, First) {
    let backtracker = |patience| First::Backtracker(Some(patience));
    let patience = match automaton {
        Automaton::Pike(pike) => return [backtracker(pike_patience(pike)); 2].into(),
        Automaton::ReverseAnchored(_) => return (First::Automaton, First::Automaton),
        // Nothing matches, as the DFA knows at once.
        Automaton::AnchoredDfa(dfa) if dfa.rows.states == 1 => return [First::Automaton; 2].into(),
        // It reads a byte once for each start that is still alive.
        Automaton::RestartingDfa { .. } if has_high_counts => {
            return [backtracker(16 * DFA_PATIENCE); 2].into();
        }
        Automaton::RestartingDfa { .. } => 4 * DFA_PATIENCE,
        _ => DFA_PATIENCE,
    };
    // Groups take the automata more passes, but a start that is tried in vain saves none of those.
    let more = if pattern.starts_at_start { 2 * DFA_PATIENCE } else { DFA_PATIENCE / 4 };
    let is_worth_trying = pattern.starts_at_start
        || (program.statements() <= MAX_STATEMENTS
            && !starts_everywhere(program, prefilters, pattern)
            && (program.retries < 16.0
                || prefilters.first().is_some_and(|first| first.cost < 1.0)));
    (
        if is_likely_to_find_sooner(program, prefilters, pattern) {
            backtracker(patience)
        } else {
            First::Automaton
        },
        if is_worth_trying { backtracker(patience + more) } else { First::Automaton },
    )
}
