//! A DFA over characters comes in, and one over the bytes of their UTF-8 goes out.

use super::{Dfa, Grid};
use crate::support::budget::{LimitError, Meter};
use crate::support::ids::StateId;
use crate::symbols::alphabet::Alphabet;
use crate::symbols::set::SymbolSet;
use crate::symbols::unit::Unit;
use crate::symbols::utf8::{Edge, Suffixes};

impl Dfa {
    /// The DFA over bytes for the encodings of this one's members. The states keep their numbers.
    /// A trap follows them if they have none, and then the states inside characters.
    pub(crate) fn encode_utf8(&self, meter: &mut Meter) -> Result<Dfa, LimitError> {
        let mut grid = Grid { labels: self.grid.labels.clone(), ..Grid::new(256) };
        let trap = self.grid.trap().unwrap_or(StateId::new(self.state_count()));
        let first_inner = self.state_count().max(trap.index() + 1);
        let state_of = |edge| match edge {
            Edge::Nowhere => trap,
            Edge::Target(target) => StateId(target),
            Edge::Inner(node) => StateId::new(first_inner + node as usize),
        };
        let mut suffixes = Suffixes::default();
        for state in self.states() {
            let row = self.grid.row(state);
            let mut ranges: Vec<(u32, u32, u32)> = Vec::new();
            for span in self.alphabet.spans() {
                let (first, last, to) =
                    (span.first as u32, span.last as u32, row[span.class.index()]);
                match ranges.last_mut() {
                    Some(range) if range.2 == to.0 && range.1 + 1 == first => range.1 = last,
                    _ if to != trap => ranges.push((first, last, to.0)),
                    _ => {}
                }
            }
            grid.next.extend(suffixes.root(&ranges).into_iter().map(state_of));
            meter.spend(self.alphabet.spans().len() + std::mem::take(&mut suffixes.steps))?;
            meter.allow_states(first_inner + suffixes.nodes.len())?;
        }
        let height = first_inner + suffixes.nodes.len();
        meter.spend(256 * height)?;
        grid.labels.resize(height, None);
        grid.next.resize(256 * height, trap);
        for node in 0..suffixes.nodes.len() {
            let row = &mut grid.next[256 * (first_inner + node) + 0x80..];
            for (cell, edge) in row.iter_mut().zip(suffixes.continuations(node as u32)) {
                *cell = state_of(edge);
            }
        }
        let sigma = Unit::Byte.sigma();
        let bytes: Vec<_> = sigma.iter().map(SymbolSet::from).collect();
        let alphabet = Alphabet::separating(&sigma, &bytes.iter().collect::<Vec<_>>(), meter)?;
        Ok(Dfa { alphabet, start: self.start, grid }.merge_classes())
    }
}
