//! Does at run time what an expansion does at compile time: lends a search's tables to its kernels.

use crate::__private as rt;
use automata_compiler::search;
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
