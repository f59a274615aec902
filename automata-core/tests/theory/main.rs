//! The constructions, through the public interface: against worked examples, against naive twins,
//! and on input that is malformed or too large.

mod common;
mod naive;

mod classic_faults;
mod closure;
mod decisions;
mod expressions;
mod grammars;
mod limits;
mod machines;
mod minimization;
mod reading_back;
mod transducers;
mod two_way;
mod worked_expressions;
mod worked_tables;
