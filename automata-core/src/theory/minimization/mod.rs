//! The Myhill–Nerode theorem, and the minimizations that show their working.

pub(crate) mod myhill_nerode;
pub(crate) mod pair_marking;
pub(crate) mod refinement;
