//! Cases in Perl's dialect, which the `regex` crate cannot read: look-around, atomic groups, possessive
//! repeats, and groups in all of them. Their oracle is the plain twin, so they keep to what it knows.

use crate::case::{Case, word};
use crate::searcher::Groups;
use crate::twin::Twin;
use automata_compiler::search::{Haystack, Pattern};
use libfuzzer_sys::arbitrary::{Result, Unstructured};

const ATOMS: &str = r"a a b ab - é 語 . (?s:.) [ab] [^a] \w";
const LOOKS: &str = r"^ $ \b \B (?m:^) (?m:$)";
const OPENERS: &str = "?> ?> ?= ?= ?! ?<= ?<!";
const REPEATS: &str = "* + ? *? +? ?? {2} {1,3} {0,2}? {2,} *+ ++ ?+ {1,3}+";
const SYMBOLS: [char; 8] = ['a', 'a', 'b', 'b', '-', '\n', 'é', '語'];
/// The twin recurses on the text.
const MAX_TEXT: usize = 40;

/// It always has an opener, without which `x++` would be a repeat of a repeat.
pub(crate) fn pattern(bytes: &mut Unstructured<'_>) -> Result<String> {
    let (before, opener) = (tree(bytes, 2)?, word(bytes, OPENERS)?);
    let before = if bytes.arbitrary()? { &before } else { "" };
    Ok(format!("{before}({opener}{}){}", tree(bytes, 3)?, tree(bytes, 2)?))
}

fn tree(bytes: &mut Unstructured<'_>, depth: u32) -> Result<String> {
    let kind = bytes.int_in_range(0..=if depth == 0 { 3 } else { 10 })?;
    let mut part = || tree(bytes, depth - 1);
    Ok(match kind {
        0 | 1 => word(bytes, ATOMS)?.into(),
        2 => format!("{}{}", word(bytes, ATOMS)?, word(bytes, REPEATS)?),
        3 => word(bytes, LOOKS)?.into(),
        4 | 5 => part()? + &part()?,
        6 => format!("(?:{}|{})", part()?, part()?),
        7 => format!("({})", part()?),
        8 => format!("(?:{}){}", part()?, word(bytes, REPEATS)?),
        _ => format!("({1}{0})", part()?, word(bytes, OPENERS)?),
    })
}

pub(crate) fn text(bytes: &mut Unstructured<'_>) -> Result<Box<[u8]>> {
    let symbols = (0..bytes.len().min(MAX_TEXT)).map(|_| bytes.choose(&SYMBOLS));
    Ok(symbols.collect::<Result<String>>()?.into_bytes().into())
}

/// The groups of the first match from each start, unless the twin has no answer or the guards of the
/// atomic groups pass their limit.
pub(crate) fn expected(case: &Case) -> Option<[(usize, Option<Groups>); 2]> {
    if Pattern::parse(&case.pattern, Haystack::Str).is_err_and(|it| {
        ["limit", "repeated look-behind"].iter().any(|why| it.message().contains(why))
    }) {
        return None;
    }
    let (twin, text) = (Twin::new(&case.pattern)?, str::from_utf8(&case.text).ok()?);
    Some([(0, twin.captures(text, 0)?), (case.cut, twin.captures(text, case.cut)?)])
}

/// Whether the whole of `text` matches, if the twin can tell.
pub(crate) fn accepts(whole: &str, text: &[u8]) -> Option<bool> {
    Some(Twin::new(whole)?.captures(str::from_utf8(text).ok()?, 0)?.is_some())
}
