//! Does at run time what an expansion does at compile time: lends a plan's tables to the kernels.

use crate::__private as rt;
use automata_compiler::tables::classes::SharedTable;
use automata_compiler::{member, search};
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

/// Calls `user` with the machine.
pub(crate) fn with_machine<T>(
    plan: &member::machine::Machine,
    user: impl FnOnce(&rt::Machine<'_>) -> T,
) -> T {
    user(&rt::Machine {
        classes: classes(&plan.classes),
        table: &plan.table(),
        states: plan.dfa.state_count() as rt::State,
        start: plan.dfa.start().index() as rt::State,
        accepting: plan.accepting() as rt::State,
    })
}

pub(crate) fn shape(plan: &member::shape::Shape) -> rt::Shape<'_> {
    let member::shape::Shape { uniform_from, shortest, longest, has_wide_members, .. } = *plan;
    let (nibbles, positions, lengths) =
        (rt::Nibbles(&plan.nibbles), &plan.positions, &plan.lengths);
    rt::Shape { nibbles, positions, uniform_from, shortest, longest, lengths, has_wide_members }
}

pub(crate) struct Boxed<'a>(Box<dyn rt::Kernel + 'a>);

impl rt::Kernel for Boxed<'_> {
    fn run(&self, state: rt::State, input: &[u8]) -> rt::State {
        self.0.run(state, input)
    }
}

pub(crate) fn kernel<'a>(plan: &'a member::Kernel, machine: &'a rt::Machine<'a>) -> Boxed<'a> {
    use member::Kernel;
    let table =
        |plan: &'a member::Table| rt::Table { columns: sized(&plan.columns), cells: &plan.cells };
    let pairs = |plan: &'a member::Table| {
        Some(rt::Pairs { groups: sized(plan.groups.as_ref()?), table: table(plan) })
    };
    Boxed(match plan {
        Kernel::Chars => match rt::Machine::cell_size(machine.states) {
            1 => Box::new(rt::Chars::<1>(machine)),
            2 => Box::new(rt::Chars::<2>(machine)),
            _ => Box::new(rt::Chars::<4>(machine)),
        },
        Kernel::Shift(rows) => Box::new(rt::Shift(sized(rows))),
        Kernel::Table(plan) => match pairs(plan) {
            Some(pairs) => Box::new(pairs),
            None => Box::new(table(plan)),
        },
        Kernel::Lanes { likely, rest } => {
            match (sized(likely), rest, rest.as_ref().and_then(pairs)) {
                (likely, _, Some(rest)) => Box::new(rt::Lanes { likely, rest }),
                (likely, Some(rest), _) => Box::new(rt::Lanes { likely, rest: table(rest) }),
                (likely, None, _) => Box::new(rt::Lanes { likely, rest: rt::Large(machine) }),
            }
        }
        Kernel::Maps { maps, rest } => {
            Box::new(rt::Maps { maps: rt::MapTable(sized(maps)), rest: kernel(rest, machine) })
        }
        Kernel::Skip { loops, rest } => Box::new(rt::Skip { loops, rest: kernel(rest, machine) }),
        Kernel::Suffix { harmless, memory, rest } => Box::new(rt::Suffix {
            harmless: rt::Nibbles(harmless),
            memory: *memory,
            rest: kernel(rest, machine),
        }),
        Kernel::Ascii { escape, rest } => {
            match (rt::Machine::cell_size(machine.states), kernel(rest, machine)) {
                (1, rest) => Box::new(rt::Ascii {
                    chars: rt::Chars::<1>(machine),
                    escape: *escape as rt::State,
                    rest,
                }),
                (_, rest) => Box::new(rt::Ascii {
                    chars: rt::Chars::<2>(machine),
                    escape: *escape as rt::State,
                    rest,
                }),
            }
        }
        Kernel::Stride { nibbles, planes, states, packed, rest } => {
            let (nibbles, states, rest) =
                (rt::Nibbles(nibbles), *states as rt::State, kernel(rest, machine));
            macro_rules! stride {
                ($packed:expr) => {
                    match planes[..] {
                        [plane] => Box::new(rt::Stride {
                            nibbles,
                            planes: [plane],
                            states,
                            packed: $packed,
                            rest,
                        }),
                        _ => Box::new(rt::Stride {
                            nibbles,
                            planes: *sized::<2>(planes),
                            states,
                            packed: $packed,
                            rest,
                        }),
                    }
                };
            }
            match packed {
                member::Packed::Shift(rows) => stride!(rt::Shift(sized(rows))),
                member::Packed::Maps(maps) => stride!(rt::MapTable(sized(maps))),
                member::Packed::Table(plan) => stride!(table(plan)),
            }
        }
    })
}

fn reader(plan: &search::Reader) -> rt::Reader<'_> {
    rt::Reader { classes: classes(&plan.classes), edge: plan.edge, strays: &plan.strays }
}

fn rows(plan: &search::Rows) -> rt::Rows<'_> {
    rt::Rows { cells: &plan.cells, states: plan.states, starts: &plan.starts }
}

fn forward(plan: &search::Forward) -> rt::Forward<'_> {
    let search::Forward {
        last_matches_end, loops_start, matches_end, idle_start, idle_end, ..
    } = *plan;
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

fn reverse(plan: &search::Reverse) -> rt::Reverse<'_> {
    rt::Reverse { rows: rows(&plan.rows), matches_end: plan.matches_end }
}

fn rare<const N: usize>(plan: &search::Rare) -> Box<dyn rt::Scan> {
    let (offsets, masks, values) =
        (*sized(&plan.offsets), *sized(&plan.masks), *sized(&plan.values));
    match plan.is_masked() {
        true => Box::new(rt::Rare::<N, true> { offsets, masks, values }),
        false => Box::new(rt::Rare::<N, false> { offsets, masks, values }),
    }
}

fn scan(plan: &search::Scan) -> Box<dyn rt::Scan + '_> {
    fn buckets<'a, const N: usize>(
        offsets: &[u8],
        nibbles: &'a [automata_compiler::tables::bytes::Nibbles],
    ) -> Box<dyn rt::Scan + 'a> {
        Box::new(rt::Buckets::<N> {
            offsets: *sized(offsets),
            nibbles: core::array::from_fn(|n| rt::Nibbles(&nibbles[n])),
        })
    }
    match plan {
        search::Scan::Rare(plan) => [rare::<1>, rare::<2>, rare::<3>][plan.offsets.len() - 1](plan),
        search::Scan::Buckets { offsets, nibbles } => {
            [buckets::<1>, buckets::<2>, buckets::<3>, buckets::<4>][offsets.len() - 1](
                offsets, nibbles,
            )
        }
        search::Scan::Run { nibbles, length, unit } => Box::new(rt::Run {
            nibbles: rt::Nibbles(nibbles),
            length: *length,
            counts_chars: *unit == automata_core::internals::Unit::Char,
        }),
    }
}

fn pike<'a>(
    plan: &'a search::Pike,
    reader: rt::Reader<'a>,
    prefilter: Option<rt::Prefilter<'a>>,
) -> rt::Pike<'a> {
    let search::Pike {
        ref kinds,
        ref nodes,
        ref sets,
        start,
        anchored,
        threads,
        branches,
        slots,
        ..
    } = *plan;
    let context = plan.context.as_ref().map_or(reader, self::reader);
    rt::Pike {
        reader,
        context,
        kinds,
        prefilter,
        nodes,
        sets,
        start,
        anchored,
        threads,
        branches,
        slots,
    }
}

fn capturer<'a>(plan: &'a search::Capturer, reader: rt::Reader<'a>) -> Box<dyn rt::Capturer + 'a> {
    fn tagged<'a, const N: usize>(
        plan: &'a search::Tagged,
        reader: rt::Reader<'a>,
    ) -> Box<dyn rt::Capturer + 'a> {
        let search::Tagged { actions, copies, finals, outcomes, loops, .. } = plan;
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
    match plan {
        search::Capturer::Pike(plan) => Box::new(pike(plan, reader, None)),
        search::Capturer::Tagged(plan) => {
            let sizes = [tagged::<16>, tagged::<32>, tagged::<64>, tagged::<128>, tagged::<256>];
            sizes[plan.registers.ilog2() as usize - 4](plan, reader)
        }
    }
}

/// Calls `user` with the engine and the capturer.
pub(crate) fn with_search<T>(
    plan: &search::Plan,
    user: impl FnOnce(&dyn rt::Engine, Option<&dyn rt::Capturer>) -> T,
) -> T {
    let reader = reader(&plan.reader);
    let scan = plan.prefilter.as_ref().map(|prefilter| (scan(&prefilter.scan), prefilter.lead));
    let rewinds = plan.prefilter.iter().flat_map(|prefilter| &prefilter.rewinds);
    let rewinds: Vec<_> =
        rewinds.map(|r| rt::Rewind { bytes: rt::Nibbles(&r.bytes), most: r.most }).collect();
    let prefilter = scan.as_ref().map(|(scan, lead)| rt::Prefilter {
        scan: &**scan,
        rewinds: &rewinds,
        lead: *lead,
    });
    let capturer = plan.capturer.as_ref().map(|plan| capturer(plan, reader));
    let run = |engine: &dyn rt::Engine| user(engine, capturer.as_deref());
    match &plan.engine {
        search::Engine::Literal(bytes) => run(&rt::Literal { bytes, prefilter }),
        search::Engine::Anchored(ahead) => run(&rt::Anchored { reader, forward: forward(ahead) }),
        search::Engine::Sweep { forward: ahead, reverse: back } => run(&rt::Sweep {
            reader,
            prefilter,
            forward: forward(ahead),
            reverse: back.as_ref().map(reverse),
        }),
        search::Engine::Retry { forward: ahead, fallback } => {
            let fallback = fallback.as_ref().map(|plan| pike(plan, reader, prefilter));
            let fallback = fallback.as_ref().map(|pike| pike as &dyn rt::Engine);
            run(&rt::Retry { reader, prefilter, forward: forward(ahead), fallback })
        }
        search::Engine::Backward(back) => run(&rt::Backward { reader, reverse: reverse(back) }),
        search::Engine::Pike(plan) => run(&pike(plan, reader, prefilter)),
    }
}
