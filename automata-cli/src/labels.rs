//! A machine comes in, and goes out with the classes on its moves cut: down to an alphabet, or
//! into the columns of a table.

use crate::error::{Error, Result};
use automata_core::{Alphabet, ClassId, Machine, Reads, SymbolSet};
use std::collections::HashSet;

/// A class of no more symbols than this gets a column for each.
const MAX_LISTED_CLASS: usize = 8;
/// A table has a cell for each state and label, however few moves there are.
const MAX_CELLS: usize = 10_000_000;

/// The machine over `sigma`. A single symbol outside it is an error.
pub fn cut_down(machine: &Machine, sigma: &SymbolSet) -> Result<Machine> {
    relabelled(machine, sigma, |symbols| vec![symbols.intersection(sigma).into()])
}

/// The machine with a move for each class of `alphabet`, so that no two columns overlap.
pub fn by_column(machine: &Machine, alphabet: &Alphabet) -> Result<Machine> {
    check_cells(machine, alphabet.class_count())?;
    let columns = |class: ClassId| match alphabet.symbols(class) {
        few if few.len() <= MAX_LISTED_CLASS => few.iter().map(Reads::from).collect(),
        many => vec![many.clone().into()],
    };
    relabelled(machine, machine.sigma(), |symbols| {
        let is_read = |&class: &ClassId| symbols.contains(alphabet.representative(class));
        alphabet.classes().filter(is_read).flat_map(columns).collect()
    })
}

/// The table with a column for each label, as it stands.
pub fn table(machine: &Machine) -> Result<String> {
    let labels: HashSet<_> = machine.transitions().iter().map(|t| &t.reads).collect();
    check_cells(machine, labels.len())?;
    Ok(machine.to_table())
}

fn check_cells(machine: &Machine, columns: usize) -> Result<()> {
    if machine.states().len().saturating_mul(columns) > MAX_CELLS {
        let cause = format!("the table passes the limit of {MAX_CELLS} cells");
        return Err(Error::new(cause, "write a form that lists only the moves, such as `jff`"));
    }
    Ok(())
}

/// The same states over `sigma`, with each move on a class replaced by one for each of its pieces.
fn relabelled(
    machine: &Machine,
    sigma: &SymbolSet,
    pieces: impl Fn(&SymbolSet) -> Vec<Reads>,
) -> Result<Machine> {
    let name = |state| machine.name(state);
    let moves = machine.transitions().iter().flat_map(|old| {
        let labels = match &old.reads {
            Reads::AnyOf(symbols) => pieces(symbols),
            word => vec![word.clone()],
        };
        labels.into_iter().map(move |reads| (name(old.from), reads, name(old.to)))
    });
    let states = machine.states().map(name);
    let finals = machine.states().filter(|&state| machine.is_accepting(state)).map(name);
    Ok(Machine::new(states, sigma.clone(), moves, name(machine.start()), finals)?)
}
