//! Spellings with two readings, wherever a macro can stand. Each keeps the reading that it had.

#![no_std]
#![no_implicit_prelude]

use ::automata::{Dfa, assert_disjoint, assert_equivalent, dfa, dfa_match};

#[allow(deprecated)]
pub const UNION: Dfa = dfa!("(0 U 1)*"); // `U` is read as a symbol
const _: () = ::core::assert!(UNION.accepts_const(b"0U1") && !UNION.accepts_const(b"0"));

#[allow(deprecated)]
pub static RANGE: Dfa = dfa!("a" | table("0-9 \n ->* p p")); // not as a range

pub struct Holder<T>(T);

impl<T> Holder<T> {
    #[allow(deprecated)]
    pub const NAMED: Dfa = dfa!(concat!("L = ", "a*")); // the name of the expression
}

#[allow(deprecated)]
mod claims {
    use super::assert_equivalent;
    assert_equivalent!("a+eps", regex("a|eps")); // not as the empty string
}

#[allow(deprecated)]
pub fn kind(word: &str) -> bool {
    assert_disjoint!(table("a \n -> p p"), "a"); // no state is marked as final
    dfa_match!(word { "a+Φ" => true, _ => false })
}

pub fn statement() -> usize {
    #[allow(deprecated)]
    let dfa = dfa!("a or b"); // not as union
    dfa.state_count()
}

pub static SETTLED: [Dfa; 3] = [dfa!(r"0\U1"), dfa!("0U1", alphabet = "01U"), dfa!("USA+steps")];
