//! The subset construction for searching. An NFA with assertions comes in, and a minimal DFA goes
//! out that reports each match one symbol late.
//!
//! A state is a list of threads in order of preference, with the kind of the last symbol. Its
//! closure waits for the next symbol, since assertions look at both. A match cuts off the threads
//! behind it, and the starting of new ones, which makes the last match reported the leftmost-first.

use super::closure::{AfterMatch, Closure};
use crate::search::columns::{Columns, Sides};
use automata_core::internals::access::*;
use automata_core::internals::{Grid, Interner, Meter, Neighbour, hopcroft};
use automata_core::{Label, LimitError, Nfa, StateId};

/// A match that started where the DFA was last idle, or where it started.
pub(crate) const MATCH_AT_ORIGIN: Label = Label::new(1);
pub(crate) const MATCH_ELSEWHERE: Label = Label::new(2);
/// No thread is running.
pub(crate) const IDLE: Label = Label::new(3);

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    /// Starts a thread at every position.
    Unanchored(Origins),
    /// Starts one thread.
    Anchored,
    /// Starts one thread, reads backwards, and reports every match.
    Reverse,
    /// Keeps no order among its threads, and stops at the first match.
    Existence { is_anchored: bool },
}

/// Whether states know which threads began at the origin. That saves most reverse passes, and can
/// double the states.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origins {
    Track,
    Forget,
}

/// State 0 is dead.
pub(crate) struct SearchDfa {
    pub(crate) grid: Grid,
    /// The start state next to each column.
    pub(crate) starts: Vec<StateId>,
}

/// What a state has besides its threads.
#[derive(Clone, Copy)]
struct Head {
    /// The kind of the last symbol.
    behind: Neighbour,
    is_seeding: bool,
    label: Option<Label>,
    /// How many of the threads, from the first on, began at the origin.
    from_origin: usize,
}

impl Head {
    const WORDS: usize = 4;

    fn unpack(key: &[u32]) -> Self {
        let label = (key[2] != 0).then_some(Label::new(key[2] as usize));
        Self {
            behind: Neighbour::ALL[key[0] as usize],
            is_seeding: key[1] == 1,
            label,
            from_origin: key[3] as usize,
        }
    }

    /// The state with this head and the threads that follow the first words of `key`.
    fn intern(self, key: &mut [u32], states: &mut Interner) -> StateId {
        let is_empty = key.len() == Self::WORDS;
        key[0] = if is_empty && !self.is_seeding { 0 } else { self.behind as u32 };
        key[1] = self.is_seeding as u32;
        key[2] = match self.label {
            Some(label) => label.number(),
            None if is_empty && self.is_seeding => IDLE.number(),
            None => 0,
        };
        key[3] = self.from_origin as u32;
        StateId::new(states.intern(key))
    }
}

pub(crate) fn determinize(
    nfa: &Nfa,
    columns: &Columns,
    mode: Mode,
    meter: &mut Meter,
) -> Result<SearchDfa, LimitError> {
    if columns.lacks_context() {
        meter.allow_states(usize::MAX)?;
    }
    // As the DFA meets them: `before` is behind it, and `after` ahead.
    let turn = |&Sides { before, after }| match mode {
        Mode::Reverse => Sides { before: after, after: before },
        _ => Sides { before, after },
    };
    let sides: &[Sides] = &columns.sides.iter().map(turn).collect::<Vec<_>>();
    let groups = crate::search::columns::grouped_by_after(sides);

    let is_existence = matches!(mode, Mode::Existence { .. });
    let mut states = Interner::default();
    states.intern(&[0; Head::WORDS]);
    let mut roots = vec![StateId::new(0)];
    for side in sides {
        let is_seeding =
            matches!(mode, Mode::Unanchored(_) | Mode::Existence { is_anchored: false });
        let mut key = vec![0; Head::WORDS];
        key.extend((!is_seeding).then_some(nfa.start().number()));
        let head = Head {
            behind: side.before,
            is_seeding,
            label: None,
            from_origin: if is_existence { 0 } else { key.len() - Head::WORDS },
        };
        roots.push(head.intern(&mut key, &mut states));
    }

    let after_match = if mode == Mode::Reverse { AfterMatch::Keep } else { AfterMatch::Cut };
    let mut closure = Closure::new(nfa, sides.len(), after_match);
    let mut grid = Grid::new(sides.len());
    let (mut key, row) = (vec![0; Head::WORDS], &mut vec![StateId::new(0); sides.len()][..]);
    while grid.height() < states.len() {
        meter.allow_states(states.len())?;
        let head = Head::unpack(states.get(grid.height()));
        let mut threads = states.get(grid.height())[Head::WORDS..].to_vec();
        let is_origin =
            threads.is_empty() && mode != Mode::Unanchored(Origins::Forget) && !is_existence;
        let from_origin = if is_origin { 1 } else { head.from_origin };
        threads.extend(head.is_seeding.then_some(nfa.start().number()));
        for (ahead, members) in &groups {
            match mode {
                Mode::Reverse => closure.run(&threads, *ahead, head.behind, meter)?,
                _ => closure.run(&threads, head.behind, *ahead, meter)?,
            }
            let label = closure.matched.map(|path| {
                if path.parent < from_origin { MATCH_AT_ORIGIN } else { MATCH_ELSEWHERE }
            });
            if label.is_some() && is_existence {
                closure.reading.iter_mut().for_each(Vec::clear);
            }
            // Most columns leave no thread, and those of one kind then share their target.
            let mut threadless = [None; Neighbour::ALL.len()];
            let mut steps = members.len();
            for &column in members {
                let (paths, behind) =
                    (closure.reading.as_slice()[column].as_slice(), sides[column].before);
                let is_seeding =
                    head.is_seeding && label.is_none() && column != columns.reader.edge;
                let is_shared = paths.is_empty() && column != columns.reader.edge;
                if is_shared && let Some(target) = threadless[behind as usize] {
                    row[column] = target;
                    continue;
                }
                let mut next = Head { behind, is_seeding, label, from_origin: 0 };
                key.truncate(Head::WORDS);
                for path in paths {
                    key.push(path.state.number());
                    next.from_origin += (path.parent < from_origin) as usize;
                }
                if mode == Mode::Reverse || is_existence {
                    key[Head::WORDS..].sort_unstable();
                }
                steps += 6 + paths.len();
                row[column] = next.intern(&mut key, &mut states);
                if is_shared {
                    threadless[behind as usize] = Some(row[column]);
                }
            }
            meter.spend(steps)?;
        }
        grid.labels.push(head.label);
        grid.next.extend_from_slice(row);
    }
    let grid = grid.quotient(&hopcroft::equivalence(&grid), &mut roots);
    Ok(SearchDfa { grid, starts: roots.split_off(1) })
}
