//! Times derived lexers beside those of `logos`, and prints a table.

#![allow(
    dead_code,
    reason = "the harness is shared with the other benchmark, which uses all of it"
)]

/// Defines an enum of tokens, and the items after it, in the modules `ours` and `peer`.
macro_rules! lexer {
    ($name:ident $($item:tt)*) => {
        #[allow(unused_imports, reason = "only callbacks name the lexer")]
        pub(crate) mod $name {
            pub(crate) mod ours {
                use automata::lexer::{Lexer, Logos};
                #[derive(Logos)]
                $($item)*
            }
            pub(crate) mod peer {
                use logos::{Lexer, Logos};
                #[derive(Logos)]
                $($item)*
            }
        }
    };
}

#[path = "../speed/answers.rs"]
mod answers;
mod callbacks;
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
use std::fmt::Debug;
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

type Item<Token, Error> = (Result<Token, Error>, Range<usize>);

/// A checksum of every token's variant and span. Its field is made too, but is not summed.
#[inline(always)]
fn walk<Token, Error: Debug>(tokens: impl Iterator<Item = Item<Token, Error>>) -> Answers {
    let mut answers = Answers::default();
    for (token, span) in tokens {
        let (token, mut variant) = (token.expect("the text is well formed"), Variant(0));
        std::mem::discriminant(black_box(&token)).hash(&mut variant);
        answers = answers.and(variant.0 + (span.start << 8) + span.end);
    }
    answers
}

/// The same of tokens that are first put in vectors, each as long as a file's might be.
#[inline(always)]
fn collect<Token, Error: Debug>(mut tokens: impl Iterator<Item = Item<Token, Error>>) -> Answers {
    let file = || Some(Vec::from_iter(tokens.by_ref().take(2000))).filter(|file| !file.is_empty());
    walk(std::iter::from_fn(file).flatten())
}

/// The same of tokens that are each looked at before they are taken, with the gap after each.
#[inline(always)]
fn peek<Token, Error: Debug>(tokens: impl Iterator<Item = Item<Token, Error>>) -> Answers {
    let mut tokens = tokens.peekable();
    walk(std::iter::from_fn(|| {
        let (token, span) = tokens.next()?;
        Some((token, span.start..tokens.peek().map_or(span.end, |next| next.1.start)))
    }))
}

/// A workload for each text, with the lexer that reads it.
macro_rules! workloads {
    ($set:literal, $consume:ident, $($text:ident: $file:ident::$lexer:ident),*) => {
        [$(Workload {
            set: $set,
            name: stringify!($text),
            build: || {
                use $file::$lexer::{ours, peer};
                let text = texts::of(stringify!($text));
                let mut race = Race::new(Size::Bytes(text.len()));
                race.enter(OURS, move || $consume(automata::lexer::Lexer::<ours::Token>::new(black_box(text).as_ref()).spanned()));
                race.enter(LOGOS, move || $consume(logos::Lexer::<peer::Token>::new(black_box(text).as_ref()).spanned()));
                race
            },
        }),*]
    };
}

fn main() {
    let walked = workloads!("lexers", walk,
        settings: callbacks::settings, schema: callbacks::schema, json: rules::json, escapes: rules::json,
        c: rules::c, unicode: rules::unicode, sql: rules::sql, http: rules::http);
    let collected = workloads!("collected", collect,
        settings: callbacks::settings, schema: callbacks::schema, json: rules::json);
    let peeked = workloads!("peeked", peek,
        settings: callbacks::settings, schema: callbacks::schema, json: rules::json);
    let rows = race::run([&walked[..], &collected, &peeked].concat());
    if !rows.is_empty() {
        println!("{}", table::markdown(&rows));
    }
}
