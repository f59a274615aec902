//! Does at run time what an expansion does at compile time: lends a plan's tables to the kernels.

use crate::__private as rt;
use automata_compiler::search;
use automata_compiler::search::automaton::{Automaton, Capturer};
use automata_compiler::search::backtrack::{Bytecode, Form};
use automata_compiler::search::dfa::rows::{Forward, Reverse, Rows};
use automata_compiler::search::dfa::tagged::Tagged;
use automata_compiler::search::pike::Pike;
use automata_compiler::search::plan::First;
use automata_compiler::search::prefilter::scan::{Rare, Scan};
use automata_compiler::tables::classes::SharedTable;
use std::boxed::Box;
use std::vec::Vec;

fn sized<const N: usize>(table: &[u8]) -> &[u8; N] {
    table.try_into().expect("the table has the size that its kernel takes")
}

fn classes(plan: &automata_compiler::tables::classes::Classes) -> rt::Classes<'_> {
    let automata_compiler::tables::classes::Trie { short, index, leaves, ranges } = &plan.wide;
    let shared = plan.shared.map(|(table, classes)| {
        let table = match table {
            SharedTable::Space => &rt::SPACE,
            SharedTable::Digit => &rt::DIGIT,
            SharedTable::Word => &rt::WORD,
        };
        rt::Shared { table, classes }
    });
    rt::Classes { narrow: &plan.narrow, wide: rt::Trie { short, index, leaves, ranges }, shared }
}

fn reader(plan: &search::columns::Reader) -> rt::Reader<'_> {
    rt::Reader {
        classes: classes(&plan.classes),
        edge: plan.edge,
        continuations: &plan.continuations,
    }
}

fn rows(plan: &Rows) -> rt::Rows<'_> {
    rt::Rows { cells: &plan.cells, states: plan.states, starts: &plan.starts }
}

fn forward(plan: &Forward) -> rt::Forward<'_> {
    let Forward { last_matches_end, loops_start, matches_end, idle_start, idle_end, .. } = *plan;
    let (rows, loops, at_origin) = (rows(&plan.rows), &plan.loops, &plan.at_origin);
    rt::Forward {
        rows,
        last_matches_end,
        loops_start,
        matches_end,
        idle_start,
        idle_end,
        loops,
        at_origin,
    }
}

fn reverse(plan: &Reverse) -> rt::Reverse<'_> {
    rt::Reverse { rows: rows(&plan.rows), matches_end: plan.matches_end }
}

fn rare<const N: usize>(plan: &Rare) -> Box<dyn rt::Scan> {
    let (offsets, masks, values) =
        (*sized(&plan.offsets), *sized(&plan.masks), *sized(&plan.values));
    match plan.is_masked() {
        true => Box::new(rt::Rare::<N, true> { offsets, masks, values }),
        false => Box::new(rt::Rare::<N, false> { offsets, masks, values }),
    }
}

fn scan(plan: &Scan) -> Box<dyn rt::Scan + '_> {
    fn buckets<'a, const N: usize>(
        offsets: &[u8],
        nibbles: &'a [[u8; 32]],
    ) -> Box<dyn rt::Scan + 'a> {
        Box::new(rt::Buckets::<N> {
            offsets: *sized(offsets),
            nibbles: core::array::from_fn(|n| rt::Nibbles(&nibbles[n])),
        })
    }
    match plan {
        Scan::Rare(plan) => [rare::<1>, rare::<2>, rare::<3>][plan.offsets.len() - 1](plan),
        Scan::Buckets { offsets, nibbles } => {
            [buckets::<1>, buckets::<2>, buckets::<3>, buckets::<4>, buckets::<5>, buckets::<6>]
                [offsets.len() - 1](offsets, nibbles)
        }
        Scan::Run { nibbles, length, unit } => Box::new(rt::Run {
            nibbles: rt::Nibbles(nibbles),
            length: *length,
            counts_chars: *unit == automata_core::internals::Unit::Char,
        }),
    }
}

fn tagged<'a, const N: usize>(
    plan: &'a Tagged,
    reader: rt::Reader<'a>,
) -> Box<dyn rt::Capturer + 'a> {
    let Tagged { actions, copies, finals, outcomes, loops, .. } = plan;
    Box::new(rt::Tagged::<N> {
        reader,
        rows: rows(&plan.rows),
        actions,
        copies,
        finals,
        outcomes,
        loops,
    })
}

/// Calls `user` with the engines for spans and for groups.
pub(crate) fn with_search<T>(
    plan: &search::Plan,
    pattern: &search::Pattern,
    user: impl FnOnce(&dyn rt::Engine, &dyn rt::Engine) -> T,
) -> T {
    let reader = reader(&plan.reader);
    let context = rt::Context {
        reader: plan.context.reader.as_ref().map_or(reader, self::reader),
        kinds: &plan.context.kinds,
    };
    let parts = Vec::from_iter(plan.prefilters.iter().map(|prefilter| {
        let head = prefilter.head.iter().map(|part| rt::HeadPart {
            bytes: rt::Nibbles(&part.bytes),
            most: part.most,
            counts_chars: part.counts_chars,
        });
        (scan(&prefilter.scan), Vec::from_iter(head), prefilter.lead)
    }));
    let prefilters = &Vec::from_iter(parts.iter().map(|(scan, head, lead)| rt::Prefilter {
        scan: &**scan,
        head,
        lead: *lead,
    }));
    let pike = |plan, prefilters| {
        let &Pike { ref nodes, ref sets, start, anchored, threads, branches, slots } = plan;
        rt::Pike {
            reader,
            context,
            prefilters,
            nodes,
            sets,
            start,
            anchored,
            threads,
            branches,
            slots,
        }
    };
    let nfa = match &plan.automaton {
        Some(Automaton::RestartingDfa { fallback: Some(nfa), .. }) => Some(pike(nfa, prefilters)),
        _ => None,
    };
    let automaton = plan.automaton.as_ref().map(|plan| -> Box<dyn rt::Engine> {
        match plan {
            Automaton::AnchoredDfa(ahead) => {
                Box::new(rt::AnchoredDfa { reader, forward: forward(ahead) })
            }
            Automaton::UnanchoredDfa { forward: ahead, reverse: back } => {
                Box::new(rt::UnanchoredDfa {
                    reader,
                    prefilters,
                    forward: forward(ahead),
                    reverse: back.as_ref().map(reverse),
                })
            }
            Automaton::RestartingDfa { forward: ahead, .. } => {
                let fallback = nfa.as_ref().map(|nfa| nfa as &dyn rt::Engine);
                Box::new(rt::RestartingDfa {
                    reader,
                    prefilters,
                    forward: forward(ahead),
                    fallback,
                })
            }
            Automaton::ReverseAnchored(back) => {
                Box::new(rt::ReverseAnchored { reader, reverse: reverse(back) })
            }
            Automaton::Pike(plan) => Box::new(pike(plan, prefilters)),
        }
    });
    let capturer = plan.capturer.as_ref().map(|plan| -> Box<dyn rt::Capturer> {
        match plan {
            Capturer::Pike(plan) => Box::new(pike(plan, &[])),
            Capturer::Tagged(plan) => {
                [tagged::<16>, tagged::<32>, tagged::<64>, tagged::<128>, tagged::<256>]
                    [plan.registers.ilog2() as usize - 4](plan, reader)
            }
        }
    });
    let sets = plan.program.as_ref().map(|p| rt::Sets {
        records: &p.sets,
        stride: p.stride,
        classes: reader.classes,
        context,
    });
    let interpreter =
        plan.program.as_ref().zip(sets.as_ref()).map(|(program, sets)| match &program.form {
            Form::Bytecode(Bytecode { ops, data }) => rt::Interpreter { ops, data, sets },
            Form::Code(_) => panic!("code needs rustc"),
        });
    let program = interpreter.as_ref().map(|program| program as &dyn rt::Attempt);
    let two_pass = automaton.as_deref().map(|finder| rt::TwoPass {
        finder,
        program,
        patience: plan.capturer_patience.unwrap_or(usize::MAX),
        capturer: capturer.as_deref(),
    });
    let non_starters = plan.program.as_ref().map_or([0; 32], |program| program.non_starters());
    let backtracker = |first, fallback| -> Option<Box<dyn rt::Engine>> {
        let First::Backtracker(patience) = first else { return None };
        let (program, patience) = (program?, patience.unwrap_or(usize::MAX));
        Some(match pattern.starts_at_start {
            true => Box::new(rt::AnchoredBacktracker { program, patience, fallback }),
            false => Box::new(rt::Backtracker {
                program,
                patience,
                fallback,
                prefilters,
                non_starters: rt::Nibbles(&non_starters),
                starts_line: pattern.starts_line,
                is_utf8: pattern.haystack == search::Haystack::Str,
                shortest: pattern.lengths.min,
            }),
        })
    };
    let two_pass = two_pass.as_ref().map(|engine| engine as &dyn rt::Engine);
    let (spans, groups) =
        (backtracker(plan.spans, automaton.as_deref()), backtracker(plan.groups, two_pass));
    user(
        spans.as_deref().or(automaton.as_deref()).unwrap(),
        groups.as_deref().or(two_pass).unwrap(),
    )
}

/// The span of each group, the whole match first.
pub(crate) type Groups = Vec<Option<rt::Span>>;

/// The groups of the first match from `from` on, once every kind of search has agreed about it.
pub(crate) fn search(
    spans: &dyn rt::Engine,
    groups: &dyn rt::Engine,
    count: usize,
    text: &[u8],
    from: usize,
) -> Option<Groups> {
    let mut slots = std::vec![[usize::MAX; 2]; count - 1];
    let span = groups.captures(text, from, slots.as_flattened_mut());
    assert_eq!(
        spans.find(text, from, rt::Goal::Span),
        span,
        "the span differs from the zeroth group"
    );
    for goal in [rt::Goal::AnyEnd, rt::Goal::Earliest] {
        let end = spans.find(text, from, goal).map(|found| found.1);
        assert!(
            end.is_some() == span.is_some() && end <= span.map(|span| span.1),
            "{end:?} is not an end"
        );
    }
    let inner = slots.iter().map(|&[start, end]| (end != usize::MAX).then_some((start, end)));
    Some(core::iter::once(Some(span?)).chain(inner).collect())
}
