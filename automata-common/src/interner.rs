//! Numbers lists of integers in order of first appearance, as the states of a construction are.
//!
//! The lists lie end to end in one vector, under an open-addressed index. Macros run unoptimized,
//! where a `HashMap` of `Vec`s costs several times as much.

use alloc::vec;
use alloc::vec::Vec;

const VACANT: u32 = u32::MAX;

#[derive(Default)]
pub struct Interner {
    items: Vec<u32>,
    /// List `n` is `items[offsets[n]..offsets[n + 1]]`.
    offsets: Vec<usize>,
    hashes: Vec<u32>,
    slots: Vec<u32>,
}

/// Spreads the bits of a number over the whole word.
#[inline(always)]
pub fn scramble(value: u32) -> u32 {
    let product = (value ^ 0x5BD1_E995) as u64 * 0x9E37_79B1;
    let folded = ((product >> 32) ^ product) as u32;
    let product = folded as u64 * 0x85EB_CA6B;
    ((product >> 32) ^ product) as u32
}

impl Interner {
    #[expect(clippy::len_without_is_empty, reason = "it is only ever used as a count")]
    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    /// About how many words of 32 bits it takes.
    pub fn words(&self) -> usize {
        self.items.capacity() + 3 * self.hashes.capacity() + self.slots.len()
    }

    #[inline(always)]
    pub fn get(&self, number: usize) -> &[u32] {
        let offsets = self.offsets.as_slice();
        &self.items.as_slice()[offsets[number]..offsets[number + 1]]
    }

    /// The number of `list`, which is the next unused one if the list is new.
    #[inline(never)]
    pub fn intern(&mut self, list: &[u32]) -> usize {
        let (mut hash, mut rest) = (1, list);
        while let [item, tail @ ..] = rest {
            hash = scramble(hash) ^ *item;
            rest = tail;
        }
        self.intern_by(list, scramble(hash), |known| known == list)
    }

    /// Like [`Self::intern`], under the caller's own notion of equality and a hash that suits it.
    pub fn intern_by(
        &mut self,
        list: &[u32],
        hash: u32,
        is_same: impl Fn(&[u32]) -> bool,
    ) -> usize {
        if self.slots.is_empty() {
            self.grow();
        }
        let (slots, hashes) = (self.slots.as_slice(), self.hashes.as_slice());
        let mask = slots.len() - 1;
        let mut slot = hash as usize & mask;
        while slots[slot] != VACANT {
            let number = slots[slot] as usize;
            if hashes[number] == hash && is_same(self.get(number)) {
                return number;
            }
            slot = (slot + 1) & mask;
        }
        let number = hashes.len();
        self.slots[slot] = number as u32;
        self.hashes.push(hash);
        self.items.extend_from_slice(list);
        self.offsets.push(self.items.len());
        if number * 2 > mask {
            self.grow();
        }
        number
    }

    #[inline(never)]
    fn grow(&mut self) {
        if self.slots.is_empty() {
            (self.items, self.offsets) = (Vec::with_capacity(32), Vec::with_capacity(16));
            self.offsets.push(0);
        }
        self.slots = vec![VACANT; (self.slots.len() * 4).max(16)];
        let (mask, slots) = (self.slots.len() - 1, &mut self.slots[..]);
        for (number, &hash) in self.hashes.iter().enumerate() {
            let mut slot = hash as usize & mask;
            while slots[slot] != VACANT {
                slot = (slot + 1) & mask;
            }
            slots[slot] = number as u32;
        }
    }
}
