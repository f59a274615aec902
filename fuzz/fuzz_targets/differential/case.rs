//! The fuzzer's bytes come in, and a small, well-formed pattern goes out with a text for it.

use crate::searcher::every_choice;
use crate::{perl, random};
use automata_compiler::search::{Choices, Haystack, ScanChoice, ScanKind};
use libfuzzer_sys::arbitrary::{Arbitrary, Result, Unstructured};
use std::fmt;

const ATOMS: &str = r"a b c ab abc Qz 0 - \x20 \n \r (?:) [ab] [a-z] [0-9] [^a] [^\n-] . (?s:.) é я 語
    😀 [а-я] [^é] (?i:k) (?i:ab) (?i:с) \s \S (?-u:\d) (?-u:\w) (?-u:.) (?-u:\xFF)
    (?-u:\xC3) (?-u:[\x80-\xBF]) [a&&b]";
/// Each of these has a large table, which makes a case many times slower, so they come seldom.
const LARGE_ATOMS: &str = r"\d \w \W \pL [\w-] \p{Greek}";
const LOOKS: &str = r"^ $ \b \B \< \> \b{start-half} \b{end-half}";
const LOOK_FLAGS: [&str; 3] = ["-u", "m-u", "mR-u"];
const DEPTH: u32 = 5;
/// Bounds the atoms of a pattern with its repeats written out.
const MAX_WEIGHT: usize = 48;
/// Long enough for the kernels that split an input into lanes.
const MAX_TEXT: usize = 20_000;

/// One for each case, since planning takes most of a case's time.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Task {
    Membership,
    Search(Haystack, Choices),
}

pub(crate) struct Case {
    pub(crate) pattern: String,
    /// Whether the pattern is in Perl's dialect. The text is then UTF-8, and is cut between characters.
    pub(crate) is_perl: bool,
    /// Boxed, so that AddressSanitizer sees a read of one byte beyond it.
    pub(crate) text: Box<[u8]>,
    /// Where a second search starts, and where a second candidate for membership ends.
    pub(crate) cut: usize,
    pub(crate) task: Task,
}

impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { pattern, text, cut, task, .. } = self;
        write!(f, "{pattern:?} on b\"{}\" cut at {cut}, {task:?}", text.escape_ascii())
    }
}

impl Arbitrary<'_> for Case {
    fn arbitrary(bytes: &mut Unstructured<'_>) -> Result<Self> {
        let (cut, task) = (usize::from(u16::arbitrary(bytes)?), task(bytes)?);
        if !matches!(task, Task::Search(Haystack::Bytes, _)) && bytes.ratio(1, 3)? {
            let (pattern, text) = (perl::pattern(bytes)?, perl::text(bytes)?);
            let cut = text[..cut % (text.len() + 1)].utf8_chunks().map(|it| it.valid().len()).sum();
            return Ok(Self { pattern, is_perl: true, text, cut, task });
        }
        let (pattern, _) = pattern(bytes, DEPTH, MAX_WEIGHT)?;
        let mut text = text(bytes, &pattern)?;
        if let Task::Search(Haystack::Str, _) = task {
            text = text.utf8_chunks().flat_map(|chunk| chunk.valid().bytes()).collect();
        }
        Ok(Self { cut: cut % (text.len() + 1), pattern, is_perl: false, text, task })
    }
}

fn task(bytes: &mut Unstructured<'_>) -> Result<Task> {
    let engines = *bytes.choose(&every_choice())?;
    let patience = *bytes.choose(&[engines.patience, Some(0), Some(2), Some(500)])?;
    let forced = ScanChoice::Forced(*bytes.choose(&ScanKind::ALL)?, bytes.int_in_range(0..=7)?);
    let scan = *bytes.choose(&[ScanChoice::Best, ScanChoice::None, forced])?;
    let search = |haystack| Task::Search(haystack, Choices { scan, patience, ..engines });
    bytes.choose(&[Task::Membership, search(Haystack::Str), search(Haystack::Bytes)]).copied()
}

pub(crate) fn word(bytes: &mut Unstructured<'_>, words: &'static str) -> Result<&'static str> {
    bytes.choose(&Vec::from_iter(words.split_whitespace())).copied()
}

/// A pattern and its weight, which is at most `room`.
fn pattern(bytes: &mut Unstructured<'_>, depth: u32, room: usize) -> Result<(String, usize)> {
    let last_kind = if depth == 0 || room < 2 { 3 } else { 11 };
    Ok(match bytes.int_in_range(0..=last_kind)? {
        0..=2 if bytes.int_in_range(0..=31)? == 31 => (word(bytes, LARGE_ATOMS)?.into(), 1),
        3 if bytes.int_in_range(0..=7)? == 7 => (word(bytes, LOOKS)?.into(), 1),
        2 if bytes.arbitrary()? => {
            (random::ragged_class(&mut fastrand::Rng::with_seed(u16::arbitrary(bytes)?.into())), 1)
        }
        0..=2 => (word(bytes, ATOMS)?.into(), 1),
        3 => (format!("(?{}:{})", bytes.choose(&LOOK_FLAGS)?, word(bytes, LOOKS)?), 1),
        kind @ 4..=8 => {
            let (left, spent) = pattern(bytes, depth - 1, room - 1)?;
            let (right, more) = pattern(bytes, depth - 1, room - spent)?;
            (if kind < 7 { left + &right } else { format!("(?:{left}|{right})") }, spent + more)
        }
        9 => pattern(bytes, depth - 1, room).map(|(sub, weight)| (format!("({sub})"), weight))?,
        _ => {
            let (sub, weight) = pattern(bytes, depth - 1, room)?;
            let most = bytes.int_in_range(1..=(room / weight).min(20))?;
            let least = bytes.int_in_range(0..=most)?;
            let (repeat, copies) = match bytes.int_in_range(0..=5)? {
                0 | 1 => ("*".into(), 1),
                2 => ("+".into(), 1),
                3 => ("?".into(), 1),
                4 => (format!("{{{least},}}"), most),
                _ => (format!("{{{least},{most}}}"), most),
            };
            let lazy = bytes.choose(&["", "", "?"])?;
            (format!("(?:{sub}){repeat}{lazy}"), weight * copies)
        }
    })
}

/// Members of the pattern, noise and raw bytes, with parts cut off or repeated.
fn text(bytes: &mut Unstructured<'_>, pattern: &str) -> Result<Box<[u8]>> {
    let (hir, mut text) = (random::parse(pattern), Vec::new());
    while !bytes.is_empty() && text.len() < MAX_TEXT {
        let (kind, value) = <(u8, u8)>::arbitrary(bytes)?;
        let (rng, size) = (&mut fastrand::Rng::with_seed(value.into()), usize::from(value));
        match kind % 8 {
            0 | 1 => random::member(rng, &hir, 0, &mut text),
            2 => random::member(rng, &hir, text.len() + usize::from(kind), &mut text),
            3 | 4 => text.extend(random::noise(rng, kind % 8 == 3)),
            5 => text.push(value),
            6 => text.truncate(text.len().saturating_sub(size % 8)),
            _ => text.extend(text[text.len().saturating_sub(size)..].repeat(usize::from(kind / 8))),
        }
    }
    Ok(text.into())
}
