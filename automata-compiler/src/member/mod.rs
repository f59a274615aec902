//! Whole-string membership, for `dfa!` and `dfa_match!`. A language comes in, and a matcher goes out.

mod byte_dfa;
pub mod compact;
mod definite;
pub mod emit;
mod glushkov;
pub mod kernels;
mod parabix;
mod shape;

use crate::Stage;
use crate::language::{Compiler, Error, Language};
use crate::tokens::data::Data;
use automata_core::internals::{Node, Unit};
use automata_core::{Budget, Dfa, LimitError};
use compact::CompactDfa;
use proc_macro2::TokenStream;

/// The `engine` option of `dfa!`.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Engine {
    #[default]
    Auto,
    Match,
}

/// The pipeline of `dfa!`, for a language that `compiler` has parsed. It gives items, and the `Dfa` that they make.
pub fn compile(
    compiler: &mut Compiler,
    language: &Language,
    budget: Budget,
    engine: Engine,
    stage: Stage,
) -> Result<(TokenStream, TokenStream), Error> {
    // expression → symbol classes → ε-NFA → DFA → minimal DFA, for each operand and their product
    let minimal = compiler.compile(language)?;
    if stage == Stage::Quick && engine == Engine::Auto {
        return Ok(emit::plain_dfa(&CompactDfa::new(&minimal, compiler.unit(), budget)?));
    }
    // → plan
    let plan = Matcher::new(&minimal, compiler.expression(language), compiler.unit(), budget)?;
    // → tokens
    Ok(emit::dfa(&plan, engine))
}

#[derive(Clone, Debug)]
pub struct Matcher {
    pub machine: CompactDfa,
    /// Runs the machine from any state.
    pub kernel: Data,
    /// Decides most short inputs without running the machine.
    pub shortcut: Option<Data>,
}

impl Matcher {
    /// `expression` is one for the same language, if one is at hand.
    pub fn new(
        minimal: &Dfa,
        expression: Option<Node>,
        unit: Unit,
        budget: Budget,
    ) -> Result<Self, LimitError> {
        let machine = CompactDfa::new(minimal, unit, budget)?;
        let shortcut = kernels::shortcut(&machine, expression.as_ref());
        Ok(Self { kernel: kernels::choose(&machine), shortcut, machine })
    }
}
