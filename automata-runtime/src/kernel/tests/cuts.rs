//! Holds a stream to the search of a slice, however its text is cut.

use crate::bytes::{Captures, Match, Piece, Regex, RegexSet, Stream};
use std::vec::Vec;

/// The pattern of a match, and the offsets of its groups.
type Answer = (usize, Vec<Option<(u64, u64)>>);

fn answer(pattern: usize, start: u64, groups: &Captures<'_>) -> Answer {
    let shift = |at: usize| start + at as u64 - groups.get_match().start() as u64;
    (pattern, groups.iter().map(|it| it.map(|it| (shift(it.start()), shift(it.end())))).collect())
}

/// `sizes` are those of the chunks, over and over. The groups of every third match are not asked for.
fn streamed(mut stream: Stream, text: &[u8], sizes: &[usize], expected: &[Answer]) -> Vec<Answer> {
    let (mut answers, mut copy, mut rest) = (Vec::new(), Vec::<u8>::new(), text);
    let mut visit = |piece: Piece<'_>| match piece {
        Piece::Text(bytes) => {
            assert!(!bytes.is_empty());
            copy.extend(bytes);
        }
        Piece::Match(found) => {
            let (start, end) = (copy.len() as u64, (copy.len() + found.as_bytes().len()) as u64);
            assert_eq!(found.range(), start..end);
            copy.extend(found.as_bytes());
            let known = expected
                .get(answers.len())
                .filter(|it| (it.0, it.1[0]) == (found.pattern(), Some((start, end))));
            answers.push(match known {
                Some(known) if answers.len() % 3 == 2 => known.clone(),
                Some(_) => answer(found.pattern(), start, &found.captures()),
                None => (found.pattern(), [Some((start, end))].into()),
            });
        }
    };
    for &size in sizes.iter().chain(&[1]).cycle() {
        let Some(chunk) =
            rest.split_off(..size.min(rest.len())).filter(|it| it.len() >= size.min(1))
        else {
            break;
        };
        stream.feed(chunk, &mut visit).unwrap();
    }
    stream.finish(&mut visit);
    assert_eq!(copy, text, "the pieces are not the input");
    answers
}

pub(crate) fn check(regex: &Regex, text: &[u8], sizes: &[usize]) {
    let expected = Vec::from_iter(
        regex.captures_iter(text).map(|it| answer(0, it.get_match().start() as u64, &it)),
    );
    let found = streamed(regex.stream(), text, sizes, &expected);
    assert_eq!(found, expected, "{regex:?} on b\"{}\" in {sizes:?}", text.escape_ascii());
}

pub(crate) fn check_set(set: &RegexSet, text: &[u8], sizes: &[usize]) {
    let groups = |(pattern, it): (usize, Match<'_>)| {
        answer(
            pattern,
            it.start() as u64,
            &set.get(pattern).unwrap().captures_at(text, it.start()).unwrap(),
        )
    };
    let expected = Vec::from_iter(set.find_iter(text).map(groups));
    let found = streamed(set.stream(), text, sizes, &expected);
    assert_eq!(found, expected, "{set:?} on b\"{}\" in {sizes:?}", text.escape_ascii());
}
