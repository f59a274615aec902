//! The Aho–Corasick construction. Literals in lower case come in, each with a clause, and a DFA goes
//! out that reads either case and knows the clauses of the literals that end at each byte.
//!
//! It takes time in proportion to its table: a state's row starts as a copy of its failure state's.

use super::{lists, renumbered};
use crate::tokens::data::{Data, data};
use automata_common::sorting::sort;

/// The most cells in the table.
const MAX_CELLS: usize = 400_000;

pub(super) struct AhoCorasick {
    columns: Vec<u8>,
    width: usize,
    /// `next[state][column]`.
    next: Vec<u32>,
    outputs: Vec<Vec<u32>>,
    /// The states, breadth first.
    order: Vec<usize>,
    longest: usize,
}

impl AhoCorasick {
    /// `None` if it would be too large.
    pub(super) fn new(literals: &[(&[u8], u32)]) -> Option<Self> {
        let (mut columns, mut width) = (vec![0; 256], 1);
        for &byte in literals.iter().flat_map(|literal| literal.0) {
            if columns[usize::from(byte)] == 0 {
                columns[usize::from(byte)] = width as u8;
                columns[usize::from(byte.to_ascii_uppercase())] = width as u8;
                width += 1;
            }
        }

        // The trie: the column and the child of each edge out of each state.
        let (mut edges, mut outputs) = (vec![Vec::<(usize, usize)>::new()], vec![Vec::new()]);
        for &(literal, clause) in literals {
            let mut state = 0;
            for &byte in literal {
                let (column, fresh) = (usize::from(columns[usize::from(byte)]), edges.len());
                let child = edges[state].iter().find(|edge| edge.0 == column).map(|edge| edge.1);
                if child.is_none() {
                    edges[state].push((column, fresh));
                    edges.push(Vec::new());
                    outputs.push(Vec::new());
                }
                state = child.unwrap_or(fresh);
            }
            outputs[state].push(clause);
            if edges.len() > (MAX_CELLS / width).min(u16::MAX.into()) {
                return None;
            }
        }

        let (mut next, mut failures) = (vec![0; edges.len() * width], vec![0; edges.len()]);
        let (mut order, mut done) = (vec![0], 0);
        while let Some(&state) = order.get(done) {
            let failure = failures[state];
            next.copy_within(failure * width..(failure + 1) * width, state * width);
            let inherited = outputs[failure].clone();
            outputs[state].extend(inherited);
            sort(&mut outputs[state]);
            outputs[state].dedup();
            for &(column, child) in &edges[state] {
                let cell = &mut next[state * width + column];
                failures[child] = std::mem::replace(cell, child as u32) as usize;
                order.push(child);
            }
            done += 1;
        }
        let longest = literals.iter().map(|literal| literal.0.len()).max()?;
        Some(Self { columns, width, next, outputs, order, longest })
    }

    pub(super) fn states(&self) -> usize {
        self.order.len()
    }

    pub(super) fn data(&self, skip: Option<Data>) -> Data {
        let (plain, reporting): (Vec<usize>, Vec<usize>) =
            self.order.iter().partition(|&&state| self.outputs[state].is_empty());
        let (mut numbers, mut rows) = (vec![0; self.states()], Vec::new());
        for &state in plain.iter().chain(&reporting) {
            numbers[state] = rows.len() as u32;
            rows.push(&self.next[state * self.width..][..self.width]);
        }
        data!(AhoCorasick {
            columns: &self.columns,
            next: renumbered(&rows, &numbers, self.width),
            height: rows.len(),
            plain: plain.len(),
            outputs: lists(reporting.iter().map(|&state| &self.outputs[state][..])),
            overlap: self.longest - 1,
            skip,
        })
    }
}
