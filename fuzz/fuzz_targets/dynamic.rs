//! Any text is given to `Regex::new`, and each answer is the `regex` crate's. A stream's are those of the slice.
//!
//! An input is a byte of options, a byte of chunk sizes, the pattern, a zero byte, and the text.

#![no_main]

#[path = "../../automata-runtime/src/kernel/tests/cuts.rs"]
mod cuts;

use automata::bytes;

/// Small, so that no one input holds up the fuzzer.
const SIZE_LIMIT: usize = 1 << 17;
/// A pattern that is shown this much text turns to its full plan.
static LONG: [u8; 1 << 17] = [b' '; 1 << 17];

macro_rules! build {
    ($builder:expr, $options:expr) => {
        $builder
            .case_insensitive($options & 1 != 0)
            .multi_line($options & 2 != 0)
            .crlf($options & 4 != 0)
            .unicode($options & 8 == 0)
            .octal($options & 16 != 0)
            .line_terminator(if $options & 96 == 96 { b';' } else { b'\n' })
            .size_limit(SIZE_LIMIT)
            .build()
    };
}

macro_rules! answers {
    ($regex:expr, $text:expr) => {{
        let spans = Vec::from_iter($regex.find_iter($text).map(|it| it.range()));
        let groups = $regex
            .captures_iter($text)
            .map(|groups| Vec::from_iter(groups.iter().map(|group| group.map(|it| it.range()))));
        ($regex.is_match($text), spans, Vec::from_iter(groups))
    }};
}

/// Compares the quick plan and then the full one, calling `also` with each.
macro_rules! compare {
    ($ours:ty, $theirs:ty, $pattern:expr, $options:expr, $text:expr, $long:expr, $also:expr) => {
        match (build!(<$ours>::new($pattern), $options), build!(<$theirs>::new($pattern), $options))
        {
            (Err(error), Ok(_)) => panic!("{:?} is refused: {error}", $pattern),
            (Err(error), Err(_)) => assert!(!error.to_string().is_empty()),
            (Ok(ours), theirs) => {
                let quick = answers!(ours, $text);
                if let Ok(theirs) = theirs {
                    assert_eq!(quick, answers!(theirs, $text), "{ours:?} on {:?}", $text);
                }
                $also(&ours);
                ours.is_match_at($long, LONG.len());
                assert_eq!(
                    answers!(ours, $text),
                    quick,
                    "the full plan of {ours:?} on {:?}",
                    $text
                );
                $also(&ours);
            }
        }
    };
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [options, sizes, rest @ ..] = input else { return };
    let mut parts = rest.splitn(2, |&byte| byte == 0);
    let Some(Ok(pattern)) = parts.next().map(str::from_utf8) else { return };
    let text = parts.next().unwrap_or(pattern.as_bytes());
    let sizes = [usize::from(sizes & 7), usize::from(sizes >> 3)];
    if options & 128 != 0 {
        let (text, long) = (&*String::from_utf8_lossy(text), str::from_utf8(&LONG).unwrap());
        compare!(automata::RegexBuilder, regex::RegexBuilder, pattern, options, text, long, |_| ());
        return;
    }
    let streams = |regex: &bytes::Regex| cuts::check(regex, text, &sizes);
    compare!(
        bytes::RegexBuilder,
        regex::bytes::RegexBuilder,
        pattern,
        options,
        text,
        &LONG,
        streams
    );
    // A line feed parts the patterns of a set.
    if pattern.contains('\n')
        && let Ok(set) = build!(bytes::RegexSetBuilder::new(pattern.split('\n')), options)
    {
        let alone = (0..set.len()).filter(|&number| set.get(number).unwrap().is_match(text));
        let alone = Vec::from_iter(alone);
        for _plan in 0..2 {
            assert!(set.matches(text).iter().eq(alone.iter().copied()), "{set:?} on {text:?}");
            cuts::check_set(&set, text, &sizes);
            set.is_match_at(&LONG, LONG.len());
        }
    }
});
