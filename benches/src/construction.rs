//! From a pattern to its minimal DFA, beside `regex-automata` with minimization on.
//!
//! Both sides start from the same text in regex syntax and match whole words. The peer has the
//! settings under which it builds fastest: one anchored start, byte classes, no acceleration.
//!
//! The peer is too slow to sample on the large cases. There it runs once, in a child process that is
//! stopped after `PEER_SECONDS`, 60 by default.

use automata_core::{Budget, Dfa, Expr, Nfa, SymbolSet};
use criterion::{Criterion, SamplingMode};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, io, thread};

/// Names the case that a child process is to time.
const CHILD_CASE: &str = "PEER_CASE";

type PeerDfa = dense::DFA<Vec<u32>>;

struct Case {
    name: String,
    pattern: String,
    /// Words, and whether each is a member, on which a machine is checked before it counts.
    probes: Vec<(String, bool)>,
    peer: Timing,
}

#[derive(Clone, Copy, PartialEq)]
enum Timing {
    Sampled,
    Once,
}

fn random_word(rng: &mut fastrand::Rng, last_letter: char, length: usize) -> String {
    (0..length).map(|_| rng.char('a'..=last_letter)).collect()
}

/// `(a+b)*a(a+b)^n`, whose minimal DFA has 2^(n+1) states.
fn blow_up(n: usize, peer: Timing) -> Case {
    let mut rng = fastrand::Rng::with_seed(1);
    let probe = |_| {
        let word = random_word(&mut rng, 'b', n + 5);
        let is_member = word[4..].starts_with('a');
        (word, is_member)
    };
    let probes = (0..1000).map(probe).collect();
    Case { name: format!("blow_up_{n}"), pattern: format!("[ab]*a[ab]{{{n}}}"), probes, peer }
}

/// Distinct random words of 4 to 10 letters, in order.
fn word_list(count: usize, peer: Timing) -> Case {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut words = std::collections::BTreeSet::new();
    while words.len() < count {
        let length = rng.usize(4..=10);
        words.insert(random_word(&mut rng, 'z', length));
    }
    let probes = words.iter().flat_map(|word| [word.as_str(), &word[1..]]);
    let probes = probes.map(|word| (word.to_owned(), words.contains(word))).collect();
    Case { name: format!("words_{count}"), pattern: Vec::from_iter(words).join("|"), probes, peer }
}

fn ours(pattern: &str) -> Dfa {
    let budget = Budget::new(2_000_000);
    let expr = Expr::parse_regex(pattern).expect("the pattern is valid");
    let nfa = Nfa::from_expr(&expr, &SymbolSet::all(), budget).expect("the NFA fits");
    nfa.determinize(budget).expect("the DFA fits").minimize()
}

fn peer(pattern: &str) -> PeerDfa {
    let config = dense::Config::new()
        .minimize(true)
        .accelerate(false)
        .start_kind(StartKind::Anchored)
        .match_kind(MatchKind::All);
    dense::Builder::new()
        .configure(config)
        .syntax(syntax::Config::new().unicode(false))
        .thompson(thompson::Config::new().which_captures(WhichCaptures::None))
        .build(pattern)
        .expect("the pattern is valid")
}

fn peer_accepts(dfa: &PeerDfa, word: &str) -> bool {
    let longest = dfa.try_search_fwd(&Input::new(word).anchored(Anchored::Yes));
    longest.expect("the search cannot fail").is_some_and(|found| found.offset() == word.len())
}

impl Case {
    fn check(&self, accepts: impl Fn(&str) -> bool) {
        for (word, is_member) in &self.probes {
            assert_eq!(accepts(word), *is_member, "{} on {word:?}", self.name);
        }
    }

    /// Builds the peer's machine and checks it. Returns how long the building took.
    fn try_peer(&self) -> Duration {
        let start = Instant::now();
        let dfa = peer(&self.pattern);
        let elapsed = start.elapsed();
        self.check(|word| peer_accepts(&dfa, word));
        elapsed
    }

    fn report_peer(&self, time: std::fmt::Arguments) {
        println!("{}/regex-automata\n{:24}one run: {time}\n", self.name, "");
    }

    fn time_peer_in_child(&self) -> io::Result<()> {
        let seconds = env::var("PEER_SECONDS").map_or(Ok(60), |text| text.parse());
        let limit = Duration::from_secs(seconds.map_err(io::Error::other)?);
        let mut child = Command::new(env::current_exe()?).env(CHILD_CASE, &self.name).spawn()?;
        let start = Instant::now();
        while start.elapsed() < limit {
            if let Some(status) = child.try_wait()? {
                assert!(status.success(), "the peer failed on {}", self.name);
                return Ok(());
            }
            thread::sleep(Duration::from_millis(100));
        }
        child.kill()?;
        child.wait()?;
        self.report_peer(format_args!("stopped after {limit:?}"));
        Ok(())
    }

    fn measure(&self, criterion: &mut Criterion) -> io::Result<()> {
        let mut group = criterion.benchmark_group(&self.name);
        group.sample_size(10).sampling_mode(SamplingMode::Flat);
        // The checks are lazy, so that a case which is filtered out costs nothing.
        let (mut ours_checked, mut peer_checked) = (false, false);
        group.bench_function("automata", |bencher| {
            if !std::mem::replace(&mut ours_checked, true) {
                let dfa = ours(&self.pattern);
                self.check(|word| dfa.accepts(word));
            }
            bencher.iter(|| ours(&self.pattern));
        });
        if self.peer == Timing::Sampled {
            group.bench_function("regex-automata", |bencher| {
                if !std::mem::replace(&mut peer_checked, true) {
                    self.try_peer();
                }
                bencher.iter(|| peer(&self.pattern));
            });
        }
        group.finish();
        let is_timing = ours_checked && env::args().any(|argument| argument == "--bench");
        if is_timing && self.peer == Timing::Once { self.time_peer_in_child() } else { Ok(()) }
    }
}

fn main() -> io::Result<()> {
    let cases = [
        blow_up(8, Timing::Sampled),
        blow_up(12, Timing::Once),
        blow_up(16, Timing::Once),
        word_list(100, Timing::Sampled),
        word_list(1_000, Timing::Once),
        word_list(100_000, Timing::Once),
    ];
    if let Some(case) = cases.iter().find(|case| env::var(CHILD_CASE).is_ok_and(|n| n == case.name))
    {
        case.report_peer(format_args!("{:.2?}", case.try_peer()));
        return Ok(());
    }
    let mut criterion = Criterion::default().configure_from_args();
    cases.iter().try_for_each(|case| case.measure(&mut criterion))?;
    criterion.final_summary();
    Ok(())
}
