//! From a pattern to its minimal DFA, beside `regex-automata` with minimization on.
//!
//! Both sides start from the same text in regex syntax and match whole words. The peer has the
//! settings under which it builds fastest: one anchored start, byte classes, no acceleration.
//!
//! The peer needs minutes for the large cases, so there it is timed once and not sampled, and only
//! if `SLOW_PEER` is set.

use automata_core::{Budget, Dfa, Expr, Nfa, SymbolSet};
use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};
use std::time::Instant;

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
    fn try_peer(&self) -> std::time::Duration {
        let start = Instant::now();
        let dfa = peer(&self.pattern);
        let elapsed = start.elapsed();
        self.check(|word| peer_accepts(&dfa, word));
        elapsed
    }
}

fn construction(criterion: &mut Criterion) {
    let cases = [
        blow_up(12, Timing::Sampled),
        blow_up(16, Timing::Once),
        word_list(1_000, Timing::Sampled),
        word_list(100_000, Timing::Once),
    ];
    for case in cases {
        let mut group = criterion.benchmark_group(&case.name);
        group.sample_size(10).sampling_mode(SamplingMode::Flat);
        // The checks are lazy, so that a case which is filtered out costs nothing.
        let (mut ours_checked, mut peer_checked) = (false, false);
        group.bench_function("automata", |bencher| {
            if !std::mem::replace(&mut ours_checked, true) {
                let dfa = ours(&case.pattern);
                case.check(|word| dfa.accepts(word));
            }
            bencher.iter(|| ours(&case.pattern));
        });
        if case.peer == Timing::Sampled {
            group.bench_function("regex-automata", |bencher| {
                if !std::mem::replace(&mut peer_checked, true) {
                    case.try_peer();
                }
                bencher.iter(|| peer(&case.pattern));
            });
        } else if ours_checked && std::env::var_os("SLOW_PEER").is_some() {
            println!(
                "{}/regex-automata\n    time of one run: {:.2?}\n",
                case.name,
                case.try_peer()
            );
        }
        group.finish();
    }
}

criterion_group!(benches, construction);
criterion_main!(benches);
