//! Lays a search DFA out for the kernels, with its states sorted by what a walk must do in them.

use super::determinize::{IDLE, MATCH_AT_ORIGIN, SearchDfa};
use crate::search::columns::Columns;
use crate::search::frequency::Text;
use crate::tables::bytes::ByteSet;
use crate::tables::layout::{by_columns, u16_table};
use crate::tokens::data::{Data, data};
use automata_common::sorting::sort_by_key;
use automata_core::StateId;
use automata_core::internals::Grid;
use automata_core::internals::access::*;

#[derive(Clone, Debug)]
pub struct Rows {
    pub cells: Vec<u8>,
    pub states: usize,
    pub starts: Vec<u8>,
}

#[derive(Clone, Debug)]
pub struct Forward {
    pub rows: Rows,
    pub last_matches_end: usize,
    pub loops_start: usize,
    pub matches_end: usize,
    pub idle_start: usize,
    pub idle_end: usize,
    pub loops: Vec<u8>,
    pub at_origin: Vec<u8>,
    pub calm: usize,
    pub overshoots: bool,
}

#[derive(Clone, Debug)]
pub struct Reverse {
    pub rows: Rows,
    pub matches_end: usize,
}

/// The kinds of state in a forward DFA, in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Dead,
    LastMatch,
    Match,
    LoopingMatch,
    Looping,
    LoopingIdle,
    Idle,
    Plain,
}

impl Rows {
    /// The rows with the states sorted by `rank`, the dead one first, and the old number of each.
    pub(crate) fn sorted(
        grid: &Grid,
        starts: &[StateId],
        rank: &dyn Fn(StateId) -> u32,
    ) -> (Self, Vec<StateId>) {
        let mut order: Vec<_> = (0..grid.height()).map(StateId::new).collect();
        sort_by_key(&mut order[1..], |&state| rank(state));
        let (grid, numbers) = grid.reordered(&order);
        let starts =
            if starts.iter().all(|&start| start == starts[0]) { &starts[..1] } else { starts };
        let starts = u16_table(starts.iter().map(|start| numbers[start.index()].index()));
        (
            Self { cells: by_columns(&grid.next, grid.width, 2), states: grid.height(), starts },
            order,
        )
    }
}

/// Whether runs in a self-loop are likely to be long enough to pay for a scan.
pub(crate) fn is_worth_scanning(bytes: ByteSet) -> bool {
    bytes.len() >= 10
}

/// For how many bytes a walk leaves self-loops alone, if some are narrow enough to be left soon.
const CALM: usize = 40;

impl Forward {
    pub(crate) fn new(
        SearchDfa { grid, starts, overshoots }: &SearchDfa,
        columns: &Columns,
    ) -> Self {
        let self_loop = |state: StateId| match grid.row(state) {
            row if row.contains(&state) => columns.bytes_where(|class| row[class.index()] == state),
            _ => ByteSet::default(),
        };
        let rank = |state: StateId| match (grid.labels[state.index()], self_loop(state)) {
            _ if state.number() == 0 => Rank::Dead,
            (Some(IDLE), bytes) if Text::Ascii.share(bytes) > 0.6 => Rank::LoopingIdle,
            (Some(IDLE), _) => Rank::Idle,
            (Some(_), bytes) if is_worth_scanning(bytes) => Rank::LoopingMatch,
            (Some(_), _) if grid.row(state).iter().all(|to| to.number() == 0) => Rank::LastMatch,
            (Some(_), _) => Rank::Match,
            (None, bytes) if is_worth_scanning(bytes) => Rank::Looping,
            (None, _) => Rank::Plain,
        };
        let ranks: Vec<_> = (0..grid.height()).map(StateId::new).map(rank).collect();
        let (rows, order) = Rows::sorted(grid, starts, &|state| ranks[state.index()] as u32);
        let start_of = |rank| order.partition_point(|state| ranks[state.index()] < rank);
        let (loops_start, matches_end) = (start_of(Rank::LoopingMatch), start_of(Rank::Looping));
        let is_at_origin = |state: &StateId| {
            state.number() == 0 || grid.labels[state.index()] == Some(MATCH_AT_ORIGIN)
        };
        let looping = &order[loops_start..start_of(Rank::Idle)];
        let are_broad = looping.iter().all(|&state| Text::Ascii.share(self_loop(state)) > 0.85);
        Self {
            rows,
            overshoots: *overshoots,
            calm: if are_broad { 0 } else { CALM },
            last_matches_end: start_of(Rank::Match),
            loops_start,
            matches_end,
            idle_start: start_of(Rank::LoopingIdle),
            idle_end: start_of(Rank::Plain),
            loops: looping.iter().flat_map(|&s| self_loop(s).subset()).collect(),
            at_origin: order[..matches_end].iter().map(is_at_origin).map(u8::from).collect(),
        }
    }

    /// Whether some match can start elsewhere than at the origin.
    pub(crate) fn needs_reverse(&self) -> bool {
        self.at_origin.contains(&0)
    }
}

impl Reverse {
    pub(crate) fn new(SearchDfa { grid, starts, .. }: &SearchDfa) -> Self {
        let rank = |state: StateId| u32::from(grid.labels[state.index()].is_none());
        Self {
            rows: Rows::sorted(grid, starts, &rank).0,
            matches_end: 1 + grid.labels.iter().flatten().count(),
        }
    }
}

/// Converts the types whose fields are those of the runtime's struct of the same name.
macro_rules! mirrored {
    ($($name:ident { $($field:ident),* })*) => {$(
        impl From<&$name> for Data {
            fn from(plan: &$name) -> Self {
                data!($name { $($field: &plan.$field,)* })
            }
        }
    )*};
}

mirrored! {
    Rows { cells, states, starts }
    Forward { rows, last_matches_end, loops_start, matches_end, idle_start, idle_end, loops, at_origin, calm }
    Reverse { rows, matches_end }
}
