//! A pattern of a debug build. Its plan is one string, which its first search loads into a `static`.

use super::program::Program;
use crate::kernel::load::Loader;
use crate::memory::{Room, Word};
use std::sync::OnceLock;

/// What a `const fn` may ask about the pattern, and the way to the rest.
#[derive(Clone)]
pub struct QuickPattern {
    /// The pattern as written.
    pub text: &'static str,
    /// The number of groups.
    pub groups: usize,
    /// The number in every match, or 0 if that varies.
    pub static_groups: usize,
    /// A constant cannot point at the `static` itself.
    pub program: fn() -> &'static Program<'static>,
}

/// Room for a program of so many words.
pub struct QuickPlace<const WORDS: usize>(OnceLock<Program<'static>>, Room<[Word; WORDS]>);

impl<const WORDS: usize> QuickPlace<WORDS> {
    /// One with nothing loaded.
    #[allow(clippy::new_without_default, reason = "only an expansion makes one")]
    pub const fn new() -> Self {
        Self(OnceLock::new(), Room::new([Word::uninit(); WORDS]))
    }

    /// The program that is packed in `plan`.
    pub fn program(&'static self, plan: &'static [u8]) -> &'static Program<'static> {
        load(&self.0, &self.1, plan)
    }
}

fn load(
    program: &'static OnceLock<Program<'static>>,
    room: &'static Room<dyn AsMut<[Word]>>,
    plan: &'static [u8],
) -> &'static Program<'static> {
    program.get_or_init(|| {
        Loader::root(plan, room.arena(), &[]).expect("the compiler writes what the runtime loads")
    })
}
