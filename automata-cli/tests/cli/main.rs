//! End-to-end tests: each runs the built command in the folder of sample files.

mod commands;
mod files;
mod find;
mod jflap;
mod jflap_8;
mod jflap_simulator;
mod manual;
mod pictures;
mod released;
mod round_trips;
mod typed;
mod worked_examples;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// What one run of the command did.
#[derive(Debug)]
struct Outcome {
    status: i32,
    out: String,
    err: String,
}

impl Outcome {
    /// The output of a run that must have answered yes.
    #[track_caller]
    fn yes(self) -> String {
        assert_eq!(self.status, 0, "{self:?}");
        self.out
    }

    /// The output of a run that must have answered no.
    #[track_caller]
    fn no(self) -> String {
        assert_eq!(self.status, 1, "{self:?}");
        self.out
    }

    #[track_caller]
    fn fails_with(self, cause: &str) {
        assert!(self.status == 2 && self.out.is_empty(), "{self:?}");
        assert!(self.err.contains(cause), "expected {cause:?} in {self:?}");
    }
}

fn samples() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/files")
}

fn sample(name: &str) -> String {
    std::fs::read_to_string(samples().join(name)).unwrap()
}

fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_automata"));
    command.args(args).current_dir(samples()).env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn finish(mut command: Command, input: &[u8]) -> Outcome {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A command that fails early does not read its input.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let status = output.status.code().expect("no signal ends the command");
    Outcome { status, out: text(output.stdout), err: text(output.stderr) }
}

fn run(args: &[&str]) -> Outcome {
    pipe("", args)
}

fn pipe(input: impl AsRef<[u8]>, args: &[&str]) -> Outcome {
    finish(command(args), input.as_ref())
}

fn json(text: &str) -> serde_json::Value {
    serde_json::from_str(text).unwrap()
}

/// The first members, with spaces between them and `λ` for the empty word.
fn first_members(lang: &str, limit: usize) -> String {
    let words = run(&["words", lang, "--limit", &limit.to_string()]).yes();
    words.lines().map(|word| if word.is_empty() { "λ" } else { word }).collect::<Vec<_>>().join(" ")
}

fn minimal_states(lang: &str) -> serde_json::Value {
    json(&run(&["info", lang, "--json"]).yes())["minimal_states"].take()
}
