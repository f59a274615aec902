//! The traits, fields and variants of every public type.

use automata_core::*;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::FusedIterator;

macro_rules! implements {
    ($type:ty: $($bound:path),*) => {
        const _: fn() = || {
            fn check<T: Send + Sync + Unpin $(+ $bound)*>() {}
            check::<$type>();
        };
    };
}
pub(crate) use implements;

implements!(automata::Dfa: Copy, Debug);
implements!(automata::Stream: Copy, Debug);
implements!(automata::Rejected: Copy, Eq, Error);
implements!(automata::ParseError: Copy, Eq, Error);
implements!(StateId: Copy, Debug, Eq, Ord, Hash);
implements!(ClassId: Copy, Debug, Eq, Ord, Hash);
implements!(Label: Copy, Debug, Eq, Ord, Hash);
implements!(Alphabet: Clone, Debug, Eq, Hash);
implements!(Budget: Copy, Debug, Eq, Default);
implements!(Configuration<'static>: Copy, Debug, Eq);
implements!(Counterexample: Clone, Debug, Eq);
implements!(Dfa: Clone, Debug, Eq, Hash);
implements!(DfaError: Clone, Debug, Eq, From<MachineError>, From<LimitError>, Display, Error);
implements!(Direction: Copy, Debug, Eq, Hash);
implements!(Edge: Clone, Debug, Eq);
implements!(Elimination: Clone, Debug, Eq);
implements!(EliminationStep: Clone, Debug, Eq);
implements!(Expr: Clone, Debug, Eq);
implements!(ExprError: Clone, Debug, Eq, From<LimitError>, Display, Error);
implements!(Grammar: Clone, Debug, Eq, Display);
implements!(GrammarError: Clone, Debug, Eq, Display, Error);
implements!(Kleene: Clone, Debug, Eq);
implements!(LimitError: Clone, Debug, Eq, Display, Error);
implements!(Linearity: Copy, Debug, Eq);
implements!(Machine: Clone, Debug, Eq);
implements!(MachineError: Clone, Debug, Eq, Display, Error);
implements!(Marking: Clone, Debug, Eq);
implements!(Mealy: Clone, Debug, Eq);
implements!(Moore: Clone, Debug, Eq);
implements!(NerodeClasses: Clone, Debug, Eq);
implements!(Nfa: Clone, Debug, Eq);
implements!(Outcome: Copy, Debug, Eq, Hash);
implements!(PumpError: Clone, Debug, Eq, Display, Error);
implements!(Reads: Clone, Debug, Eq, Ord, Hash, From<&'static str>, From<char>, From<SymbolSet>);
implements!(Refinement: Clone, Debug, Eq);
implements!(Run<'static>: Clone, Debug, Eq);
implements!(Side: Copy, Debug, Eq);
implements!(Split: Clone, Debug, Eq);
implements!(Square: Copy, Debug, Eq, Ord, Hash, From<char>);
implements!(Stuck: Clone, Debug, Eq, Display, Error);
implements!(SubsetConstruction: Clone, Debug, Eq);
implements!(SymbolSet: Clone, Debug, Default, Eq, Ord, Hash, From<char>, FromIterator<char>, Display);
implements!(SyntaxError: Clone, Debug, Eq, Display, Error);
implements!(TableError: Clone, Debug, Eq, Display, Error);
implements!(Transition: Clone, Debug, Eq);
implements!(TwoWayDfa: Clone, Debug, Eq);
implements!(TwoWayRun: Clone, Debug, Eq);
implements!(Vertex: Copy, Debug, Eq, Ord, Hash);
implements!(Words<'static>: Iterator, FusedIterator, Debug);

fn is<T>(_: T) {}

// With no `_` or `..`, these also hold each exhaustive type to the parts that it has.
const _: fn(LimitError) = |it| match it {
    LimitError::States { max_states } => is::<usize>(max_states),
    LimitError::Work { max_steps } => is::<u64>(max_steps),
    LimitError::Symbols { max_symbols } => is::<u64>(max_symbols),
    _ => {}
};
const _: fn(Transition) -> (StateId, Reads, StateId) =
    |Transition { from, reads, to }| (from, reads, to);
const _: fn(Reads) = |it| match it {
    Reads::Word(it) => is::<String>(it),
    Reads::AnyOf(it) => is::<SymbolSet>(it),
};
const _: fn(MachineError) = |it| match it {
    MachineError::DuplicateState(it) => is::<String>(it),
    MachineError::UnknownState(it) => is::<String>(it),
    MachineError::ForeignSymbol(it) => is::<char>(it),
    MachineError::NoStart => {}
    _ => {}
};
const _: fn(DfaError) = |it| match it {
    DfaError::Malformed(it) => is::<MachineError>(it),
    DfaError::TwoMoves { state, symbol } => is::<(String, char)>((state, symbol)),
    DfaError::NotOneSymbol { state } => is::<String>(state),
    DfaError::LeavesTape { state } => is::<String>(state),
    DfaError::Limit(it) => is::<LimitError>(it),
    _ => {}
};
const _: fn(Linearity) = |it| match it {
    Linearity::Right => {}
    Linearity::Left => {}
};
const _: fn(Kleene) -> (Vec<Vec<Vec<Expr>>>, Expr) = |Kleene { tables, expr, .. }| (tables, expr);
const _: fn(ExprError) = |it| match it {
    ExprError::TooDeep => {}
    ExprError::TooLong => {}
    ExprError::Assertion => {}
    ExprError::Limit(it) => is::<LimitError>(it),
    _ => {}
};
const _: fn(Split) -> (String, String, String) =
    |Split { prefix, pumped, suffix }| (prefix, pumped, suffix);
const _: fn(PumpError) = |it| match it {
    PumpError::NotAMember => {}
    PumpError::TooShort { pumping_length } => is::<usize>(pumping_length),
    _ => {}
};
const _: fn(Refinement) -> (Vec<Vec<Vec<StateId>>>, Dfa) =
    |Refinement { rounds, minimal, .. }| (rounds, minimal);
const _: fn(Configuration<'static>) -> (StateId, &'static str) =
    |Configuration { state, unread }| (state, unread);
const _: fn(Run<'static>) -> (bool, Vec<Configuration<'static>>, Vec<Configuration<'static>>) =
    |Run { accepted, path, reachable, .. }| (accepted, path, reachable);
const _: fn(Vertex) = |it| match it {
    Vertex::Start => {}
    Vertex::State(it) => is::<StateId>(it),
    Vertex::Accept => {}
};
const _: fn(Edge) -> (Vertex, Expr, Vertex) = |Edge { from, expr, to }| (from, expr, to);
const _: fn(EliminationStep) -> (StateId, Vec<Edge>) =
    |EliminationStep { removed, edges, .. }| (removed, edges);
const _: fn(Elimination) -> (Vec<Edge>, Vec<EliminationStep>, Expr) =
    |Elimination { initial, steps, expr, .. }| (initial, steps, expr);
const _: fn(Stuck) -> (String, char, usize) =
    |Stuck { state, symbol, offset, .. }| (state, symbol, offset);
const _: fn(Square) = |it| match it {
    Square::LeftEnd => {}
    Square::Symbol(it) => is::<char>(it),
    Square::RightEnd => {}
};
const _: fn(Direction) = |it| match it {
    Direction::Left => {}
    Direction::Right => {}
};
const _: fn(Outcome) = |it| match it {
    Outcome::Accepts => {}
    Outcome::Rejects => {}
    Outcome::Loops => {}
};
const _: fn(TwoWayRun) -> (Outcome, Vec<(StateId, usize)>) =
    |TwoWayRun { outcome, path, .. }| (outcome, path);
const _: fn(Side) = |it| match it {
    Side::First => {}
    Side::Second => {}
};
const _: fn(Counterexample) -> (String, Side) =
    |Counterexample { word, accepted_by }| (word, accepted_by);
