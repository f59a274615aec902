//! What the plans of searches and sets are loaded as. Without `dynamic`, only a quick plan is ever loaded.

use super::{Load, Loader, objects, structs};
#[cfg(any(test, debug_assertions))]
use crate::kernel::search::dfa::pooled::{PooledDfa, Ticket};
use crate::kernel::*;
#[cfg(feature = "dynamic")]
use crate::search::SetProgram;
use crate::search::{Finder, Groups, Program};

objects! {
    dyn Engine in engines:
        Backtracker, Pike, TwoPass, AnchoredBacktracker, Literal, LookGroups, Behind, Words, Filtered,
        #[cfg(any(test, debug_assertions))] PooledDfa,
        #[cfg(feature = "dynamic")] Runs,
        #[cfg(feature = "dynamic")] LazyDfa,
        #[cfg(feature = "dynamic")] MemoizingDfa,
        #[cfg(feature = "dynamic")] AnchoredDfa,
        #[cfg(feature = "dynamic")] UnanchoredDfa,
        #[cfg(feature = "dynamic")] RestartingDfa,
        #[cfg(feature = "dynamic")] ReverseAnchored,
        #[cfg(feature = "dynamic")] Recognizer<1>,
        #[cfg(feature = "dynamic")] Recognizer<2>;
    dyn LookAround: Direct, Lockstep, Tabulated;
    dyn Attempt in attempts: Interpreter;
    dyn Capturer in capturers:
        Pike,
        #[cfg(feature = "dynamic")] Tagged<32>,
        #[cfg(feature = "dynamic")] Tagged<256>;
    dyn Scan:
        Rare<1, false>, Rare<2, false>,
        #[cfg(feature = "dynamic")] Rare<3, false>,
        #[cfg(feature = "dynamic")] Rare<1, true>,
        #[cfg(feature = "dynamic")] Rare<2, true>,
        #[cfg(feature = "dynamic")] Rare<3, true>,
        #[cfg(feature = "dynamic")] Buckets<1>,
        #[cfg(feature = "dynamic")] Buckets<2>,
        #[cfg(feature = "dynamic")] Buckets<3>,
        #[cfg(feature = "dynamic")] Buckets<4>,
        #[cfg(feature = "dynamic")] Buckets<6>,
        #[cfg(feature = "dynamic")] Run,
        #[cfg(feature = "dynamic")] Shifted;
}

structs! {
    Program['a] { pattern, finder, recognizer, groups, stream }
    Finder['a] { engine, careful, shortest, spread, first_bytes }
    Groups['a] { engine, careful, names, static_groups, may_lie_outside }
    Careful['a] { sooner, engine, patience, words }

    StreamPlan['a] { ahead, behind, automaton }
    Bounds['a] { length, ascii }
    StreamAutomaton['a] { reader, context, has_tests, has_own_context, nodes, look_arounds }
    StreamLookAround['a] { nodes, inner, is_behind, is_negated, has_groups }

    Nibbles['a] { 0 }
    Trie['a] { short, index, leaves, ranges }
    Shared['a] { table, classes }
    Classes['a] { narrow, wide, shared }
    Reader['a] { classes, edge, continuations, leads }
    Context['a] { reader, kinds }

    AnchoredBacktracker['a] { program, patience, horizon, fallback }
    Backtracker['a] {
        program, patience, horizon, prefilters, is_found_by_scan, non_starters, has_anchor, starts_line, is_utf8,
        shortest, fallback
    }
    Interpreter['a] { statements, pool, sets }
    Sets['a] { records, stride, tests, classes, context }
    Literal['a] { bytes, prefilters }
    Words['a] {
        prefilters, prefixes, reads_bytes, blocks, classes, cells, context, starts, ends, is_anchored, reach,
        groups, outer_groups
    }
    Prefixes['a] { shortest, fold, lacking, bits }
    TwoPass['a] { finder, program, patience, is_hasty, capturer }
    Filtered['a] { filter, counts, engine }
    Count['a] { bytes, most }
    LookGroups['a] { engine, bodies }
    GroupsOf['a] { first, slots, engine }
    Behind['a] { body, longest, bytes }

    Pike['a] {
        reader, context, prefilters, nodes, look_arounds, anchored, branches, slots, words, look_around_words
    }
    Nodes['a] { table, sets, start }
    Body['a] { reader, context, nodes, inner, is_negated, reads_backwards, scratch_at }
    Direct['a] { 0 }
    Lockstep['a] { body, bytes }
    Tabulated['a] { 0 }

    Prefilter['a] { scan, head, slack, lead, is_reserve }
    Head['a] { parts, last_bytes, is_whole_chars }
    HeadPart['a] { slack, bytes, most, counts_chars }
    Rare[N, MASKED] where [const N: usize, const MASKED: bool] = N, MASKED.into() => { offsets, masks, values }
}

#[cfg(any(test, debug_assertions))]
structs! {
    PooledDfa['a] { reader, kinds, alike, nodes, is_anchored, reads_backwards, ticket, engine }
}

#[cfg(any(test, debug_assertions))]
impl<'a> Load<'a> for Ticket {
    fn load(from: &Loader<'a>) -> Option<Self> {
        usize::load(from).map(|_| Self::next())
    }
}

#[cfg(feature = "dynamic")]
structs! {
    Buckets['a, N] where [const N: usize] { offsets, nibbles, shortest }
    Run['a] { nibbles, length, counts_chars }
    Shifted['a] { scan, length }

    Rows['a] { cells, states, starts }
    Forward['a] { rows, last_matches_end, loops_start, matches_end, idle_start, idle_end, loops, at_origin, calm }
    Reverse['a] { rows, matches_end }
    AnchoredDfa['a] { reader, forward }
    UnanchoredDfa['a] { reader, prefilters, forward, reverse }
    MemoizingDfa['a] { 0 }
    RestartingDfa['a] { reader, prefilters, forward }
    ReverseAnchored['a] { reader, reverse }
    Recognizer['a, STRIDE] where [const STRIDE: usize] = STRIDE => {
        prefilters, classes, edge, width, cells, states, starts, idle_end, loops, fallback
    }
    Tagged['a, REGISTERS] where [const REGISTERS: usize] = REGISTERS => {
        reader, rows, actions, copies, finals, outcomes, loops
    }
    LazyDfa['a] { source, home, prefilters, starts_at_start, ends_at_end, fallback }
    Source['a] { reader, kinds, wide, nodes, is_reversed }
    Runs['a] { sets, narrow, first_bytes, sure_leads, least, most, starts, starts_every_run, ends, ends_with_run }

    SetProgram['a] { sieve, careful, stream }
    Sieve['a] { words, alone, dfas, lazy, literals }
    SharedDfa['a] { reader, reads_backwards, next, starts, plain, height, matched, undecided, loops }
    SharedLazyDfa['a] { source, home, is_anchored, fallback }
    Literals['a] { automaton, clauses, patterns }
    AhoCorasick['a] { columns, next, height, plain, outputs, overlap, skip }
    Lists['a] { bounds, items }
}
