//! Rules with atomic groups or with look-ahead inside them, held to a plain backtracker.

use super::{by_dfa, seeds, twin};
use crate::lexer::dfa::TokenDfa;
use crate::lexer::subset::{Rules, unit_for};
use crate::lexer::{Error, Refusal, Rule, compile};
use crate::search::Haystack;

/// Holds the longest token after `start` characters of each text to the twin's, and counts the tokens.
fn check(pattern: &str, texts: &[String], start: usize) -> Result<usize, Error> {
    let before_last = |count| {
        twin::Twin::new(&format!(r"\A(?s:.){{{start}}}(?:{pattern})(?=(?s:.){{{count}}}\z)"))
    };
    let Some(twins) = (0..=8).map(before_last).collect::<Option<Vec<_>>>() else { return Ok(0) };
    let longest = |text: &str| {
        let found = twins.iter().map(|twin| twin.captures(text, 0)).collect::<Option<Vec<_>>>()?;
        Some(found.into_iter().flatten().next().and_then(|groups| Some((0, groups[0]?.1))))
    };
    let short = texts.iter().filter(|text| (start..=8).contains(&text.chars().count()));
    let expected = Vec::from_iter(short.filter_map(|text| Some((text, longest(text)?))));
    // Over bytes, `\w` is some hundreds of states, and `\b` does not go with look-ahead.
    let has_words = [r"\w", r"\b", r"\B"].iter().any(|word| pattern.contains(word));
    for &source in &[Haystack::Str, Haystack::Bytes][..if has_words { 1 } else { 2 }] {
        let rules = [Rule::regex(pattern, source).unwrap()];
        let nfa = Rules::new(&rules, source, unit_for(&rules, source).unwrap())?;
        let (dfa, _) = TokenDfa::new(&nfa, |_| true)?;
        for (text, expected) in &expected {
            let at = text.chars().take(start).map(char::len_utf8).sum();
            let found = by_dfa(&dfa, &nfa.symbols, text.as_bytes(), at);
            assert_eq!(found, *expected, "{pattern:?} on {text:?} in {source:?}");
        }
    }
    Ok(expected.iter().filter(|it| it.1.is_some()).count())
}

#[test]
fn random_rules_match_the_tokens_that_a_backtracker_can() {
    let (mut tokens, mut too_large) = (0, 0);
    for mut rng in seeds::cases(2000) {
        let (pattern, texts) = twin::case(&mut rng);
        if Rule::regex(&pattern, Haystack::Str).is_ok() {
            match check(&pattern, &texts, rng.usize(..2)) {
                Ok(count) => tokens += count,
                Err(_) => too_large += 1,
            }
        }
    }
    assert!(tokens > 50 * too_large, "{tokens} tokens, and {too_large} rules past a limit");
}

#[test]
fn the_usual_idioms_are_right_on_every_short_text() {
    for (pattern, symbols) in [
        (r#""(?>[^"\\]++|\\.)*+""#, "\"\\é"),
        (r"(?>/\*.*?\*/)", "/*a"),
        (r"/\*(?:(?!\*/).)*\*/", "/*a"),
        (r"\d++(?!px)", "1px"),
        (r"a(?>b|bc)c?", "abc"),
        (r"(?>abc|a)b", "abc"),
        (r"(?>\w+\b|-)+-", "aé-"),
        (r"a(?=\b)", "aé-"),
        (r"(?=\b)[aé-]", "aé-"),
        (r"(?m)^(?>aba|a)b", "ab\n"),
    ] {
        let mut texts = vec![String::new()];
        for shorter in 0..364 {
            let longer = symbols.chars().map(|symbol| format!("{}{symbol}", texts[shorter]));
            texts.extend(Vec::from_iter(longer));
        }
        assert!(
            check(pattern, &texts, usize::from(pattern.contains(r"\b") || pattern.contains('^')))
                .unwrap()
                > 0,
            "{pattern}"
        );
    }
}

#[test]
fn a_rule_whose_look_ahead_is_too_costly_to_resolve_meets_a_limit() {
    for pattern in ["(?:(?!a[ab]{30}c)[ab])+", "(?:(?!a[ab]{7}c)[abc])+"] {
        let rules = [Rule::regex(pattern, Haystack::Str).unwrap()];
        assert!(
            matches!(compile(&rules, Haystack::Str), Err(Error::Rule(0, Refusal::Unresolved(_)))),
            "{pattern}"
        );
    }
}
