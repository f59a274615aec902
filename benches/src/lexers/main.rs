//! Times derived lexers beside those of `logos`, and prints a table.

#![allow(
    dead_code,
    reason = "the harness is shared with the other benchmark, which uses all of it"
)]

#[path = "../speed/answers.rs"]
mod answers;
#[path = "../speed/race.rs"]
mod race;
#[path = "../speed/results.rs"]
mod results;
mod rules;
#[path = "../speed/table.rs"]
mod table;
mod texts;

use answers::Answers;
use race::{Race, Workload};
use results::{LOGOS, OURS, Size};
use std::hash::{Hash, Hasher};
use std::hint::black_box;
use std::ops::Range;

/// Takes the number of a variant from its `Discriminant`.
struct Variant(usize);

impl Hasher for Variant {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().map(|&byte| usize::from(byte)).sum();
    }

    fn write_isize(&mut self, number: isize) {
        self.0 = number as usize;
    }

    fn finish(&self) -> u64 {
        self.0 as u64
    }
}

/// A checksum of every token's variant and span. Its field is made too, but is not summed.
#[inline(always)]
fn sum<Token>(tokens: impl Iterator<Item = (Result<Token, ()>, Range<usize>)>) -> Answers {
    let mut answers = Answers::default();
    for (token, span) in tokens {
        let (token, mut variant) = (token.expect("the text is well formed"), Variant(0));
        std::mem::discriminant(black_box(&token)).hash(&mut variant);
        answers = answers.and(variant.0 + (span.start << 8) + span.end);
    }
    answers
}

macro_rules! workloads {
    ($($name:ident),*) => {
        vec![$(Workload {
            set: "lexers",
            name: stringify!($name),
            build: || {
                use rules::$name::{ours, peer};
                let text = texts::of(stringify!($name));
                let mut race = Race::new(Size::Bytes(text.len()));
                race.enter(OURS, move || sum(automata::lexer::Lexer::<ours::Token>::new(black_box(text).as_ref()).spanned()));
                race.enter(LOGOS, move || sum(logos::Lexer::<peer::Token>::new(black_box(text).as_ref()).spanned()));
                race
            },
        }),*]
    };
}

fn main() {
    let rows = race::run(workloads![json, c, unicode, sql, http]);
    if !rows.is_empty() {
        println!("{}", table::markdown(&rows));
    }
}
