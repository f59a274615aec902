//! Streams as a user meets them: when a piece comes out, the limit, and readers and writers that misbehave.

use automata::bytes::{Captures, Piece, Regex, Stream, StreamError, regex, regex_set};
use std::io::{self, ErrorKind, Read, Write};

/// What each chunk settles, and then the end, with the matches in brackets.
fn settled(mut stream: Stream, chunks: &[&str]) -> Vec<String> {
    let show = |out: &mut String, piece: Piece<'_>| match piece {
        Piece::Text(text) => *out += &text.escape_ascii().to_string(),
        Piece::Match(found) => *out += &format!("[{}]", found.as_bytes().escape_ascii()),
    };
    let mut outputs = vec![String::new(); chunks.len() + 1];
    for (chunk, out) in chunks.iter().zip(&mut outputs) {
        stream.feed(chunk.as_bytes(), |piece| show(out, piece)).unwrap();
    }
    stream.finish(|piece| show(&mut outputs[chunks.len()], piece));
    outputs
}

#[test]
fn a_piece_comes_out_of_the_feed_that_settles_it() {
    let cases: [(Regex, &[&str], &[&str]); 10] = [
        (regex!("abc"), &["xa", "bc", "ab", "x"], &["x", "[abc]", "", "abx", ""]),
        (regex!(r"\d+"), &["a1", "2", "b3"], &["a", "", "[12]b", "[3]"]),
        (
            regex!("(?s)BEGIN.*?END"),
            &["aBEGIN\n", "END", "bEND"],
            &["a", r"[BEGIN\nEND]", "bEND", ""],
        ),
        (regex!("(?s)<.*?(?=END)"), &["a<bEN", "D", "c"], &["a", "[<b]END", "c", ""]),
        (regex!("a{3}b"), &["aaaaa", "a", "b"], &["aa", "a", "[aaab]", ""]),
        (regex!(r"\bif\b"), &["gif if", " "], &["gif ", "[if] ", ""]),
        (regex!("^a"), &["a", "a"], &["[a]", "a", ""]),
        (regex!("a$"), &["a", "a"], &["", "a", "[a]"]),
        (regex!(r"a(?=\d+)"), &["a", "1"], &["", "[a]1", ""]),
        (regex!("(?<=x+)a|ab"), &["xx", "a", "a", "b"], &["xx", "[a]", "", "[ab]", ""]),
    ];
    for (regex, chunks, expected) in cases {
        assert_eq!(settled(regex.stream(), chunks), expected, "{regex}");
    }
    assert_eq!(settled(regex_set!["ab", "a", "c"].stream(), &["a", "c"]), ["", "[a][c]", ""]);
}

#[test]
fn past_its_limit_a_stream_says_so_and_loses_nothing() {
    let (mut stream, mut seen) = (regex!("<[^>]*>").stream().limit(4), Vec::<u8>::new());
    let mut keep = |piece: Piece<'_>| match piece {
        Piece::Text(text) => seen.extend(text),
        Piece::Match(found) => seen.extend(found.as_bytes()),
    };
    stream.feed(b"a <long one> <bcd", &mut keep).unwrap();
    let error = stream.feed(b"e", &mut keep).unwrap_err();
    assert_eq!((error.limit(), error.start(), stream.held()), (4, 13, &b"<bcde"[..]));
    assert!(
        error.to_string().contains("offset 13") && error.to_string().contains("limit of 4 bytes")
    );
    stream.finish(keep);
    assert_eq!(seen, b"a <long one> <bcde");
}

#[test]
fn what_a_look_behind_must_keep_counts_towards_the_limit() {
    let mut stream = regex!("(?<=a[b-z]*)!").stream().limit(100);
    (0..50).for_each(|_| stream.feed(b"abc abc ", |_| ()).unwrap());
    assert!(stream.feed(&[b'b'; 200], |_| ()).is_err());
}

#[test]
fn a_reader_that_passes_the_limit_gets_its_text_back() {
    let (reader, mut out) = (b"a<".chain(io::repeat(b'b')), Vec::new());
    let error = regex!("<[^>]*>").stream_replace_all(reader, &mut out, b"").unwrap_err();
    let inner: &StreamError = error.get_ref().unwrap().downcast_ref().unwrap();
    assert_eq!((error.kind(), &out[..], inner.start()), (ErrorKind::OutOfMemory, &b"a"[..], 1));
    assert!(inner.held().starts_with(b"<bb") && inner.held().len() > 16 << 20);
}

/// Gives a byte at a time, is interrupted before each, and then ends with `last`.
struct Fickle(&'static [u8], bool, Option<ErrorKind>);

impl Read for Fickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 = !self.1;
        match self.2 {
            _ if self.1 => Err(ErrorKind::Interrupted.into()),
            Some(last) if self.0.is_empty() => Err(last.into()),
            _ => self.0.read(&mut buffer[..1]),
        }
    }
}

#[test]
fn a_reader_may_be_slow_be_interrupted_or_fail() {
    let (digits, text) = (regex!(r"\d+"), b"1 23 456");
    let ranges = |last| {
        Vec::from_iter(
            digits.stream_find_iter(Fickle(text, false, last)).map(|it| it.map_err(|e| e.kind())),
        )
    };
    assert_eq!(ranges(None), [Ok(0..1), Ok(2..4), Ok(5..8)]);
    assert_eq!(ranges(Some(ErrorKind::TimedOut)), [Ok(0..1), Ok(2..4), Err(ErrorKind::TimedOut)]);
    for (last, expected) in [(None, "<1> <2> <3>"), (Some(ErrorKind::TimedOut), "<1> <2> ")] {
        let (mut out, length) = (Vec::new(), |it: &Captures<'_>| format!("<{}>", it[0].len()));
        let result = digits.stream_replace_all(Fickle(text, false, last), &mut out, length);
        assert_eq!((result.err().map(|error| error.kind()), &out[..]), (last, expected.as_bytes()));
    }
}

#[test]
fn a_writer_that_fails_ends_the_copy() {
    let mut room = [0; 100];
    let error = regex!("a").stream_replace_all(io::repeat(b'a'), &mut room[..], b"bc").unwrap_err();
    assert_eq!((error.kind(), &room[98..]), (ErrorKind::WriteZero, &b"bc"[..]));
}

#[test]
fn output_is_flushed_before_the_next_read() {
    struct Flushes(Vec<usize>, usize);
    impl Write for Flushes {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.1 += bytes.len();
            Ok(bytes.len())
        }
        fn flush(&mut self) -> io::Result<()> {
            self.0.push(self.1);
            Ok(())
        }
    }
    let mut writer = Flushes(Vec::new(), 0);
    regex!("bc").stream_replace_all(b"ab".chain(&b"cd"[..]), &mut writer, b"???").unwrap();
    assert_eq!(writer.0, [1, 5, 5]);
}

/// A pattern that can match only at the end lets even a debug build pass over this much.
#[test]
fn offsets_go_past_four_gigabytes() {
    let (mut stream, chunk, mut last) = (regex!("x$").stream(), vec![b' '; 64 << 20], 0..0);
    (0..65).for_each(|_| stream.feed(&chunk, |_| ()).unwrap());
    stream.feed(b"x", |_| ()).unwrap();
    stream.finish(|piece| {
        if let Piece::Match(found) = piece {
            last = found.range();
        }
    });
    assert_eq!(last, 65 << 26..(65 << 26) + 1);
}
