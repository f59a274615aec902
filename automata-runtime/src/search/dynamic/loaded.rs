//! A packed plan on the heap, together with the program that borrows from it.

use crate::kernel::{Cache, Load, Loader};
use crate::memory::{Room, Word};
use crate::search::program::{Program, SetProgram};
use alloc::boxed::Box;
use automata_compiler::tokens::packer::Packed;

pub(in crate::search) struct Storage {
    bytes: Box<[u8]>,
    room: Room<Box<[Word]>>,
    caches: Box<[Cache]>,
}

self_cell::self_cell!(
    pub(in crate::search) struct Loaded {
        owner: Storage,
        #[covariant]
        dependent: Program,
    }
);

self_cell::self_cell!(
    pub(super) struct LoadedSet {
        owner: Storage,
        #[covariant]
        dependent: SetProgram,
    }
);

impl Loaded {
    pub(super) fn of(storage: Storage) -> Option<Self> {
        Self::try_new(storage, |storage| storage.root().ok_or(())).ok()
    }
}

impl LoadedSet {
    pub(super) fn of(storage: Storage) -> Option<Self> {
        Self::try_new(storage, |storage| storage.root().ok_or(())).ok()
    }
}

impl Storage {
    /// `limit` is that of each table of a lazy DFA.
    pub(super) fn load<T>(
        Packed { bytes, words, caches }: Packed,
        limit: usize,
        of: fn(Self) -> Option<T>,
    ) -> T {
        let caches = (0..caches).map(|_| Cache::within(limit)).collect();
        let room = Room::new(Box::new_uninit_slice(words));
        of(Self { bytes: bytes.into(), room, caches })
            .expect("the compiler writes what the runtime loads")
    }

    pub(super) fn size(&self) -> usize {
        self.bytes.len()
    }

    fn root<'a, T: Load<'a>>(&'a self) -> Option<T> {
        Loader::root(&self.bytes, self.room.arena(), &self.caches)
    }
}
