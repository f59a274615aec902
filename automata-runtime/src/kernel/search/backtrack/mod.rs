//! The backtracker. A program tries one start, as generated code or in the interpreter. Both are
//! made of the operations of one machine, and one loop chooses the starts.

mod assertions;
pub(crate) mod interpreter;
pub(crate) mod machine;
pub(crate) mod record;
mod repeats;
pub(crate) mod search;
pub(crate) mod sets;
pub(crate) mod trail;
