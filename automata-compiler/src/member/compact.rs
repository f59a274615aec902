//! The minimal DFA in the numbering that every kernel uses: the trap first, then the other
//! rejecting states, then the accepting ones by label.

use crate::tables::bytes::ByteSet;
use crate::tables::classes::Classes;
use crate::tables::layout::by_columns;
use crate::tokens::data::{Data, data};
use automata_common::sorting::{distinct, sort_by_key};
use automata_core::internals::access::*;
use automata_core::internals::{Node, Unit};
use automata_core::{Alphabet, Budget, Dfa, LimitError, StateId};

#[derive(Clone, Debug)]
pub struct CompactDfa {
    /// Over every symbol, in as few classes as it can be.
    pub dfa: Dfa,
    pub unit: Unit,
    pub classes: Classes,
}

impl CompactDfa {
    /// `dfa` must be minimal.
    pub fn new(dfa: &Dfa, unit: Unit, budget: Budget) -> Result<Self, LimitError> {
        let mut dfa = dfa.merge_classes();
        if dfa.alphabet().sigma() != unit.sigma() {
            let meter = &mut budget.meter();
            let everything = Alphabet::separating(&unit.sigma(), &[], meter)?;
            dfa = dfa
                .over(&dfa.alphabet().joint(&everything, meter)?, meter)?
                .minimize()
                .merge_classes();
        }
        let trap = dfa.grid().trap().unwrap_or_else(|| {
            let trap = StateId::new(dfa.state_count());
            let grid = dfa.grid_mut();
            grid.labels.push(None);
            grid.next.extend(std::iter::repeat_n(trap, grid.width));
            trap
        });
        let mut order: Vec<_> = dfa.states().collect();
        sort_by_key(&mut order, |&state| {
            dfa.label(state).map_or(u32::from(state != trap), |label| 2 + label.number())
        });
        let (grid, numbers) = dfa.grid().reordered(&order);
        let dfa = Dfa::from_parts(dfa.alphabet().clone(), numbers[dfa.start().index()], grid);
        Ok(Self { classes: Classes::new(dfa.alphabet(), unit), dfa, unit })
    }

    /// The items that kernels refer to.
    pub fn items(&self) -> [(&'static str, Data); 3] {
        let (dfa, table) = (&self.dfa, Data::Item("TABLE"));
        let (states, start) = (dfa.state_count(), dfa.start().index());
        let accepting = dfa.grid().labels.partition_point(Option::is_none);
        let machine =
            data!(CompactDfa { classes: Data::Item("CLASSES"), table, states, start, accepting });
        let table = by_columns(&dfa.grid().next, dfa.grid().width, self.cell_size());
        [("CLASSES", (&self.classes).into()), ("TABLE", table.into()), ("MACHINE", machine)]
    }

    /// The bytes in a cell of the table.
    pub fn cell_size(&self) -> usize {
        match self.dfa.state_count() {
            0..=0x100 => 1,
            0x101..=0x1_0000 => 2,
            _ => 4,
        }
    }

    /// The length in bytes that all members have, if they have one.
    pub fn fixed_length(&self) -> Option<usize> {
        let (mut layer, mut length) = (vec![self.dfa.start()], 0);
        while length < self.dfa.state_count().min(64) {
            let ends = layer.iter().any(|&state| self.dfa.is_accepting(state));
            layer = layer
                .iter()
                .flat_map(|&state| self.dfa.grid().row(state))
                .copied()
                .filter(|to| to.number() != 0)
                .collect();
            layer = distinct(layer);
            if ends || layer.len() > 256 {
                return (layer.is_empty() && !self.has_wide_members()).then_some(length);
            }
            length += 1;
        }
        None
    }

    /// The one-byte symbols that `node` reads, if it reads just one symbol.
    pub(super) fn bytes_of(&self, node: &Node) -> Option<ByteSet> {
        let ranges = match node {
            Node::Symbol(symbol) => &[(*symbol, *symbol)],
            Node::Set(set) => set.ranges(),
            _ => return None,
        };
        let mut bytes = ByteSet::default();
        for &(first, last) in ranges.iter().take_while(|range| range.0 <= '\u{FF}') {
            bytes |= ByteSet::range(first as u8..=last.min('\u{FF}') as u8);
        }
        Some(bytes.iter().filter(|&byte| usize::from(byte) < self.classes.narrow.len()).collect())
    }

    /// Whether some member has a character of several bytes.
    pub(super) fn has_wide_members(&self) -> bool {
        let is_live =
            |class| self.dfa.states().any(|state| self.dfa.next(state, class).number() != 0);
        let alphabet = &self.dfa.alphabet();
        let mut wide =
            alphabet.classes().filter(|&class| alphabet.symbols(class).last() > Some('\x7F'));
        self.unit == Unit::Char && wide.any(is_live)
    }
}
