//! A machine comes in, and arrows go out that mean the same to JFLAP 7 and to our reader, or else
//! come with a warning.
//!
//! JFLAP takes any label that holds `[` for a range of UTF-16 units, and follows no λ-move after a
//! range. Our reader takes some strings for lists or expressions. So `[` is written `[[-[]`, such
//! a string gets a state between each two symbols, and a range leads to every state of the closure.
//!
//! JFLAP 8 opens the same files, but has no ranges and drops spaces. No label suits both versions
//! then, so those draw a warning.

use super::diagram::Names;
use super::label::is_plain;
use automata_core::{Machine, Reads, SymbolSet};
use std::collections::{BTreeSet, HashSet};

/// A longer run of symbols is written as a range, such as `[0-9]`.
const MAX_LISTED_RUN: usize = 64;
/// JFLAP has no range past U+FFFF, so a move lists up to this many symbols from there.
const MAX_LISTED_ASTRAL: usize = 4096;
/// The most arrows that are added, or looked at, for JFLAP's sake.
const MAX_EXTRA_ARROWS: usize = 1_000_000;

/// The state that an arrow leaves, its label, and the state that it enters.
pub(super) type Arrow = (usize, String, usize);

pub(super) struct Drawing {
    /// The names of the states, the machine's own first.
    pub(super) names: Vec<String>,
    pub(super) arrows: Vec<Arrow>,
    pub(super) warnings: BTreeSet<&'static str>,
    /// What is left of [`MAX_EXTRA_ARROWS`].
    spare: usize,
}

impl Drawing {
    pub(super) fn new(machine: &Machine) -> Self {
        let names: Vec<_> = machine.states().map(|state| machine.name(state).to_owned()).collect();
        let mut supply = Names::new(names.clone());
        let mut drawing =
            Self { names, arrows: Vec::new(), warnings: BTreeSet::new(), spare: MAX_EXTRA_ARROWS };
        for transition in machine.transitions() {
            let (from, to) = (transition.from.index(), transition.to.index());
            match &transition.reads {
                Reads::Word(word) if is_plain(word) => {
                    drawing.arrows.push((from, word.clone(), to))
                }
                Reads::Word(word) => drawing.spell_out(from, word, to, &mut supply),
                Reads::AnyOf(symbols) => drawing.class(from, symbols, to),
            }
        }
        drawing.close_ranges();
        drawing.warn_of_version_8();
        drawing
    }

    fn warn_of_version_8(&mut self) {
        let holds = |symbol| self.arrows.iter().any(|(_, label, _)| label.contains(symbol));
        if holds('[') {
            self.warnings.insert(
                "JFLAP 8 has no ranges, so it will read a label such as `[a-z]`, or the `[[-[]` that \
                 stands for `[`, as five symbols; open the file in JFLAP 7",
            );
        }
        if self.arrows.iter().any(|(_, label, _)| label == " ") {
            self.warnings.insert(
                "JFLAP 8 will read a move on a space as a λ-move; open the file in JFLAP 7",
            );
        }
    }

    fn spell_out(&mut self, from: usize, word: &str, to: usize, supply: &mut Names) {
        let (mut state, mut symbols) = (from, word.chars().peekable());
        while let Some(symbol) = symbols.next() {
            let next = symbols.peek().map_or(to, |_| {
                self.names.push(supply.fresh(&self.names[from]));
                self.names.len() - 1
            });
            self.arrows.push((state, symbol_label(symbol), next));
            state = next;
        }
    }

    fn class(&mut self, from: usize, symbols: &SymbolSet, to: usize) {
        let within = |first, last| symbols.intersection(&SymbolSet::range(first, last));
        let range = |&(first, last): &(char, char)| format!("[{first}-{last}]");
        let mut labels = Vec::new();
        // A range across the surrogates would read each half of an astral symbol.
        for part in [within('\0', '\u{D7FF}'), within('\u{E000}', '\u{FFFD}')] {
            for run @ &(first, last) in part.ranges() {
                if (first..=last).nth(MAX_LISTED_RUN).is_some() {
                    labels.push(range(run));
                } else {
                    labels.extend((first..=last).map(symbol_label));
                }
            }
        }
        let astral = within('\u{FFFE}', char::MAX);
        if astral.len() <= MAX_LISTED_ASTRAL.min(self.spare) && !astral.contains('\u{FFFE}') {
            self.spare -= astral.len();
            labels.extend(astral.iter().map(symbol_label));
        } else {
            // XML lacks U+FFFE, so a run through it is written from the symbol before.
            let runs =
                if astral.contains('\u{FFFE}') { within('\u{FFFD}', char::MAX) } else { astral };
            labels.extend(runs.ranges().iter().map(range));
            self.warnings.insert(
                "JFLAP reads no range past U+FFFF, and these are too long to list, so it will \
                 reject the words that hold their symbols; list those that you need with `--alphabet`",
            );
        }
        self.arrows.extend(labels.into_iter().map(|label| (from, label, to)));
    }

    /// Repeats each range for every state that λ-moves reach from its end.
    fn close_ranges(&mut self) {
        let mut empty_moves = vec![Vec::new(); self.names.len()];
        for (from, _, to) in self.arrows.iter().filter(|(_, label, _)| label.is_empty()) {
            empty_moves[*from].push(*to);
        }
        let ranges: Vec<_> =
            self.arrows.iter().filter(|(_, label, _)| label.contains('[')).cloned().collect();
        let mut drawn: HashSet<_> = ranges.iter().map(|(p, label, q)| (*p, label, *q)).collect();
        for (from, label, to) in &ranges {
            let mut pending = empty_moves[*to].clone();
            while let Some(state) = pending.pop() {
                let Some(spare) = self.spare.checked_sub(1) else {
                    self.warnings.insert(
                        "JFLAP follows no λ-move after a range, and there are too many to draw \
                         around, so it will reject some members; choose another `--stage`",
                    );
                    return;
                };
                self.spare = spare;
                if drawn.insert((*from, label, state)) {
                    self.arrows.push((*from, label.clone(), state));
                    pending.extend(&empty_moves[state]);
                }
            }
        }
    }
}

/// A range of one keeps `λ` from being taken for the empty string, and `[` for a broken range.
fn symbol_label(symbol: char) -> String {
    let label = String::from(symbol);
    if is_plain(&label) { label } else { format!("[{symbol}-{symbol}]") }
}
