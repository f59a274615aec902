//! Random patterns through the real macros and rustc. A program of a few hundred matchers is built
//! and run on inputs derived from each, and its answers are held to the `regex` crate's.
//!
//! `SCALE` and `SEED` choose the cases. `PROFILE=release` builds the program optimized. `RUNNERS`
//! lists commands to run it under as well, with commas between, such as emulators of older processors.

mod answers;
#[path = "../../automata-runtime/src/kernel/tests/derived.rs"]
mod derived;
mod oracle;
mod patterns;
#[allow(dead_code, reason = "the tests of users' crates need more of it")]
#[path = "../users/project.rs"]
mod project;
#[path = "../../automata-runtime/src/kernel/tests/random.rs"]
mod random;
#[path = "../../automata-runtime/src/kernel/tests/seeds.rs"]
mod seeds;
#[allow(dead_code, reason = "fancy-regex is not run here")]
#[path = "../../automata-runtime/src/kernel/tests/twin.rs"]
mod twin;

use fastrand::Rng;
use project::{Project, dependency};
use std::fmt::Write;
use std::process::Command;
use std::{env, fs, thread};

/// The most matchers in one program.
const BATCH: usize = 300;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Text,
    Bytes,
    Whole,
    /// Text, with look-around, for which the oracle is the plain twin.
    LookAround,
}

/// How the matchers of a program are made.
#[derive(Clone, Copy, PartialEq)]
enum Plans {
    Full,
    /// As in a debug build.
    Quick,
    /// At run time. Such a pattern changes its plan once it has read enough.
    Dynamic,
}

struct Case {
    seed: u64,
    kind: Kind,
    pattern: String,
    /// The shortest first.
    texts: Vec<Vec<u8>>,
}

impl Case {
    fn new(seed: u64, kind: Kind, pattern: String, mut texts: Vec<Vec<u8>>) -> Self {
        if kind == Kind::Text {
            for text in &mut texts {
                *text = text.utf8_chunks().flat_map(|chunk| chunk.valid().bytes()).collect();
            }
        }
        texts.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        texts.dedup();
        Self { seed, kind, pattern, texts }
    }

    fn dynamic_matcher(&self) -> String {
        let (variant, module) =
            if self.kind == Kind::Bytes { ("Bytes", "bytes::") } else { ("Text", "") };
        format!("{variant}({module}Regex::new({:?}).unwrap())", self.pattern)
    }

    fn matcher(&self) -> String {
        let pattern = &self.pattern;
        match self.kind {
            Kind::Text | Kind::LookAround => format!("Text(regex!({pattern:?}))"),
            Kind::Bytes => format!("Bytes(bytes::regex!({pattern:?}))"),
            Kind::Whole => format!("Whole(dfa!(regex({pattern:?})))"),
        }
    }
}

/// Builds a program of the cases, and gives what it prints under each runner.
fn run(name: &str, plans: Plans, cases: &[Case]) -> Vec<(String, String)> {
    let (mut matchers, mut input) = (String::new(), String::new());
    for (number, case) in cases.iter().enumerate() {
        let matcher = match plans {
            Plans::Dynamic => case.dynamic_matcher(),
            _ => case.matcher(),
        };
        writeln!(matchers, "    {matcher},").unwrap();
        for text in &case.texts {
            write!(input, "{number} ").unwrap();
            text.iter().for_each(|byte| write!(input, "{byte:02x}").unwrap());
            input.push('\n');
        }
    }
    let head =
        "#![forbid(warnings, unsafe_code)]\nuse crate::Matcher::{self, *};\nuse automata::*;";
    // The runtime is optimized for speed, and keeps its checks for overflow. Quick plans share that of other tests.
    let manifest = match plans {
        Plans::Quick => dependency("automata", ""),
        _ => {
            dependency("automata", ", features = ['full-plans', 'dynamic']")
                + "\n[profile.dev.package.automata-runtime]\nopt-level = 1"
        }
    };
    let project = Project::with_dependencies(name, &manifest);
    project
        .write("src/main.rs", include_str!("program.rs"))
        .write("src/answers.rs", include_str!("answers.rs"))
        .write(
            "src/matchers.rs",
            &format!("{head}\npub fn all() -> Vec<Matcher> {{ vec![\n{matchers}] }}"),
        )
        .write("input", &input);
    let program = project.build(&env::var("PROFILE").unwrap_or("dev".into()));
    let runners = env::var("RUNNERS").unwrap_or_default();
    let under = |runner: &str| {
        let mut words = runner.split_whitespace().map(AsRef::as_ref).chain([program.as_os_str()]);
        let mut command = Command::new(words.next().unwrap());
        command.args(words).stdin(fs::File::open(project.path("input")).unwrap());
        let output = command.output().unwrap_or_else(|error| panic!("{runner}: {error}"));
        eprint!("{}", String::from_utf8_lossy(&output.stderr[..output.stderr.len().min(2000)]));
        (runner.to_owned(), String::from_utf8(output.stdout).unwrap())
    };
    [""].into_iter().chain(runners.split_terminator(',')).map(under).collect()
}

fn check(name: &str, plans: Plans, cases: impl Iterator<Item = Case>) {
    let mut cases = cases.peekable();
    assert!(cases.peek().is_some(), "no case was made");
    while cases.peek().is_some() {
        let cases: Vec<_> = cases.by_ref().take(BATCH).collect();
        let (outputs, expected) = thread::scope(|scope| {
            let expected = scope.spawn(|| Vec::from_iter(cases.iter().map(oracle::expected)));
            (run(name, plans, &cases), expected.join().unwrap())
        });
        for (runner, output) in outputs {
            let (mut lines, mut faults) = (output.lines(), Vec::new());
            for (case, expected) in cases.iter().zip(&expected) {
                let lines: Vec<_> = lines.by_ref().take(case.texts.len()).collect();
                assert_eq!(lines.len(), case.texts.len(), "the program died in {}", case.matcher());
                faults.extend(oracle::fault(case, expected, &lines));
            }
            let (count, first) = (faults.len(), faults[..faults.len().min(8)].join("\n\n"));
            assert!(count == 0, "{count} patterns went wrong {runner}\n\n{first}");
        }
    }
}

#[test]
fn regex_agrees_with_the_regex_crate_on_random_patterns() {
    let case = |mut rng: Rng| {
        let (seed, rng) = (rng.get_seed(), &mut rng);
        let pattern = patterns::pattern(rng);
        let is_text = random::parse(&pattern).properties().is_utf8() && rng.u8(..3) > 0;
        let texts = derived::haystacks(&derived::words(&pattern, 16, rng), rng);
        Case::new(seed, if is_text { Kind::Text } else { Kind::Bytes }, pattern, texts)
    };
    check("net-search", Plans::Full, seeds::cases(240).map(case));
    check("net-quick-search", Plans::Quick, seeds::cases(20).map(case));
    check("net-dynamic-search", Plans::Dynamic, seeds::cases(60).map(case));
}

#[test]
fn dfa_agrees_with_the_regex_crate_on_random_patterns() {
    let case = |mut rng: Rng| {
        let (seed, rng) = (rng.get_seed(), &mut rng);
        let pattern = patterns::pattern(rng);
        let pattern = if rng.u8(..4) == 0 { format!("(?:{pattern})*") } else { pattern };
        derived::minimal_dfa(&pattern, 1000)?;
        let texts = derived::words(&pattern, 200, rng);
        Some(Case::new(seed, Kind::Whole, pattern, texts))
    };
    check("net-membership", Plans::Full, seeds::cases(150).filter_map(case));
    check("net-quick-membership", Plans::Quick, seeds::cases(10).filter_map(case));
}

/// Random texts seldom put an assertion between just the symbols that it is about.
#[test]
fn every_assertion_agrees_with_the_regex_crate_between_every_two_kinds_of_symbol() {
    let kinds: [&[u8]; 7] = [b"", b"a", b"-", b"\r", b"\n", "é".as_bytes(), b"\xFF"];
    let pairs = Vec::from_iter(kinds.iter().flat_map(|&a| kinds.map(|b| [a, b].concat())));
    let cases = random::LOOKS.into_iter().flat_map(|look| {
        [(Kind::Bytes, format!("({look})")), (Kind::Text, format!("(?s)(.?){look}(.*)"))]
    });
    check(
        "net-assertions",
        Plans::Full,
        cases.map(|(kind, pattern)| Case::new(0, kind, pattern, pairs.clone())),
    );
}

#[test]
fn regex_agrees_with_the_plain_twin_on_random_patterns_with_look_around() {
    let case = |mut rng: Rng| {
        let (seed, (pattern, texts)) = (rng.get_seed(), twin::case(&mut rng));
        let twin = twin::Twin::new(&pattern)?;
        let texts = texts.into_iter().filter(|text| twin.captures(text, 0).is_some());
        Some(Case::new(seed, Kind::LookAround, pattern, texts.map(String::into_bytes).collect()))
    };
    check("net-look-around", Plans::Full, seeds::cases(200).filter_map(case));
    check("net-quick-look-around", Plans::Quick, seeds::cases(100).filter_map(case));
}
