//! Whole-string membership, for `dfa!` and `dfa_match!`. A language comes in, and a matcher goes out.

mod byte_dfa;
mod definite;
pub mod emit;
mod glushkov;
pub mod kernels;
pub mod machine;
mod parabix;
mod shape;

use crate::language::{Compiler, Error, Language};
use crate::tokens::data::Data;
use automata_core::internals::{Node, Unit};
use automata_core::{Budget, Dfa, LimitError};
use machine::Machine;
use proc_macro2::TokenStream;

/// The `engine` option of `dfa!`.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Engine {
    #[default]
    Auto,
    Match,
}

/// The pipeline of `dfa!`, for a language that `compiler` has parsed.
pub fn compile(
    compiler: &mut Compiler,
    language: &Language,
    budget: Budget,
    engine: Engine,
) -> Result<TokenStream, Error> {
    // expression → symbol classes → ε-NFA → DFA → minimal DFA, for each operand and their product
    let minimal = compiler.compile(language)?;
    // → plan
    let plan = Plan::new(&minimal, compiler.expression(language), compiler.unit(), budget)?;
    // → tokens
    Ok(emit::dfa(&plan, engine))
}

#[derive(Clone, Debug)]
pub struct Plan {
    pub machine: Machine,
    /// Runs the machine from any state.
    pub kernel: Data,
    /// Decides most short inputs without running the machine.
    pub shortcut: Option<Data>,
}

impl Plan {
    /// `expression` is one for the same language, if one is at hand.
    pub fn new(
        minimal: &Dfa,
        expression: Option<Node>,
        unit: Unit,
        budget: Budget,
    ) -> Result<Self, LimitError> {
        let machine = Machine::new(minimal, unit, budget)?;
        let shortcut = kernels::shortcut(&machine, expression.as_ref());
        Ok(Self { kernel: kernels::choose(&machine), shortcut, machine })
    }
}
