//! A pattern comes in, and if it is a list of words, the tables of its Aho–Corasick automaton go out.
//! That takes time in proportion to the list, and needs no NFA.
//!
//! A list may have small classes, optional parts, and groups around whole words. Its words may have
//! assertions at their ends, if all have the same.

mod automaton;
mod double_array;
mod prefixes;
mod symbols;
mod trie;

use super::columns::Columns;
use super::context::{self, table_of};
use super::pattern::{Haystack, Pattern};
use super::prefilter::{Prefilter, ScanChoice};
use crate::tables::layout::u16_table;
use crate::tokens::data::{Data, Struct, data};
use crate::tokens::part::Account;
use automata_core::SymbolSet;
use automata_core::internals::{LookSet, Meter, Node, Repeat, Unit};
use automaton::AhoCorasick;
use symbols::Symbols;
use trie::Trie;

const MIN_WORDS: usize = 50;
/// As they are written. A DFA that is tried at only one place is hard to beat, until it is large.
const MIN_SYMBOLS: u64 = 200;
const MIN_ANCHORED_SYMBOLS: u64 = 2000;
/// A larger list takes long to fingerprint, so prefilters see only its outline.
const MAX_SCANNED_STATES: usize = 20_000;
/// About what the filter of prefixes spends on a byte.
const FILTER_CYCLES: f32 = 1.5;

#[derive(Clone, Debug)]
pub struct Words {
    /// Those that no earlier word always beats.
    pub words: usize,
    pub states: usize,
    /// The classes of symbols, each of which would be a column of a DFA.
    pub classes: usize,
    /// As many of the list's symbols in a row as the shortest word has.
    outline: Node,
    /// Its first field, the prefilters, is filled in later.
    engine: Struct,
}

impl Words {
    /// `None` if the pattern is no list of words, or matches the empty string.
    pub fn new(pattern: &Pattern, meter: &mut Meter) -> Option<Self> {
        let symbols = Symbols::new(&pattern.node, pattern.unit)?;
        let trie = Trie::new(&pattern.node, &symbols, pattern.groups.len())?;
        let (starts, ends) = trie.assertions?;
        let automaton = AhoCorasick::new(&trie, &symbols, starts, ends);
        let slots = double_array::slots(&automaton)?;
        let (blocks, classes) = symbols.tables();
        let has_groups = pattern.groups.len() > 1;
        let reach = pattern.lengths.max.filter(|_| pattern.ends_at_end);
        let Data::Struct(engine) = data!(Words {
            prefilters: None,
            prefixes: prefixes::of(&automaton, &symbols, pattern),
            reads_bytes: pattern.unit == Unit::Byte,
            blocks,
            classes,
            cells: double_array::cells(&automaton, &slots),
            context: context(starts.union(ends), meter)?,
            starts: table_of(starts.iter()),
            ends: table_of(ends.iter()),
            is_anchored: pattern.starts_at_start,
            reach: reach.map(Data::Number),
            groups: if has_groups { double_array::groups(&automaton, &slots) } else { Vec::new() },
            outer_groups: u16_table(trie.outer_groups),
        }) else {
            unreachable!("`data!` makes a struct")
        };
        let words = || automaton.states.iter().filter(|state| state.is_word());
        let all = SymbolSet::from_ranges(symbols.members.iter().flatten().map(|&it| (it, it)));
        let shortest = Repeat { min: words().map(|word| word.depth).min()? as u32, ..Repeat::PLUS };
        Some(Self {
            outline: Node::Repeat(Node::set(all).into(), shortest),
            words: words().count(),
            states: automaton.states.len(),
            classes: symbols.members.len() - 1,
            engine,
        })
    }

    /// Whether a list could be long enough to be faster or much smaller this way.
    pub fn is_long(pattern: &Pattern) -> bool {
        pattern.node.expanded_size()
            >= if pattern.starts_at_start { MIN_ANCHORED_SYMBOLS } else { MIN_SYMBOLS }
    }

    /// The same, once its words are known.
    pub fn beats_a_dfa(&self) -> bool {
        self.words >= MIN_WORDS
    }

    /// Those that scan faster than the engine's own filter, as where all the words are long or share a rare part.
    pub fn prefilters(&self, pattern: &Pattern) -> Vec<Prefilter> {
        if pattern.starts_at_start {
            return Vec::new();
        }
        let is_small = self.states <= MAX_SCANNED_STATES;
        let outline =
            (!is_small).then(|| Pattern { node: self.outline.clone(), ..pattern.clone() });
        let mut all = Prefilter::all(outline.as_ref().unwrap_or(pattern), ScanChoice::Best, None);
        all.retain(|prefilter| prefilter.cost < FILTER_CYCLES);
        all
    }

    /// A reference to the engine, which also finds the groups.
    pub fn data(&self, prefilters: Data) -> Data {
        let mut engine = self.engine.clone();
        engine.values[0] = prefilters;
        Data::Struct(engine).explained(Account::with_states(
            "word list",
            self.states,
            format_args!("the sparse Aho–Corasick automaton of {} words", self.words),
        ))
    }
}

fn context(looks: LookSet, meter: &mut Meter) -> Option<Data> {
    let assertions = Node::Concat(looks.iter().map(Node::Assert).collect());
    let unit = if looks.contains_word_unicode() { Unit::Char } else { Unit::Byte };
    let columns = Columns::new(&assertions, unit, Haystack::Bytes, meter).ok()?;
    context::context(&columns, &context::reader(&columns).0, meter).ok()
}
