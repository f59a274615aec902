//! The files that we write mean the same to models of JFLAP 7 and 8, or come with a warning.

use crate::run;
use std::collections::BTreeSet;

/// A written file, with its labels in UTF-16 as Java holds them.
struct Automaton {
    start: usize,
    finals: Vec<usize>,
    arrows: Vec<(usize, Vec<u16>, usize)>,
    has_ranges: bool,
}

impl Automaton {
    fn new(file: &str) -> Self {
        let marked = |tag: &str| -> Vec<_> {
            let states = file.split("<state ").skip(1).enumerate();
            states.filter(|(_, state)| state.contains(tag)).map(|(id, _)| id).collect()
        };
        let arrows = file.split("<transition>").skip(1).map(|arrow| {
            let text =
                |tag| arrow.split_once(tag).map_or("", |(_, t)| t.split('<').next().unwrap());
            let label = quick_xml::escape::unescape(text("<read>")).unwrap();
            let state = |tag| text(tag).parse().unwrap();
            (state("<from>"), label.encode_utf16().collect(), state("<to>"))
        });
        Self {
            start: marked("<initial/>")[0],
            finals: marked("<final/>"),
            arrows: arrows.collect(),
            has_ranges: true,
        }
    }

    /// The automaton as JFLAP 8 opens it: spaces only set symbols apart, and nothing is a range.
    fn in_version_8(file: &str) -> Self {
        let mut automaton = Self { has_ranges: false, ..Self::new(file) };
        automaton.arrows.iter_mut().for_each(|(_, label, _)| label.retain(|&unit| unit != 0x20));
        automaton
    }

    /// A label with `[` is a range of units, after which no λ-move is followed.
    fn accepts(&self, word: &str) -> bool {
        let word: Vec<_> = word.encode_utf16().collect();
        let (mut pending, mut seen) = (vec![(self.start, 0, true)], BTreeSet::new());
        while let Some(configuration @ (state, at, closes)) = pending.pop() {
            if !seen.insert(configuration) {
                continue;
            }
            for (_, label, to) in self.arrows.iter().filter(|(from, ..)| *from == state) {
                let bracket = label.iter().position(|&unit| unit == u16::from(b'['));
                if let Some(bracket) = bracket.filter(|_| self.has_ranges) {
                    let range = label[bracket + 1]..=label[bracket + 3];
                    if word.get(at).is_some_and(|unit| range.contains(unit)) {
                        pending.push((*to, at + 1, false));
                    }
                } else if word[at..].starts_with(label) && (closes || !label.is_empty()) {
                    pending.push((*to, at + label.len(), true));
                }
            }
        }
        seen.iter().any(|(state, at, _)| *at == word.len() && self.finals.contains(state))
    }
}

#[test]
fn jflap_accepts_the_same_words() {
    let symbols = ["", "a", "b", "x", " ", "[", "]", "λ", "😀", "🙏", "한", "\u{E001}"];
    let words: Vec<_> = symbols
        .iter()
        .flat_map(|a| symbols.iter().flat_map(move |b| symbols.map(|c| format!("{a}{b}{c}"))))
        .collect();
    let patterns = [
        r"\[a*\]",
        "[ -~]b*",
        "([ -~]|λ*)(a|b?)x?",
        "[😀-🙏]a",
        r"[\x{AC00}-\x{F000}]{2}",
        r"(λ|\[)*b?",
        "a b?",
        r"[abx]*\]",
    ];
    for lang in patterns.map(|pattern| format!("re:{pattern}")) {
        let arguments = ["accepts", &lang].into_iter().chain(words.iter().map(String::as_str));
        let verdicts = run(&arguments.collect::<Vec<_>>()).out;
        assert_eq!(verdicts.lines().count(), words.len());
        for stage in ["nfa", "no-epsilon", "minimal"] {
            let outcome = run(&["convert", &lang, "--to", "jff", "--stage", stage]);
            assert!(outcome.err.lines().all(|line| line.starts_with("warning: JFLAP 8")), "{lang}");
            let is_warned = !outcome.err.is_empty();
            let file = outcome.yes();
            let (automaton, later) = (Automaton::new(&file), Automaton::in_version_8(&file));
            let differs = words.iter().any(|word| later.accepts(word) != automaton.accepts(word));
            assert_eq!(is_warned, differs, "{lang} at {stage}");
            for (word, verdict) in words.iter().zip(verdicts.lines()) {
                let expected = verdict.starts_with("accept");
                assert_eq!(automaton.accepts(word), expected, "{lang} at {stage} on {word:?}");
            }
        }
    }
}

#[test]
fn a_range_that_jflap_cannot_read_comes_with_a_warning() {
    for lang in [r"re:[\x{20000}-\x{2A6DF}]", r"re:[a-\x{10FFFF}]"] {
        let outcome = run(&["convert", lang, "--to", "jff", "--stage", "nfa"]);
        assert!(outcome.err.contains("JFLAP reads no range past U+FFFF"), "{outcome:?}");
        crate::pipe(outcome.yes(), &["equiv", "@-", lang]).yes();
    }
}
