//! Times `automata` beside its peers, and writes a table and a chart from that one run.

mod answers;
mod chart;
mod dispatch;
mod haystacks;
mod membership;
#[cfg(feature = "native")]
mod native;
mod peers;
mod race;
mod results;
mod sample;
mod search;
mod streams;
mod table;

use std::path::Path;

/// A `logos` lexer calls itself for each byte, and not every such call becomes a jump.
const STACK_BYTES: usize = 1 << 30;

fn main() {
    let run =
        || race::run([membership::all(), search::all(), streams::all(), dispatch::all()].concat());
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run);
    let rows = thread.expect("a thread can start").join();
    let rows = rows.unwrap_or_else(|panic| std::panic::resume_unwind(panic));
    if !rows.is_empty() {
        save("AUTOMATA_TABLE", &table::markdown(&rows));
        save("AUTOMATA_CHART", &chart::svg(&rows));
    }
}

/// Cargo runs a benchmark in its package's folder, but people give paths from the workspace's.
fn path_in(variable: &str) -> Option<std::path::PathBuf> {
    Some(Path::new(env!("CARGO_MANIFEST_DIR")).parent()?.join(std::env::var_os(variable)?))
}

fn save(variable: &str, text: &str) {
    let Some(path) = path_in(variable) else { return };
    std::fs::write(&path, text).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    println!("wrote {}", path.display());
}
