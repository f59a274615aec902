//! The parts of a plan: values that are written once, as items, however many others hold them.

use super::data::Data;
use crate::search::backtrack::Listing;
use std::fmt::Display;
use std::sync::Arc;

#[derive(Debug)]
pub struct Part {
    pub value: Data,
    pub storage: Storage,
    pub account: Option<Account>,
}

#[derive(Debug)]
pub enum Storage {
    /// For what others point at.
    Static,
    /// For what they copy.
    Const,
    /// For what only one other holds.
    Inline,
    /// For an `Interpreter`: the code for its statements takes its place.
    Code(Arc<Listing>),
}

/// What `explain` says of a part.
#[derive(Clone, Debug, Default)]
pub struct Account {
    pub name: &'static str,
    /// It is empty without the feature `explain`.
    pub why: String,
    pub states: usize,
    /// Scratch space that goes on the stack if it fits.
    pub words: usize,
    /// Whether it takes more in proportion to the text.
    pub has_windows: bool,
}

impl Account {
    pub fn new(name: &'static str, why: impl Display) -> Self {
        let why = if cfg!(feature = "explain") { why.to_string() } else { String::new() };
        Self { name, why, ..Self::default() }
    }

    /// The account of an automaton.
    pub fn with_states(name: &'static str, states: usize, why: impl Display) -> Self {
        Self { states, ..Self::new(name, format_args!("{states} states; {why}")) }
    }
}

impl Part {
    pub fn is_code(&self) -> bool {
        matches!(self.storage, Storage::Code(_))
    }
}

impl Data {
    #[inline(never)]
    pub fn part(self, storage: Storage, account: Option<Account>) -> Self {
        Self::Part(Part { value: self, storage, account }.into())
    }

    #[inline(never)]
    pub fn constant(self) -> Self {
        self.part(Storage::Const, None)
    }

    /// A reference to it, as a static that `explain` shows.
    #[inline(never)]
    pub fn explained(self, account: Account) -> Self {
        self.part(Storage::Static, Some(account)).reference()
    }

    /// The accounts of its parts.
    pub fn accounts(&self) -> Vec<&Account> {
        let mut accounts = Vec::new();
        self.walk(&mut |data| {
            if let Self::Part(part) = data {
                accounts.extend(&part.account);
            }
        });
        accounts
    }
}
