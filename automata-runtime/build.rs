//! Writes the tables that all patterns share, from the same Unicode data as the patterns that defer to them.

use automata_core::internals::{SharedTable, Trie};
use std::path::Path;
use std::{env, fs, io};

fn expression(table: SharedTable) -> String {
    let (values, Trie { short, index, leaves, ranges }) = table.parts();
    let [values, short, index, leaves, ranges] = [values, short, index, leaves, ranges]
        .map(|bytes| format!("b\"{}\"", bytes.escape_ascii()));
    let long =
        format!("Trie {{ short: {short}, index: {index}, leaves: {leaves}, ranges: {ranges} }}");
    format!("SharedTable {{ short: *{values}, long: {long} }}")
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = env::var_os("OUT_DIR").expect("Cargo runs this");
    for (file, table) in [
        ("word.rs", SharedTable::Word),
        ("digit.rs", SharedTable::Digit),
        ("space.rs", SharedTable::Space),
    ] {
        fs::write(Path::new(&folder).join(file), expression(table))?;
    }
    Ok(())
}
