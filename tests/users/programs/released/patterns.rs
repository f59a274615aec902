//! Look-around, named parts, `search` in a derive, and the warnings of `automata-core`.

use crate::types::implements;
use automata::{FromCaptures, ParseError, bytes, dfa, dfa_match, regex, regex_set};
use automata_core::{Expr, Grammar, GrammarError, Machine, SymbolSet};
use automata_core::{SyntaxError, TableError, Warning};
use std::fmt::{Debug, Display};
use std::ops::Range;

implements!(Warning: Clone, Debug, Eq, Display);
type Read<T, E> = Result<(T, Vec<Warning>), E>;
const _: fn(&str, Option<&SymbolSet>) -> Read<Expr, SyntaxError> = Expr::read_textbook;
const _: fn(&str) -> Read<Machine, TableError> = Machine::read_table;
const _: fn(&str) -> Read<Grammar, GrammarError> = Grammar::read;
const _: fn(&Warning) -> Option<usize> = Warning::line;
const _: fn(&Warning) -> Option<Range<usize>> = Warning::span;
const _: [fn(&Warning) -> &str; 2] = [Warning::message, Warning::help];

automata::assert_equivalent!(regex("(?=a)(?&x)"), "a", max_states = 99, where x = "[ab]");
automata::assert_subset!(regex("(?&x)"), regex("(?&x)+"), where x = "a");
automata::assert_disjoint!(regex(".(?<!a)"), regex("(?&x)"), where x = "a",);
automata::assert_equivalent!(r"a \cup \epsilon \cup \emptyset", regex(stringify!(a?)));

#[derive(FromCaptures, Debug, PartialEq)]
#[pattern("((?&n))x((?&n))(?!%)", search, crate = automata, where n = "[0-9]+")]
struct Size(u8, u8);

fn look_around() {
    assert_eq!(regex!(r"(?<=\$)\d+(?![.\d])").find("$3.50 12 $40").unwrap().range(), 10..12);
    assert_eq!(bytes::regex!(r"(?<!a.*)b(?=.*z)").find_iter(b"bbabz").count(), 2);
    assert_eq!(regex!("(?!(a))(b)").captures("b").unwrap().iter().flatten().count(), 2);
    assert_eq!(regex!("(?:a|(?=b)|b)+c?").find("abc").unwrap().as_str(), "abc");
    assert!(regex_set!["a(?=b)", "a(?!b)"].matches("ab").iter().eq([0]));
    assert!(dfa!(regex(r"(?=.*\d).{2,}")).accepts("a1"));
    assert!(Expr::parse_regex("(?=a).").is_ok());
}

fn named_parts() {
    let size =
        regex!("((?&n))x(?&n)", where digit = "[0-9]", n = concat!("(?&digit)", "+"), unused = "");
    assert_eq!(size.as_str(), "((?:(?:[0-9])+))x(?:(?:[0-9])+)");
    assert!(bytes::regex!("(?i)(?&type)", where type = "a").is_match(b"A"));
    assert!(dfa!(regex("(?&x)+"), engine = "match", where x = "ab").accepts("abab"));
    assert!(dfa_match!("a" { regex("(?&x)") => true, _ => false }, max_states = 50, where x = "a"));
    let first: Option<Result<Size, ParseError>> = Size::find("a 4x6 print");
    assert_eq!(first, Some(Ok(Size(4, 6))));
    assert!(Size::find_iter("4x6 640x480").map(|size| size.is_ok()).eq([true, false]));
}

pub fn check() {
    look_around();
    named_parts();
    // The `regex` crate reads this as a repeat of a repeat.
    assert_eq!(regex!("a{1,2}+a").find("aaaaa").unwrap().len(), 5);
    let (_, warnings) = Expr::read_textbook("0 U 1", None).unwrap();
    assert_eq!((warnings[0].span(), warnings[0].line()), (Some(2..3), None));
}
