//! Any bytes go through the command's file reader, and a machine that comes out is a usable one.

#![no_main]

#[allow(dead_code, reason = "the command uses more of it")]
#[path = "../../automata-cli/src/error.rs"]
mod error;
#[allow(dead_code, unused_imports, reason = "the command uses more of it")]
#[path = "../../automata-cli/src/file/mod.rs"]
mod file;

use automata_fuzz::{accepted, assert_survives_as_table, budget};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some((file::Contents::Acceptor(machine), _)) = accepted(file::read(bytes, budget())) {
        assert_survives_as_table(&machine);
    }
});
