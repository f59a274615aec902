//! Derived lexers, held to `logos` where it has the feature and to a naive lexer where it has not.

mod beyond;
mod differential;
mod migration;
#[path = "../../automata-compiler/src/lexer/tests/naive.rs"]
mod naive;
#[allow(dead_code, reason = "the tests of users' crates need more of it")]
#[path = "../users/project.rs"]
mod project;
#[path = "../../automata-compiler/src/lexer/tests/random.rs"]
mod random;
#[path = "../../automata-runtime/src/kernel/tests/seeds.rs"]
mod seeds;
