//! A forward DFA comes in, and the minimal one that only says whether there is a match goes out. Its
//! table takes two bytes a step if that stays small.

use super::determinize::IDLE;
use super::rows::Forward;
use crate::search::columns::Columns;
use crate::search::frequency::Text;
use crate::tables::bytes::ByteSet;
use crate::tokens::data::{Data, data};
use crate::tokens::part::Account;
use automata_core::internals::{Grid, hopcroft};
use automata_core::{Label, StateId};

const MAX_CELLS: usize = 8192;
/// A DFA with more states than this is unlikely to shrink enough.
const MAX_SOURCE_STATES: usize = 1500;

/// The verdicts: states that are never left.
const REJECT: StateId = StateId::new(0);
const ACCEPT: StateId = StateId::new(1);
const UNDECIDED: StateId = StateId::new(2);
const VERDICTS: usize = 3;

#[derive(Clone, Debug)]
pub(crate) struct Recognizer {
    pub stride: usize,
    pub classes: Vec<u8>,
    pub edge: u8,
    pub width: usize,
    pub cells: Vec<u8>,
    pub states: usize,
    pub starts: Vec<u8>,
    pub idle_end: usize,
    pub loops: Vec<u8>,
    /// Whether a character of several bytes can leave it undecided.
    pub is_partial: bool,
}

impl Recognizer {
    /// `None` if the table would be too large.
    pub(crate) fn new(forward: &Forward, is_anchored: bool, columns: &Columns) -> Option<Self> {
        if forward.rows.states > MAX_SOURCE_STATES {
            return None;
        }
        let (grid, mut roots) = with_verdicts(forward, is_anchored, columns);
        let grid = grid.quotient(&hopcroft::equivalence(&grid), &mut roots);
        let (edge, wide) = (columns.reader.edge, grid.width - 1);
        let narrow = &columns.reader.classes.narrow;
        let column_of = |byte: usize| narrow.get(byte).map_or(wide, |&class| class.into());

        let self_loop = |state: usize| -> ByteSet {
            let row = grid.row(StateId::new(state));
            (0..=u8::MAX).filter(|&byte| row[column_of(byte.into())].index() == state).collect()
        };
        let (mut order, mut looping, mut plain) = (Vec::new(), Vec::new(), Vec::new());
        let mut loops = Vec::new();
        for state in 0..grid.height() {
            let id = StateId::new(state);
            if grid.labels[state].is_some() || id == REJECT {
                order.push(id);
            } else if grid.row(id).contains(&id) && Text::Ascii.share(self_loop(state)) > 0.85 {
                looping.push(id);
                loops.extend(self_loop(state).subset());
            } else {
                plain.push(id);
            }
        }
        let idle_end = order.len();
        let (grid, numbers) = grid.reordered(&[order, looping, plain].concat());
        let states = u8::try_from(grid.height()).ok()?.into();

        // Columns with the same moves and the same start after them become one class.
        let mut distinct: Vec<Vec<u8>> = Vec::new();
        let mut class_of = vec![None; grid.width];
        let mut classes = Vec::new();
        for column in (0..256).map(column_of).chain([edge]) {
            let class = *class_of[column].get_or_insert_with(|| {
                let mut moves = Vec::new();
                (0..states).for_each(|state| {
                    moves.push(grid.next[state * grid.width + column].index() as u8)
                });
                moves.push(numbers[roots[VERDICTS + column].index()].index() as u8);
                distinct.iter().position(|known| *known == moves).unwrap_or_else(|| {
                    distinct.push(moves);
                    distinct.len() - 1
                })
            });
            classes.push(u8::try_from(class).ok()?);
        }
        let width = distinct.len();
        let stride = (1..=2).rfind(|&stride| width.pow(stride) * states <= MAX_CELLS)? as usize;
        let mut cells = Vec::new();
        for first in &distinct {
            if stride == 1 {
                cells.extend_from_slice(&first[..states]);
                continue;
            }
            for second in &distinct {
                first[..states]
                    .iter()
                    .for_each(|&between| cells.push(second[usize::from(between)]));
            }
        }
        let mut starts = Vec::from_iter(distinct.iter().map(|moves| moves[states]));
        if starts.iter().all(|&start| start == starts[0]) {
            starts.truncate(1);
        }
        let (edge, is_partial) = (classes.pop()?, narrow.len() < 256);
        Some(Self {
            stride,
            classes,
            edge,
            width,
            cells,
            states,
            starts,
            idle_end,
            loops,
            is_partial,
        })
    }

    /// The engine. `wide` takes over at a character of several bytes.
    pub(crate) fn data(&self, prefilters: &Data, wide: &Data) -> Data {
        let Self {
            stride,
            classes,
            edge,
            width,
            cells,
            states,
            starts,
            idle_end,
            loops,
            is_partial,
        } = self.clone();
        let step = if stride == 2 { "two bytes" } else { "one byte" };
        let fallback = is_partial.then(|| wide.clone());
        data!(Recognizer[stride] { prefilters, classes, edge, width, cells, states, starts, idle_end, loops, fallback })
            .explained(Account::with_states("recognizer", states, format_args!("a minimal DFA that takes {step} a step and keeps no positions")))
    }
}

/// The DFA with its match states made one, and a last column for the bytes that it cannot read singly.
/// The roots are the verdicts, and then the start state after each column.
fn with_verdicts(forward: &Forward, is_anchored: bool, columns: &Columns) -> (Grid, Vec<StateId>) {
    let (rows, edge) = (&forward.rows, columns.reader.edge);
    let renamed = |table: &[u8], index: usize| match usize::from(u16::from_le_bytes([
        table[2 * index],
        table[2 * index + 1],
    ])) {
        0 => REJECT,
        state if state < forward.matches_end => ACCEPT,
        state => StateId::new(state - forward.matches_end + VERDICTS),
    };
    let mut grid = Grid::new(edge + 2);
    let mut roots = vec![REJECT, ACCEPT, UNDECIDED];
    for &verdict in &roots {
        grid.labels.push((verdict != REJECT).then_some(Label::new(verdict.index())));
        grid.next.resize(grid.next.len() + grid.width, verdict);
    }
    // Longer characters would only keep states apart that the table cannot tell apart.
    let is_read = |column: usize| column == edge || columns.narrow[column].len() > 0;
    let read = Vec::from_iter((0..=edge).map(is_read));
    let wide = if columns.reader.classes.narrow.len() < 256 { UNDECIDED } else { REJECT };
    for state in forward.matches_end..rows.states {
        grid.labels.push((forward.idle_start..forward.idle_end).contains(&state).then_some(IDLE));
        for (column, &is_read) in read.iter().enumerate() {
            let cell = column * rows.states + state;
            grid.next.push(if is_read { renamed(&rows.cells, cell) } else { REJECT });
        }
        grid.next.push(wide);
    }
    let is_uniform = rows.starts.len() == 2;
    for column in 0..grid.width {
        roots.push(match column {
            _ if is_anchored && column != edge => REJECT,
            _ if is_uniform => renamed(&rows.starts, 0),
            _ if column > edge => wide,
            _ => renamed(&rows.starts, column),
        });
    }
    (grid, roots)
}
