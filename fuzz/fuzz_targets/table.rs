//! Any text is refused, or is a machine that survives being written as a table.

#![no_main]

use automata_core::Machine;
use automata_fuzz::{accepted, assert_survives_as_table};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Some(machine) = accepted(Machine::parse_table(text)) {
        assert_survives_as_table(&machine);
    }
});
