//! The methods of `Dfa`, `Stream` and `Rejected`.

use automata::{Dfa, Rejected, Stream, dfa};
use std::io::{self, Read};

static CARD: Dfa = dfa!("ab(a+bc)*(bc+ca)");
const GREEK: Dfa = dfa!(regex("[α-ω]+😀?"));

#[test]
fn accepts_takes_every_kind_of_string() {
    let (string, bytes) = (&String::from("abbc"), &b"abbc".to_vec());
    assert!(CARD.accepts("abbc") && CARD.accepts(string) && CARD.accepts(bytes));
    assert!(CARD.accepts(b"abbc") && CARD.accepts(&bytes[..]));
}

#[test]
fn accepts_const_runs_in_the_compiler() {
    const ANSWERS: [bool; 4] = [
        GREEK.accepts_const("αω😀".as_bytes()),
        GREEK.accepts_const(b"\xCE"),
        CARD.accepts_const(b"ababcaaca"),
        CARD.accepts_const(b"baabcab"),
    ];
    assert_eq!(ANSWERS, [true, false, true, false]);
}

#[test]
fn the_types_are_plain_values() {
    fn plain<T: Copy + Send + Sync + std::fmt::Debug + 'static>(value: T) -> String {
        format!("{value:?}")
    }
    assert_eq!(plain::<Dfa>(CARD), "Dfa { state_count: 7, .. }");
    assert_eq!(
        plain::<Stream>(CARD.stream()),
        "Stream { is_accepting: false, is_dead: false, .. }"
    );
    assert!(plain::<Rejected>(CARD.check("x").unwrap_err()).contains("at byte 0"));
}

#[test]
fn check_says_where_and_what_was_expected() {
    let cases: [(Dfa, &[u8], usize, &str); 9] = [
        (CARD, b"ba", 0, "unexpected 'b' at byte 0: expected 'a'"),
        (CARD, b"aba", 3, "unexpected end of input at byte 3: expected 'a'..='c'"),
        (CARD, b"abcaa", 4, "unexpected 'a' at byte 4: expected the end of input"),
        (
            GREEK,
            "αя".as_bytes(),
            2,
            "unexpected 'я' at byte 2: expected 'α'..='ω', '😀' or the end of input",
        ),
        (GREEK, b"\xCE", 0, "invalid UTF-8 at byte 0: expected 'α'..='ω'"),
        (dfa!("∅"), b"", 0, "unexpected end of input at byte 0: the language is empty"),
        (dfa!("a+c+e"), b"\n", 0, r"unexpected '\n' at byte 0: expected 'a', 'c' or 'e'"),
        (dfa!(regex(r"(?-u)a\xFF")), b"a\xFE", 1, r"unexpected '\xFE' at byte 1: expected '\xFF'"),
        (
            dfa!(regex("[acegikmoq]")),
            b"b",
            0,
            "unexpected 'b' at byte 0: expected 'a', 'c', 'e', 'g', 'i', 'k', 'm', 'o', …",
        ),
    ];
    for (dfa, input, offset, message) in cases {
        let error = dfa.check(input).unwrap_err();
        assert_eq!((error.offset(), error.to_string().as_str()), (offset, message));
    }
    assert_eq!(CARD.check("abbc"), Ok(()));
    assert_eq!(CARD.check("b"), CARD.check("bb"));
    assert_ne!(CARD.check("b"), GREEK.check("b"));
}

#[test]
fn a_stream_may_be_cut_anywhere() {
    let text = "αβ😀".as_bytes();
    for first in 0..=text.len() {
        for second in first..=text.len() {
            let mut stream = GREEK.stream();
            stream.feed(&text[..first]);
            assert_eq!(stream.is_accepting(), [2, 4, 8].contains(&first));
            stream.feed(&text[first..second]);
            assert!(!stream.is_dead());
            stream.feed(&text[second..]);
            assert!(stream.is_accepting());
        }
    }
}

#[test]
fn a_stream_judges_a_character_once_it_is_complete_or_invalid() {
    let mut stream = CARD.stream();
    stream.feed(b"\xE2\x82");
    assert!(!stream.is_dead());
    for ending in [b"\xAC", b"a"] {
        let mut copy = stream;
        copy.feed(ending);
        assert!(copy.is_dead());
    }
    stream.reset();
    stream.feed("abbc");
    assert!(stream.is_accepting());
}

/// Fails once, and then is at its end.
struct Failing(Option<io::ErrorKind>);

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), |kind| Err(kind.into()))
    }
}

#[test]
fn a_reader_is_read_until_the_answer_is_known() {
    let long = b"ab".chain(io::repeat(b'a').take(100_000)).chain(&b"bc"[..]);
    assert!(CARD.accepts_reader(long).unwrap());
    assert!(!CARD.accepts_reader(io::repeat(b'x')).unwrap());
    let interrupted = Failing(Some(io::ErrorKind::Interrupted)).chain(&b"abbc"[..]);
    assert!(CARD.accepts_reader(interrupted).unwrap());
    let error = CARD.accepts_reader(Failing(Some(io::ErrorKind::BrokenPipe))).unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::BrokenPipe);
}

#[test]
fn a_long_text_of_two_byte_characters_is_read_as_the_regex_crate_reads_it() {
    let (words, oracle) =
        (dfa!(regex(r"(\w+\s)+")), regex::bytes::Regex::new(r"\A(\w+\s)+\z").unwrap());
    let text = "слово λόγος word 語 ".repeat(20) + &"да éa ".repeat(2000);
    let faults: [&[u8]; 9] = [
        b"",
        b" ",
        b"  ",
        "«".as_bytes(),
        b"\xD0",
        b"\xB0",
        b"\xC1\x81",
        b"\xD0\xD0\xB0",
        "語".as_bytes(),
    ];
    for fault in faults {
        for at in (15_000..15_250).step_by(3).chain(text.len() - 3..=text.len()) {
            let input = [&text.as_bytes()[..at], fault, &text.as_bytes()[at..]].concat();
            assert_eq!(words.accepts(&input), oracle.is_match(&input), "{fault:?} at {at}");
        }
    }
}
