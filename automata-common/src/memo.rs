//! A map from lists of integers to values, for work that should be done only once. All such maps share the code of
//! the [`Interner`], where each type of `BTreeMap` would have several KiB of its own.

use crate::interner::Interner;
use alloc::vec::Vec;

pub struct Memo<V> {
    keys: Interner,
    values: Vec<Option<V>>,
}

impl<V> Default for Memo<V> {
    fn default() -> Self {
        Self { keys: Interner::default(), values: Vec::new() }
    }
}

impl<V> Memo<V> {
    /// The place for the value of `key`, which is empty at first.
    pub fn slot(&mut self, key: &[u32]) -> &mut Option<V> {
        let number = self.keys.intern(key);
        if number == self.values.len() {
            self.values.push(None);
        }
        &mut self.values[number]
    }
}

/// The key for what lies at an address. It must stay there as long as the memo is used.
pub fn address_key<T>(value: &T) -> [u32; 2] {
    let address = core::ptr::from_ref(value).addr() as u64;
    [address as u32, (address >> 32) as u32]
}

#[inline(never)]
pub fn bytes_key(bytes: &[u8]) -> Vec<u32> {
    let mut key = alloc::vec![0; 1 + bytes.len().div_ceil(4)];
    key[0] = bytes.len() as u32;
    for (at, &byte) in bytes.iter().enumerate() {
        key[1 + at / 4] |= u32::from(byte) << (at % 4 * 8);
    }
    key
}
