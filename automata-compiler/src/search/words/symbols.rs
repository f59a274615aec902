//! The symbols of a word list, in classes that neither its sets nor its assertions tell apart. The cases
//! of a letter become one class, so a list without case is no larger than one with it.

use crate::tables::layout::u16_table;
use automata_common::sorting::sort_wide;
use automata_core::internals::{Interner, LookSet, Neighbour, Node, Repeat, Unit};

/// A larger set is no way to spell a word.
const MAX_SET: usize = 256;

pub(super) struct Symbols {
    /// By code point. Class 0 has all that is in no word.
    class_of: Vec<usize>,
    pub(super) members: Vec<Vec<char>>,
    /// What each class is to assertions.
    pub(super) kinds: Vec<Neighbour>,
}

impl Symbols {
    /// `None` if the pattern has more than a list may.
    pub(super) fn new(node: &Node, unit: Unit) -> Option<Self> {
        let mut looks = LookSet::empty();
        if !is_finite(node, &mut looks) || unit == Unit::Byte && looks.contains_word_unicode() {
            return None;
        }
        let kind = |symbol| match Neighbour::of(symbol) {
            _ if looks.is_empty() => Neighbour::Other,
            Neighbour::WideWord if !looks.contains_word_unicode() => Neighbour::Other,
            Neighbour::WideWord if !looks.contains_word_ascii() => Neighbour::AsciiWord,
            kind => kind,
        };
        // Each is a symbol, above the number of a set that has it.
        let mut memberships = Vec::new();
        for (set, number) in node.sets().iter().zip(0..) {
            if set.len() > MAX_SET {
                return None;
            }
            set.iter().for_each(|symbol| memberships.push(u64::from(symbol) << 32 | number));
        }
        sort_wide(&mut memberships);
        let end = ((memberships.last()? >> 32) as usize + 1).next_multiple_of(256);
        let (mut class_of, mut members, mut kinds) =
            (vec![0; end], vec![Vec::new()], vec![Neighbour::Other]);
        let (mut classes, mut key) = (Interner::default(), Vec::new());
        for own in memberships.chunk_by(|a, b| a >> 32 == b >> 32) {
            let symbol = char::from_u32((own[0] >> 32) as u32)?;
            key.clear();
            key.push(kind(symbol) as u32);
            own.iter().for_each(|&membership| key.push(membership as u32));
            let class = 1 + classes.intern(&key);
            if class == members.len() {
                members.push(Vec::new());
                kinds.push(kind(symbol));
            }
            members[class].push(symbol);
            class_of[symbol as usize] = class;
        }
        (members.len() <= u16::MAX.into()).then_some(Self { class_of, members, kinds })
    }

    pub(super) fn class(&self, symbol: char) -> usize {
        self.class_of[symbol as usize]
    }

    /// The number of each block of 64 code points, and the distinct blocks of classes.
    pub(super) fn tables(&self) -> (Vec<u8>, Vec<u8>) {
        let (mut blocks, mut classes, mut empty) = (Vec::new(), Vec::new(), None);
        for (at, block) in self.class_of.chunks(64).enumerate() {
            let unused = classes.len() / 64;
            let number =
                if at >= 4 && block == [0; 64] { *empty.get_or_insert(unused) } else { unused };
            if number == unused {
                classes.extend_from_slice(block);
            }
            blocks.push(number);
        }
        (u16_table(blocks), u16_table(classes))
    }
}

/// Whether the pattern has no repeat but `?`, and no look-around. It collects the assertions.
fn is_finite(node: &Node, looks: &mut LookSet) -> bool {
    match node {
        Node::Symbol(_) | Node::Set(_) | Node::EmptyString => true,
        Node::Assert(look) => {
            looks.set_insert(*look);
            true
        }
        Node::Concat(_)
        | Node::Union(_)
        | Node::Group(..)
        | Node::Repeat(_, Repeat { min: 0, max: Some(1), .. }) => {
            node.children().iter().all(|child| is_finite(child, looks))
        }
        _ => false,
    }
}
