//! Times eight threads that share one lazy DFA, beside eight that have one each.

use automata::{Regex, regex};
use std::hint::black_box;
use std::time::Instant;

macro_rules! copies {
    ($pattern:literal: $($copy:literal)*) => { [$({ _ = $copy; regex!($pattern) }),*] };
}

static COPIES: [Regex; 8] = copies!(r"[a-f](?:.|-.){0,12}e(?:[ab]|\w\w){6}\d": 0 1 2 3 4 5 6 7);

/// The seconds that the threads take, each with the pattern that `choose` gives it.
fn seconds(lines: &[String], choose: fn(usize) -> &'static Regex) -> f64 {
    let start = Instant::now();
    std::thread::scope(|scope| {
        for pattern in (0..COPIES.len()).map(choose) {
            let lines = lines.iter().cycle().take(100 * lines.len());
            scope.spawn(move || black_box(lines.filter_map(|line| pattern.find(line)).count()));
        }
    });
    start.elapsed().as_secs_f64()
}

fn main() {
    let mut rng = fastrand::Rng::with_seed(1);
    let line = |_| {
        String::from_iter(
            (0..80).flat_map(|_| rng.choice("abcdefgxyz 1-".chars().collect::<Vec<_>>())),
        )
    };
    let lines = Vec::from_iter((0..200).map(line));
    let (mut shared, mut apart) = (f64::MAX, f64::MAX);
    for _ in 0..10 {
        shared = shared.min(seconds(&lines, |_| &COPIES[0]));
        apart = apart.min(seconds(&lines, |thread| &COPIES[thread]));
    }
    println!(
        "with one each, eight threads take {:.2} times as long as with one between them",
        apart / shared
    );
}
