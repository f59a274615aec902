//! Strings drawn from a pattern, the same on every run.

use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

/// So many that a branch predictor cannot learn them.
const SHORT_INPUTS: usize = 200_000;

pub(crate) fn rng() -> SmallRng {
    SmallRng::seed_from_u64(1)
}

/// Endless members of `pattern`.
pub(crate) fn members(pattern: &str) -> impl Iterator<Item = String> + use<> {
    rng().sample_iter(rand_regex::Regex::compile(pattern, 8).expect("the sample is well formed"))
}

/// Lays the strings end to end, as fields of a document would lie.
fn packed(strings: Vec<String>) -> &'static [&'static str] {
    let mut rest = &*strings.concat().leak();
    let next = |string: &String| {
        let (first, others) = rest.split_at(string.len());
        rest = others;
        first
    };
    Vec::from_iter(strings.iter().map(next)).leak()
}

pub(crate) fn long(pattern: &str) -> &'static [&'static str] {
    packed(members(pattern).take(4).collect())
}

/// About one string in ten has a character spoiled.
pub(crate) fn short(pattern: &str) -> &'static [&'static str] {
    let mut rng = SmallRng::seed_from_u64(2);
    let spoil = |member: String| {
        let victim = rng.random_range(0..10 * member.chars().count());
        member.chars().enumerate().map(|(at, c)| if at == victim { '\x7f' } else { c }).collect()
    };
    packed(members(pattern).take(SHORT_INPUTS).map(spoil).collect())
}
