//! The arms of a `dfa_match!` as one DFA, whose labels say which arm wins, and the faults in them.

use super::{Compiler, Error, Language, Options};
use automata_core::internals::access::*;
use automata_core::internals::{Node, Operation, Unit, whole_word_nfa};
use automata_core::{Dfa, Label, SymbolSet, Warning};

/// Whether the arms end with `_`. Without it the input is a `str`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fallback {
    Present,
    Absent,
}

pub struct Cases {
    pub dfa: Dfa,
    pub unit: Unit,
    pub fault: Option<CaseFault>,
    pub warnings: Vec<(usize, Warning)>,
}

pub enum CaseFault {
    /// The arm matches no input at all.
    Empty { arm: usize },
    /// Earlier arms take all its strings, as the arm `by` takes `word`.
    Shadowed { arm: usize, word: String, by: usize },
    /// No input reaches `_`.
    IdleFallback,
    /// There is no `_`, and no arm takes this word.
    Missed(String),
}

impl Cases {
    pub fn new(arms: &[Language], fallback: Fallback, options: &Options) -> Result<Self, Error> {
        let mut compiler = Compiler::new(arms, options)?;
        let unit = compiler.unit();
        let meter = &mut compiler.meter;
        let anything = Node::set(SymbolSet::all()).starred();
        let mut strings =
            whole_word_nfa(&anything, &SymbolSet::all(), meter)?.subset_construction(meter)?;
        if unit == Unit::Byte {
            strings = strings.encode_utf8(meter)?;
        }

        let mut languages = Vec::new();
        for (number, arm) in arms.iter().enumerate() {
            let mut dfa = compiler.compile(arm)?;
            if unit == Unit::Byte && fallback == Fallback::Absent {
                dfa = dfa.combine(&strings, Operation::Intersection, &mut compiler.meter)?;
            }
            dfa.grid_mut()
                .labels
                .iter_mut()
                .flatten()
                .for_each(|label| *label = Label::new(number));
            languages.push(dfa);
        }
        let dfa = compiler.fold(languages.clone(), Operation::Union)?.minimize();

        let mut wins = vec![false; arms.len()];
        dfa.grid().labels.iter().flatten().for_each(|label| wins[label.index()] = true);
        let fault = match (wins.iter().position(|wins| !wins), fallback) {
            (Some(arm), _) => {
                let word = languages[arm].shortest_member();
                let winner = word.as_ref().and_then(|word| dfa.label(dfa.walk(dfa.start(), word)?));
                Some(match word.zip(winner) {
                    Some((word, by)) => CaseFault::Shadowed { arm, word, by: by.index() },
                    None => CaseFault::Empty { arm },
                })
            }
            (None, Fallback::Absent) => {
                strings.shortest_not_in(&dfa, options.budget)?.map(CaseFault::Missed)
            }
            // Over characters, invalid UTF-8 always reaches `_`.
            (None, Fallback::Present) => (unit == Unit::Byte
                && dfa.shortest_non_member().is_none())
            .then_some(CaseFault::IdleFallback),
        };
        Ok(Self { dfa, unit, fault, warnings: compiler.warnings })
    }
}
