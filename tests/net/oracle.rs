//! A case comes in with the program's answers, and the first that is wrong goes out.

use crate::answers::{answers, starts};
use crate::twin::Twin;
use crate::{Case, Kind};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Input, MatchKind};
use std::cell::LazyCell;

/// The `regex` crate's answers for each text.
pub(crate) fn expected(case: &Case) -> Vec<Vec<String>> {
    let of_bytes = |pattern| regex::bytes::RegexBuilder::new(pattern).size_limit(1 << 30).build();
    let texts = case.texts.iter();
    match case.kind {
        Kind::Text => {
            let regex = regex::RegexBuilder::new(&case.pattern).size_limit(1 << 30).build();
            let regex = regex.unwrap();
            texts.map(|text| answers!(&regex, str::from_utf8(text).unwrap(), true)).collect()
        }
        Kind::Bytes => {
            let regex = of_bytes(&case.pattern).unwrap();
            texts.map(|text| answers!(&regex, &text[..], false)).collect()
        }
        Kind::LookAround => {
            let twin = Twin::new(&case.pattern).unwrap();
            let answers = |text: &Vec<u8>| {
                let groups = twin.captures(str::from_utf8(text).unwrap(), 0).unwrap();
                let groups = groups.map(|all| {
                    Vec::from_iter(all.iter().map(|one| one.map(|(start, end)| start..end)))
                });
                let span = groups.as_ref().and_then(|groups| groups[0].clone());
                vec![
                    format!("is_match {}", span.is_some()),
                    format!("find {span:?}"),
                    format!("captures {groups:?}"),
                ]
            };
            texts.map(answers).collect()
        }
        Kind::Whole => {
            let regex = of_bytes(&format!(r"\A(?:{})\z", case.pattern)).unwrap();
            let all = |yes| ["accepts", "accepts_const", "stream"].map(|m| format!("{m} {yes}"));
            texts.map(|text| all(regex.is_match(text)).to_vec()).collect()
        }
    }
}

/// The first wrong answer, on the shortest text that has one.
pub(crate) fn fault(case: &Case, expected: &[Vec<String>], lines: &[&str]) -> Option<String> {
    let every_end = LazyCell::new(|| {
        PikeVM::builder()
            .configure(PikeVM::config().match_kind(MatchKind::All))
            .syntax(syntax::Config::new().utf8(false))
            .thompson(thompson::Config::new().utf8(false))
            .build(&case.pattern)
            .unwrap()
    });
    // This finds the last end of any match within the span.
    let is_an_end = |text: &[u8], from, end| {
        let input = Input::new(text).span(from..end);
        every_end.find(&mut every_end.create_cache(), input).is_some_and(|m| m.end() == end)
    };
    let judge = |text: &[u8], expected: &[String], line: &str| {
        let mut ours = line.split('\t');
        if let Some((right, wrong)) = expected.iter().zip(&mut ours).find(|(a, b)| a != b) {
            return Some(format!("expected {right}\n     got {wrong}"));
        }
        if case.kind == Kind::LookAround {
            return None;
        }
        let is_utf8 = case.kind == Kind::Text;
        [0].into_iter().chain(starts(text, is_utf8)).zip(ours).find_map(|(from, end)| {
            let find = if from == 0 { "find ".into() } else { format!("find_at({from}) ") };
            let span = expected.iter().find_map(|answer| answer.strip_prefix(&find))?;
            let is_right = match (span, end.parse::<usize>()) {
                ("None", end) => end.is_err(),
                (_, Err(_)) => false,
                (span, Ok(end)) if span.ends_with(&format!("..{end})")) => true,
                (_, Ok(end)) => {
                    let head = text.get(from..end);
                    head.is_some_and(|head| !is_utf8 || str::from_utf8(head).is_ok())
                        && is_an_end(text, from, end)
                }
            };
            (!is_right).then(|| format!("shortest_match_at({from}) is {end}, and find {span}"))
        })
    };
    case.texts.iter().zip(expected).zip(lines).find_map(|((text, expected), line)| {
        let fault = judge(text, expected, line)?;
        let (seed, call, text) = (case.seed, case.matcher(), text.escape_ascii());
        Some(format!("SEED={seed}: {call}\non b\"{text}\"\n{fault}"))
    })
}
