//! The workloads of `cargo bench`, in a program that needs no threads. With no argument it lists
//! them. With the name of one, it prints the seconds that a pass takes us and the `regex` crate.

#![allow(dead_code, reason = "`cargo bench` uses more of the shared modules")]

#[path = "../../src/speed/answers.rs"]
mod answers;
#[path = "../../src/speed/haystacks.rs"]
mod haystacks;
#[path = "../../src/speed/membership.rs"]
mod membership;
#[path = "../../src/speed/peers.rs"]
mod peers;
mod race;
#[path = "../../src/speed/results.rs"]
mod results;
#[path = "../../src/speed/sample.rs"]
mod sample;
#[path = "../../src/speed/search.rs"]
mod search;

fn main() {
    let wanted = std::env::args().nth(1);
    for workload in [membership::all(), search::all()].concat() {
        let name = format!("{}/{}", workload.set, workload.name);
        match &wanted {
            None => println!("{name}"),
            Some(wanted) if *wanted == name => {
                let [ours, regex] = (workload.build)().time();
                println!("{ours} {regex}");
            }
            Some(_) => {}
        }
    }
}

fn path_in(variable: &str) -> Option<std::path::PathBuf> {
    std::env::var_os(variable).map(Into::into)
}
