//! The Bloom filter that tells where a word may start. It holds up to eight bytes of every spelling of
//! every word. If some words are short, a first table says how many bytes to look up.

use super::automaton::AhoCorasick;
use super::symbols::Symbols;
use super::trie::ROOT;
use crate::search::pattern::Pattern;
use crate::tokens::data::{Data, data};
use automata_common::sorting::sort_wide;
use automata_core::internals::Unit;

/// So many bytes tell words from text well enough that the first table would not pay for its time.
const TELLING_BYTES: usize = 6;
/// A false candidate costs about as much as 30 positions do.
const BITS_PER_PREFIX: usize = 192;
const FIRST_TABLE: usize = 4096;
const MAX_BITS: usize = 1 << 21;

/// Some first bytes, the first lowest, and how many they are.
type Prefix = (u64, usize);

pub(super) fn of(automaton: &AhoCorasick, symbols: &Symbols, pattern: &Pattern) -> Data {
    let fold: u8 = if symbols.members.iter().any(|members| members.len() > 1) { 0x20 } else { 0 };
    let spell = |&symbol: &char| {
        let mut bytes = [symbol as u8, 0, 0, 0, 0, 0, 0, 0];
        let length =
            if pattern.unit == Unit::Char { symbol.encode_utf8(&mut bytes).len() } else { 1 };
        (cut(u64::from_le_bytes(bytes.map(|byte| byte | fold)), length), length)
    };
    let mut spellings = vec![Vec::new(); symbols.members.len()];
    for (members, distinct) in symbols.members.iter().zip(&mut spellings) {
        for spelling in members.iter().map(spell) {
            distinct.extend((!distinct.contains(&spelling)).then_some(spelling));
        }
    }
    let most = if pattern.lengths.min < TELLING_BYTES { 8 } else { pattern.lengths.min.min(8) };
    let prefixes = (1..=most).rev().find_map(|most| prefixes(automaton, &spellings, most));
    let prefixes = prefixes.expect("there is room for every first byte");
    let shortest = prefixes.iter().map(|prefix| prefix.1).min().unwrap_or(1);

    let first = |bytes: u64| hash(bytes << (64 - 8 * shortest), FIRST_TABLE);
    let mut lacking = vec![0; FIRST_TABLE];
    for &(bytes, length) in &prefixes {
        lacking[first(bytes)] = lacking[first(bytes)].max(64 - 8 * length as u8);
    }
    let mut keys =
        Vec::from_iter(prefixes.iter().map(|&(bytes, _)| bytes << lacking[first(bytes)]));
    sort_wide(&mut keys);
    keys.dedup();
    let lacking = prefixes.iter().any(|prefix| prefix.1 > shortest).then(|| lacking.into());
    let size = (BITS_PER_PREFIX * keys.len()).next_power_of_two().min(MAX_BITS);
    let mut bits = vec![0; size / 8];
    for bit in keys.into_iter().map(|key| hash(key, size)) {
        bits[bit / 8] |= 1 << (bit % 8);
    }
    data!(Prefixes { shortest, fold, lacking, bits })
}

/// The first `most` bytes of each word, or all of a shorter one. `None` if there are too many spellings.
fn prefixes(
    AhoCorasick { states }: &AhoCorasick,
    spellings: &[Vec<Prefix>],
    most: usize,
) -> Option<Vec<Prefix>> {
    let room = 16 * states.len() + 4096 + spellings.iter().map(Vec::len).sum::<usize>();
    let (mut prefixes, mut open) = (Vec::new(), vec![(ROOT, 0, 0)]);
    while let Some((state, bytes, length)) = open.pop() {
        if length >= most || states[state].is_word() {
            prefixes.push((cut(bytes, most), length.min(most)));
            continue;
        }
        for &child in &states[state].children {
            for &(more, added) in &spellings[states[child].class] {
                open.push((child, bytes | more << (8 * length), length + added));
            }
        }
        if prefixes.len() + open.len() > room {
            return None;
        }
    }
    Some(prefixes)
}

fn cut(bytes: u64, length: usize) -> u64 {
    bytes & u64::MAX >> (64 - 8 * length)
}

/// Fibonacci hashing, as the runtime does it, to below a power of two.
fn hash(key: u64, size: usize) -> usize {
    (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - size.ilog2())) as usize
}
