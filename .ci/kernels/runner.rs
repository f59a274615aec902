//! Runs tests on `wasm32-unknown-unknown`, where the usual harness has no arguments and no output.
//! `run.mjs` is its host.

#![feature(test)]

extern crate test;

use test::{TestDescAndFn, TestFn};

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Whether to run the test with this name.
    safe fn starts(name: *const u8, length: usize) -> bool;
    safe fn panicked(message: *const u8, length: usize);
}

/// A failure is a trap, which ends the run.
pub fn run(tests: &[&TestDescAndFn]) {
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.to_string();
        panicked(message.as_ptr(), message.len());
    }));
    for TestDescAndFn { desc, testfn } in tests {
        let (name, TestFn::StaticTestFn(test)) = (desc.name.as_slice(), testfn) else { continue };
        let can_run = !desc.ignore && desc.should_panic == test::ShouldPanic::No;
        if can_run && starts(name.as_ptr(), name.len()) {
            test().unwrap();
        }
    }
}
