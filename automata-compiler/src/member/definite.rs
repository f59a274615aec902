//! Recognizes a definite machine, by contraction (Perles, Rabin and Shamir).
//!
//! After k rounds, two states share a block exactly if every word of k symbols takes them to one
//! state. Each round costs a pass over the table, and the first that merges nothing is the last.

use super::compact::CompactDfa;
use crate::tokens::data::{Data, data};
use automata_core::internals::Interner;
use automata_core::internals::access::*;
use automata_core::{ClassId, StateId};

const MAX_MEMORY: usize = 32;

/// A kernel around `rest`, if the machine is definite on the bytes that never lead to the trap.
pub(super) fn definite(machine: &CompactDfa, rest: &Data) -> Option<Data> {
    let CompactDfa { dfa, classes, .. } = machine;
    let live = || dfa.states().skip(1);
    let is_harmless = |&class: &ClassId| live().all(|state| dfa.next(state, class).number() != 0);
    let narrow = dfa.alphabet().classes().take(usize::from(*classes.narrow.iter().max()?) + 1);
    let harmless: Vec<_> = narrow.filter(is_harmless).collect();
    // If another byte can lead on, the harmless ones may be few and far between.
    let leads_on = |class: ClassId| {
        !harmless.contains(&class) && live().any(|state| dfa.next(state, class).number() != 0)
    };
    if harmless.is_empty() || classes.narrow_where(leads_on).len() > 0 {
        return None;
    }
    // One state of each block, and the block of each state.
    let (mut members, mut block_of): (Vec<StateId>, Vec<u32>) =
        (live().collect(), dfa.states().map(|s| s.number()).collect());
    for memory in 0..=MAX_MEMORY {
        if members.len() == 1 {
            let harmless = classes.narrow_where(|class| harmless.contains(&class)).subset();
            return Some(data!(Definite { harmless, memory, rest }));
        }
        let (mut rows, mut kept, mut merged) =
            (Interner::default(), Vec::new(), vec![0; block_of.len()]);
        for &state in &members {
            let row: Vec<_> =
                harmless.iter().map(|&class| block_of[dfa.next(state, class).index()]).collect();
            merged[block_of[state.index()] as usize] = rows.intern(&row) as u32;
            kept.extend((rows.len() > kept.len()).then_some(state));
        }
        if kept.len() == members.len() {
            break;
        }
        block_of.iter_mut().for_each(|block| *block = merged[*block as usize]);
        members = kept;
    }
    None
}
