//! What an ordinary user pays: build time, bytes in the binary, and allocations.

use crate::programs::{self, accepts, captures, is_match, peer_is_match, testing};
use crate::scratch::{Profile, Result, Scratch, Usage};
use std::process::Command;

const DATE: &str = "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])";
const VALIDATORS: [(&str, &str); 4] = [
    ("date", DATE),
    ("email", r"[a-z0-9._%+-]+@[a-z0-9-]+(\.[a-z0-9-]+)*\.[a-z]{2,}"),
    (
        "IPv4",
        r"((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])",
    ),
    ("UUID", "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"),
];
const WITH_WORDS: [&str; 4] = [r"KEY=\w+", r"\w+@KEY", r"\bKEY\w*", r"KEY-\w+-\w+"];

fn row(cost: &str, figure: String) -> String {
    eprintln!("{cost}: {figure}");
    format!("\n| {cost} | {figure} |")
}

fn build_times(ours: &Scratch, peer: &Scratch, rounds: usize) -> Result<String> {
    let least = |build: &dyn Fn() -> Result<Usage>| {
        (0..rounds).try_fold(f64::INFINITY, |least, _| build().map(|it| it.seconds.min(least)))
    };
    let cold = |scratch: &Scratch, test: String, profile| {
        let source = testing([test]);
        least(&|| scratch.cold_build(&source, profile))
    };
    let with = |tests: &[String], profile| {
        let source = testing(tests.iter().cloned().chain([accepts(DATE)]));
        least(&|| ours.own_build(&source, profile))
    };
    let (by_git, mut rows) = (Scratch::using_git()?, String::new());
    for (profile, name) in [(Profile::Debug, "debug"), (Profile::Release, "release")] {
        let unit = cold(peer, peer_is_match(DATE), profile)?;
        rows +=
            &row(&format!("a cold {name} build with the `regex` crate"), format!("{unit:.1} s"));
        let figure = |seconds: f64| format!("{seconds:.1} s, {:.2} times that", seconds / unit);
        let seconds = cold(&by_git, accepts(DATE), profile)?;
        rows += &row(&format!("a cold {name} build with one `dfa!`"), figure(seconds));

        let base = with(&[], profile)?;
        for (what, tests) in [
            ("100 ordinary `regex!` patterns", hundred_searches()),
            (r#"`regex!(r"\b\w{50}\pL{1,10}")`"#, vec![captures(r"\b\w{50}\pL{1,10}")]),
            (r#"`dfa!(regex(r"\w{50}"))`"#, vec![accepts(r"\w{50}")]),
        ] {
            let seconds = (with(&tests, profile)? - base).max(0.0);
            rows += &row(&format!("{what}, on top"), figure(seconds));
        }
    }
    Ok(rows)
}

fn hundred_searches() -> Vec<String> {
    programs::ordinary_patterns(100).iter().map(|pattern| captures(pattern)).collect()
}

fn sizes(ours: &Scratch) -> Result<String> {
    let size = |tests: Vec<String>| -> Result<f64> {
        Ok(ours.binary(&testing(tests), Profile::Release)?.metadata()?.len() as f64)
    };
    let validators = VALIDATORS.into_iter().flat_map(|(name, pattern)| {
        [("dfa", accepts(pattern)), ("regex", is_match(&format!("^(?:{pattern})$")))]
            .map(|(by, test)| (format!("one `{by}!` validator ({name})"), vec![test]))
    });
    let searchers = [("one `regex!`", 1), ("20 `regex!` patterns", 20)].map(|(what, count)| {
        let tests = programs::patterns(&WITH_WORDS, count).iter().map(|p| is_match(p)).collect();
        (format!(r"{what} with Unicode `\w`"), tests)
    });
    let hundred = ("100 ordinary `regex!` patterns, with `captures`".into(), hundred_searches());
    let (base, mut rows) = (size(Vec::new())?, String::new());
    for (what, tests) in validators.chain(searchers).chain([hundred]) {
        let added = format!("{:.1} KiB", (size(tests)? - base) / 1024.0);
        rows += &row(&format!("{what}, in a stripped release binary"), added);
    }
    Ok(rows)
}

fn allocations(ours: &Scratch, peer: &Scratch) -> Result<String> {
    let mut rows = String::new();
    for (what, scratch, test) in [
        ("`dfa!`", ours, accepts(DATE)),
        ("`regex!` with captures", ours, captures(DATE)),
        ("the `regex` crate", peer, peer_is_match(DATE)),
    ] {
        let source = programs::counting_allocations(&test, "2024-02-29");
        let output = Command::new(scratch.binary(&source, Profile::Debug)?).output()?;
        if !output.status.success() {
            return Err(String::from_utf8_lossy(&output.stderr).into());
        }
        let count = String::from_utf8(output.stdout)?;
        rows += &row(&format!("allocations up to the first match, {what}"), count);
    }
    Ok(rows)
}

pub(crate) fn table(rounds: usize) -> Result<String> {
    let (ours, peer) = (Scratch::using_automata()?, Scratch::using_regex()?);
    let rows = [build_times(&ours, &peer, rounds)?, sizes(&ours)?, allocations(&ours, &peer)?];
    Ok(format!("| Cost | Measured |\n| --- | ---: |{}", rows.concat()))
}
