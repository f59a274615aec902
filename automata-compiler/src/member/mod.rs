//! The plan for whole-string membership. A minimal DFA comes in, and the kernels to run it go out,
//! chosen by its size, its classes and its cycles.

mod byte_dfa;
pub mod emit;
pub mod machine;
pub mod shape;
mod suffix;
mod tables;

use machine::Machine;
use shape::Shape;

use crate::tables::bytes::Nibbles;
use automata_core::internals::Unit;
use automata_core::{Budget, Dfa, LimitError};
use byte_dfa::ByteDfa;

#[derive(Clone, Debug)]
pub struct Plan {
    pub machine: Machine,
    pub kernel: Kernel,
    pub shape: Option<Shape>,
}

#[derive(Clone, Debug)]
pub enum Kernel {
    Chars,
    Shift(Vec<u8>),
    Table(Table),
    /// Without a table of its own, it runs the machine's.
    Lanes {
        likely: Vec<u8>,
        rest: Option<Table>,
    },
    Maps {
        maps: Vec<u8>,
        rest: Box<Kernel>,
    },
    Stride {
        nibbles: Nibbles,
        planes: Vec<u8>,
        states: usize,
        packed: Packed,
        rest: Box<Kernel>,
    },
    Skip {
        loops: Vec<u8>,
        rest: Box<Kernel>,
    },
    Ascii {
        escape: usize,
        rest: Box<Kernel>,
    },
    Suffix {
        harmless: Nibbles,
        memory: usize,
        rest: Box<Kernel>,
    },
}

/// The machine that reads a stride's packed bytes.
#[derive(Clone, Debug)]
pub enum Packed {
    Shift(Vec<u8>),
    Maps(Vec<u8>),
    Table(Table),
}

/// A table, which takes two bytes a step if it has `groups`.
#[derive(Clone, Debug)]
pub struct Table {
    pub columns: Vec<u8>,
    pub groups: Option<Vec<u8>>,
    pub cells: Vec<u8>,
}

impl Plan {
    pub fn new(dfa: &Dfa, unit: Unit, budget: Budget) -> Result<Self, LimitError> {
        let machine = Machine::new(dfa, unit, budget)?;
        // Unicode's `\w`, `\d` and `\s` are mostly met in ASCII text, and are large as bytes.
        let whole = if machine.classes.shared.is_some() { None } else { ByteDfa::whole(&machine) };
        let kernel = match (whole, ByteDfa::ascii_part(&machine)) {
            (Some(bytes), _) => fastest(&bytes),
            (None, Some(mut ascii)) => {
                Kernel::Ascii { escape: ascii.add_escape(), rest: fastest(&ascii).into() }
            }
            (None, None) => tables::large_lanes(&machine).unwrap_or(Kernel::Chars),
        };
        let kernel = suffix::around(&machine, &kernel).unwrap_or(kernel);
        Ok(Self { shape: Shape::of(&machine), machine, kernel })
    }

    /// Every kernel that can run the machine, however slowly, for tests to force in turn.
    pub fn every_kernel(&self) -> Vec<Kernel> {
        let over = |dfa: ByteDfa| {
            let table = Kernel::Table(dfa.table());
            let kernels = [
                dfa.shift().map(Kernel::Shift),
                dfa.pairs().map(Kernel::Table),
                dfa.pairs().map(|pairs| dfa.lanes(pairs)),
                Some(dfa.lanes(dfa.table())),
                dfa.maps().map(|maps| Kernel::Maps { maps, rest: table.clone().into() }),
                dfa.stride(&table),
                Some(dfa.skip(&table)),
                Some(table),
            ];
            kernels.into_iter().flatten()
        };
        let ascii = ByteDfa::ascii_part(&self.machine).filter(|_| self.machine.unit == Unit::Char);
        let ascii = ascii.into_iter().flat_map(|mut dfa| {
            let escape = dfa.add_escape();
            over(dfa).map(move |rest| Kernel::Ascii { escape, rest: rest.into() })
        });
        let whole = ByteDfa::whole(&self.machine).into_iter().flat_map(over);
        [self.kernel.clone(), Kernel::Chars]
            .into_iter()
            .chain(tables::large_lanes(&self.machine))
            .chain(whole)
            .chain(ascii)
            .collect()
    }
}

/// The kernel for short inputs, inside the one for long inputs if the machine can read any.
fn fastest(dfa: &ByteDfa) -> Kernel {
    let table = || dfa.pairs().unwrap_or_else(|| dfa.table());
    let short = dfa.shift().map_or_else(|| Kernel::Table(table()), Kernel::Shift);
    if dfa.cyclic_classes.is_empty() {
        return short;
    }
    let steady = match (&short, dfa.maps()) {
        (Kernel::Table(_), Some(maps)) => Kernel::Maps { maps, rest: short.clone().into() },
        (Kernel::Table(table), None) => dfa.lanes(table.clone()),
        _ => short.clone(),
    };
    // Only bytes beyond ASCII can take a long input out of a stride for long.
    let strided = dfa.stride(if dfa.has_wide_cycle() { &steady } else { &short });
    // Runs in a self-loop are likely to be long if it has many bytes, and to beat a stride if most.
    let (inner, broad) = strided.map_or((steady, 16), |stride| (stride, 96));
    if dfa.broadest_loop() >= broad { dfa.skip(&inner) } else { inner }
}
