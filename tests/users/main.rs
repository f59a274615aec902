//! Other people's crates, built by Cargo: what compiles, and the errors for what does not.

mod crates;
mod limits;
mod project;

#[test]
fn each_mistake_gets_one_error_with_its_cause_and_fix() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
