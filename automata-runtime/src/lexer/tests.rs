//! The table with its memo, held to the same table with none, and to a linear count of steps. Random
//! rules over three letters overshoot all the time.

use super::columns::LexerColumns;
use super::memo::Memo;
use super::table::{LexerTable, NO_TOKEN, Scanned};
use crate::kernel::search::steps;
use crate::kernel::{Classes, Trie};
use automata_compiler::lexer::{Rule, compile};
use automata_compiler::search::Haystack;
use automata_compiler::tokens::data::Data;
use fastrand::Rng;
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

#[allow(clippy::duplicate_mod, reason = "the kernels' tests keep theirs private")]
#[path = "../kernel/tests/seeds.rs"]
mod seeds;

fn table_of(patterns: &[String]) -> Option<Data> {
    let mut rules = Vec::new();
    for (priority, pattern) in patterns.iter().enumerate() {
        rules.push(Rule::regex(pattern, Haystack::Bytes).ok()?);
        rules[priority].priority = priority;
    }
    Some(compile(&rules, Haystack::Bytes).ok()?.table)
}

fn field<'a>(data: &'a Data, name: &str) -> &'a Data {
    let Data::Struct(whole) = data else { panic!("{data:?} has no fields") };
    whole.field(name)
}

fn load<const WORDS: usize>(data: &Data) -> LexerTable<'_, 128, WORDS> {
    let bytes =
        |data, name| if let Data::Bytes(it) = field(data, name) { &it[..] } else { panic!() };
    let number = |data, name| if let Data::Number(it) = field(data, name) { *it } else { panic!() };
    let columns = field(data, "columns");
    let wide = Trie { short: &[], index: &[], leaves: &[], ranges: &[] };
    let classes =
        Classes { narrow: bytes(field(columns, "classes"), "narrow"), wide, shared: None };
    LexerTable {
        columns: LexerColumns { classes, width: number(columns, "width") },
        starts: bytes(data, "starts"),
        states: bytes(data, "states"),
        rules: number(data, "rules"),
        ahead: bytes(data, "ahead"),
        leads: &[],
        watched_states: number(data, "watched_states"),
        watched_rows: number(data, "watched_rows"),
        fates: bytes(data, "fates"),
    }
}

/// Each token, where a callback makes every fifth longer by `bump`.
fn tokens(mut scan: impl FnMut(usize) -> Scanned, length: usize, bump: usize) -> Vec<Scanned> {
    let mut all = vec![scan(0)];
    while let Some(&(_, end)) = all.last().filter(|last| last.0 != NO_TOKEN) {
        all.push(scan(length.min(end + if all.len() % 5 == 0 { bump } else { 0 })));
    }
    all
}

fn check<const WORDS: usize>(
    table: &LexerTable<'_, 128, WORDS>,
    piece: &str,
    rng: &mut Rng,
    case: &str,
) {
    let text = [piece.repeat(rng.usize(..60)), word(rng), piece.repeat(rng.usize(..60)), word(rng)];
    let (text, is_partial, bump) = (text.concat(), rng.u8(..4) == 0, rng.usize(..3));
    let lex = |text: &str, is_partial, remembers: bool| {
        let mut memo = Memo::default();
        let scan = |start| {
            memo = if remembers { memo } else { Memo::default() };
            table.token(text.as_bytes(), start, is_partial, Some(&mut memo))
        };
        tokens(scan, text.len(), bump)
    };
    assert_eq!(lex(&text, is_partial, true), lex(&text, is_partial, false), "{case} on {text:?}");
    let last = word(rng);
    let [short, long] = [300, 1200].map(|bytes| {
        steps::of(|| drop(lex(&(piece.repeat(bytes / piece.len()) + &last), false, true)))
    });
    assert!(long < 6 * short, "{case} takes {short} and {long} steps on {piece:?}, then {last:?}");
}

fn word(rng: &mut Rng) -> String {
    (0..rng.usize(1..5)).map(|_| ['a', 'a', 'b', 'c'][rng.usize(..4)]).collect()
}

fn pattern(rng: &mut Rng) -> String {
    const PARTS: [&str; 12] = [
        "a", "b", "c", "c", "a*", "[ab]*", "[ab]+", "(?:aa)*", "(?:ab)+", "(?:...)*", "[abc]", "$",
    ];
    (0..rng.usize(1..4)).map(|_| PARTS[rng.usize(..PARTS.len())]).collect()
}

#[test]
fn a_memo_changes_no_token_and_keeps_lexing_linear() {
    let mut watchful = 0;
    for mut rng in seeds::cases(150) {
        let seed = rng.get_seed();
        let rule = |_| match (pattern(&mut rng), pattern(&mut rng), rng.u8(..6)) {
            (token, ahead, 0) => format!("[ab]{token}(?={ahead})"),
            (token, ahead, 1) => format!("{token}[ac](?!{ahead})"),
            (_, ahead, 2) => format!("a(?={ahead}c)"),
            (token, _, 3) => format!("{token}c"),
            (token, _, 4) => format!("a{token}b"),
            _ => "[ab]".into(),
        };
        let patterns = Vec::from_iter((0..3).map(rule));
        let (data, case) = (table_of(&patterns).unwrap(), format!("SEED={seed} {patterns:?}"));
        watchful +=
            usize::from(load::<0>(&data).watched_states + load::<0>(&data).watched_rows > 0);
        for piece in ["a".into(), word(&mut rng)] {
            // The memo holds the first as bits, and the second as a list.
            match rng.bool() {
                true => check(&load::<8>(&data), &piece, &mut rng, &case),
                false => check(&load::<9>(&data), &piece, &mut rng, &case),
            }
        }
    }
    assert!(2 * watchful >= seeds::cases(150).count(), "only {watchful} lexers can overshoot");
}

#[test]
fn a_hundred_dead_ends_are_remembered_at_once() {
    for rule in ["(?:a{100})+b", "a(?=(?:a{50})*b)"] {
        let data = table_of(&["a".into(), rule.into()]).unwrap();
        let (table, text) = (load::<2>(&data), [b'a'; 1500]);
        let [short, long] = [750, 1500].map(|length| {
            let mut memo = Memo::default();
            let scan = |start| table.token(&text[..length], start, false, Some(&mut memo));
            steps::of(|| assert_eq!(tokens(scan, length, 0).len(), length + 1))
        });
        assert!(2 * long < 5 * short, "{rule} takes {short} and {long} steps");
    }
}
