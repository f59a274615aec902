//! Other projects' rules, from the folder that `AUTOMATA_SETS` names when this is built.

use crate::race::Workload;
use crate::{Texts, sample, texts, workloads};
use automata::{RegexSet, regex_set};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

static LOGS: RegexSet =
    regex_set!(lines = include_str!(concat!(env!("AUTOMATA_SETS"), "/logs.txt")));
static AGENTS: RegexSet =
    regex_set!(lines = include_str!(concat!(env!("AUTOMATA_SETS"), "/agents.txt")));
static SECRETS: RegexSet =
    regex_set!(lines = include_str!(concat!(env!("AUTOMATA_SETS"), "/secrets.txt")));

fn log_lines() -> Texts {
    let lines = include_str!(concat!(env!("AUTOMATA_SETS"), "/log-lines.txt"));
    texts(lines.lines().map(String::from))
}

/// The pattern without its assertions, and with only printable ASCII in its classes.
fn printable(hir: &Hir) -> Hir {
    match hir.kind().clone() {
        HirKind::Class(Class::Unicode(mut class)) => {
            class.intersect(&ClassUnicode::new([ClassUnicodeRange::new(' ', '~')]));
            if class.ranges().is_empty() { Hir::empty() } else { Hir::class(Class::Unicode(class)) }
        }
        HirKind::Look(_) => Hir::empty(),
        HirKind::Repetition(mut repeat) => {
            repeat.max = Some(repeat.max.unwrap_or(u32::MAX).min(repeat.min + 4));
            Hir::repetition(repeat.with(printable(&repeat.sub)))
        }
        HirKind::Capture(group) => printable(&group.sub),
        HirKind::Concat(parts) => Hir::concat(parts.iter().map(printable).collect()),
        HirKind::Alternation(parts) => Hir::alternation(parts.iter().map(printable).collect()),
        _ => hir.clone(),
    }
}

/// A short member of each pattern in turn, for ever.
fn members(set: &RegexSet) -> impl Iterator<Item = String> + Clone + use<> {
    let member = |pattern: &&str| {
        sample::members(&printable(&regex_syntax::parse(pattern).unwrap()).to_string()).next()
    };
    Vec::from_iter(set.patterns().iter().filter_map(member)).into_iter().cycle()
}

/// Those of common browsers, of which every other one also has a member of some rule.
fn user_agents() -> Texts {
    let browsers = sample::members(concat!(
        r"Mozilla/5\.0 \((Windows NT 10\.0; Win64; x64|Macintosh; Intel Mac OS X 10_15_[1-7]|X11; Linux x86_64",
        r"|Linux; Android 1[0-4]; (SM-[AGN][0-9]{3}F|Pixel [4-8]|[A-Z]{3}[0-9]{4})( Build/[A-Z]{3}[0-9]{2})?",
        r"|iPhone; CPU iPhone OS 1[4-7]_[0-6] like Mac OS X)\) (Gecko/20100101 Firefox/1[0-3][0-9]\.0",
        r"|AppleWebKit/537\.36 \(KHTML, like Gecko\) Chrome/1[0-3][0-9]\.0\.[0-9]{4}\.[0-9]{2} (Mobile )?Safari/537\.36",
        r"|AppleWebKit/605\.1\.15 \(KHTML, like Gecko\) Version/1[4-7]\.[0-6] Safari/605\.1\.15)",
    ));
    let agent = |(number, (browser, member)): (usize, (String, String))| {
        if number % 2 == 0 { browser } else { format!("{browser} {member}") }
    };
    texts(browsers.zip(members(&AGENTS)).enumerate().map(agent).take(2000))
}

/// 300 lines of `automata-core`, with a secret in every 100th. The peer takes minutes on many more.
fn source_lines() -> Texts {
    let mut paths = vec![concat!(env!("CARGO_MANIFEST_DIR"), "/../automata-core/src").into()];
    let mut source = String::new();
    while let Some::<std::path::PathBuf>(path) = paths.pop() {
        match path.read_dir() {
            Ok(folder) => paths.extend(folder.map(|entry| entry.unwrap().path())),
            Err(_) => source += &std::fs::read_to_string(path).unwrap(),
        }
        paths.sort();
    }
    let mut secrets = members(&SECRETS).step_by(7);
    texts(source.lines().take(300).enumerate().map(|(number, line)| match number % 100 {
        0 => format!("{line} {}", secrets.next().unwrap()),
        _ => line.into(),
    }))
}

pub(crate) fn all() -> Vec<Workload> {
    workloads! {
        is_match: "logs" LOGS log_lines(), "agents" AGENTS user_agents(), "secrets" SECRETS source_lines();
        matches: "logs" LOGS log_lines(), "agents" AGENTS user_agents(), "secrets" SECRETS source_lines();
        first: "agents" AGENTS user_agents();
        find_iter: "secrets" SECRETS source_lines();
    }
}
