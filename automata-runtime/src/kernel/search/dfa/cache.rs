//! The states that a lazy DFA has built, which all threads share.
//!
//! A table only ever gains cells, so it is read with no lock. Adding to it takes one. When its memory is
//! used up it stays as it is, and searches that leave it go on in a spare table of their own, which can
//! be thrown away.

use super::lazy::Source;
use super::table::{BYTES, Full, Table};
use alloc::boxed::Box;
use alloc::vec::Vec;
use automata_common::determinizer::Mode;
use std::sync::{Mutex, OnceLock};

/// A table that reads fewer bytes than this for each state that it builds is slower than an NFA.
const BYTES_PER_STATE: usize = 10;

/// What a walk has found, and how many bytes it has read.
type Walked<T> = Result<(T, usize), Full>;

/// What a table is for. Each is built when it is first needed.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Existence,
    End,
    Start,
}

/// The tables of one lazy DFA.
#[derive(Default)]
pub struct Cache {
    tables: [OnceLock<Box<Shared>>; 3],
    /// By how many bytes each must stay under the usual limit. A `static` of zeros takes no room in a binary.
    saving: usize,
}

struct Shared {
    table: Table,
    /// Those that no search is using. There are no more than have been in use at once.
    spares: Mutex<Vec<Spare>>,
}

struct Spare {
    table: Table,
    /// The bytes that have been read with it.
    read: usize,
    /// Whether a search has had to do without it, and how often that has happened to those before it.
    has_failed: bool,
    failures: u32,
}

impl Cache {
    /// One with no tables.
    #[must_use]
    pub const fn new() -> Self {
        Self { tables: [const { OnceLock::new() }; 3], saving: 0 }
    }

    /// One whose tables take no more than `limit` bytes each, if they can work with so few.
    #[cfg(feature = "dynamic")]
    pub(crate) fn within(limit: usize) -> Self {
        Self { saving: BYTES.saturating_sub(limit.max(64 << 10)), ..Self::new() }
    }

    /// What `walk` gives with the first table that has room for it. It is called with where to start,
    /// which is `from` and then the origin at which the last call stopped.
    #[inline(always)]
    pub(crate) fn walk<T>(
        &self,
        source: &Source<'_>,
        (purpose, mode): (Purpose, Mode),
        from: usize,
        walk: &mut impl FnMut(&Table, usize) -> Walked<T>,
    ) -> Result<T, Full> {
        let place = match purpose {
            Purpose::Existence => &self.tables[0],
            Purpose::End => &self.tables[1],
            Purpose::Start => &self.tables[2],
        };
        let shared = place.get_or_init(|| {
            Shared {
                table: Table::new(source, mode, BYTES - self.saving),
                spares: Mutex::default(),
            }
            .into()
        });
        match walk(&shared.table, from) {
            Ok((result, _)) => Ok(result),
            Err(full) => shared.overflow(source, mode, full, walk),
        }
    }
}

impl Shared {
    /// Each new table is paid for by bytes read, and no stretch is walked more than three times.
    #[cold]
    fn overflow<T>(
        &self,
        source: &Source<'_>,
        mode: Mode,
        full: Full,
        walk: &mut dyn FnMut(&Table, usize) -> Walked<T>,
    ) -> Result<T, Full> {
        let fresh = |failures| Spare {
            table: Table::new(source, mode, self.table.limit),
            read: 0,
            has_failed: false,
            failures,
        };
        let taken = self.spares.lock().map_err(|_| full)?.pop();
        let (mut is_fresh, mut from) = (taken.is_none(), full.origin);
        let mut spare = taken.unwrap_or_else(|| fresh(0));
        let result = loop {
            let full = match walk(&spare.table, from) {
                Ok((result, read)) => {
                    spare.read = spare.read.saturating_add(read);
                    break Ok(result);
                }
                Err(full) => full,
            };
            // What the fallback will read counts too, so that a table gets another chance in time.
            spare.read = spare.read.saturating_add(full.read + BYTES_PER_STATE);
            let due = (BYTES_PER_STATE * spare.table.states()).saturating_mul(1 << spare.failures);
            if spare.read < due || (is_fresh && full.origin == from) {
                spare.has_failed = true;
                break Err(full);
            }
            spare = fresh(if spare.has_failed { spare.failures.min(10) + 2 } else { 0 });
            (is_fresh, from) = (true, full.origin);
        };
        self.spares.lock().map_err(|_| full)?.push(spare);
        result
    }
}
