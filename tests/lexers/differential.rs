//! Random lexers through the real derive and rustc. Tokens, spans and errors are held to those of
//! `logos`, and tokens to those of a naive lexer. A partial lexer must never give one that it would
//! later take back.
//!
//! `SCALE` and `SEED` choose the cases, and `PROFILE=release` builds the program optimized.

use crate::naive::Naive;
use crate::project::{Project, dependency};
use crate::random::RandomLexer;
use crate::seeds;
use automata_compiler::lexer::{Rule, compile};
use automata_compiler::search::Haystack;
use std::fmt::Write;
use std::process::Command;

struct Case {
    seed: u64,
    lexer: RandomLexer,
    has_twin: bool,
    priorities: Vec<usize>,
    /// Whether the priorities are written out, because the usual ones tie.
    is_ranked: bool,
}

impl Case {
    fn new(mut rng: fastrand::Rng) -> Self {
        let seed = rng.get_seed();
        let has_twin = !seed.is_multiple_of(3);
        let lexer = RandomLexer::new(&mut rng, has_twin);
        let source = if lexer.is_utf8 { Haystack::Str } else { Haystack::Bytes };
        let rules = Vec::from_iter(
            lexer.rules.iter().map(|rule| Rule::regex(&rule.pattern(), source).unwrap()),
        );
        let is_ranked = compile(&rules, source).is_err();
        let rank = |(number, rule): (usize, &Rule)| {
            if is_ranked { 100 * rule.priority + number } else { rule.priority }
        };
        Self {
            seed,
            lexer,
            has_twin,
            priorities: rules.iter().enumerate().map(rank).collect(),
            is_ranked,
        }
    }

    fn definition(&self, name: &str, derive: &str) -> String {
        let (mut head, mut variants, mut numbers) =
            (format!("#[logos(utf8 = {})]", self.lexer.is_utf8), String::new(), String::new());
        for (number, (rule, priority)) in self.lexer.rules.iter().zip(&self.priorities).enumerate()
        {
            let priority =
                if self.is_ranked { format!(", priority = {priority}") } else { String::new() };
            let arguments = format!("{:?}, allow_greedy = true{priority}", rule.pattern());
            // Some rules go the way of those with callbacks.
            let callback = if number % 4 == 3 { ", callback = |_| true" } else { "" };
            let attribute = match &rule.word {
                _ if rule.is_skipped => {
                    write!(head, "#[logos(skip({arguments}))]").unwrap();
                    continue;
                }
                Some((word, false)) => format!("token({word:?}{callback}{priority})"),
                Some((word, true)) => format!("token({word:?}{callback}{priority}, ignore(case))"),
                None => format!("regex({arguments}{callback})"),
            };
            write!(variants, "#[{attribute}] R{number}, ").unwrap();
            write!(numbers, "Self::R{number} => {number}, ").unwrap();
        }
        format!(
            "#[derive({derive})] {head} enum {name} {{ {variants} }}\n\
             impl {name} {{ fn rule(self) -> usize {{ match self {{ {numbers} }} }} }}\n"
        )
    }

    fn function(&self) -> String {
        let literal = |text: &Vec<u8>| match self.lexer.is_utf8 {
            true => format!("{:?}", str::from_utf8(text).unwrap()),
            false => format!("&b\"{}\"[..]", text.escape_ascii()),
        };
        let (seed, texts) =
            (self.seed, Vec::from_iter(self.lexer.texts.iter().map(literal)).join(", "));
        let ours = self.definition("Ours", "automata::lexer::Tokens");
        let (theirs, twin) = if self.has_twin {
            (self.definition("Theirs", "logos::Logos"), ", Theirs")
        } else {
            Default::default()
        };
        format!("fn case{seed}() {{\n{ours}{theirs}check!({seed}, [{texts}], Ours{twin});\n}}\n")
    }

    /// Holds what the program printed for each text to the naive lexer.
    fn check<'a>(&self, lines: &mut impl Iterator<Item = &'a str>) {
        let mut naive = Naive::new(self.lexer.rules.iter().zip(self.priorities.iter().copied()));
        for text in &self.lexer.texts {
            let case = format!("SEED={} b\"{}\"", self.seed, text.escape_ascii());
            let (mut items, mut start) = (lines.next().unwrap().split_whitespace(), 0);
            while start < text.len() {
                let expected = naive.token(text, start);
                if let Some((_, end)) =
                    expected.filter(|token| self.lexer.rules[token.0].is_skipped)
                {
                    start = end;
                    continue;
                }
                let item = Vec::from_iter(
                    items
                        .next()
                        .expect(&case)
                        .split(',')
                        .map(|number| number.parse::<usize>().unwrap()),
                );
                let (rule, end) = expected.unwrap_or((usize::MAX, item[2].max(start + 1)));
                assert_eq!(item, [rule, start, end], "{case}");
                start = end;
            }
            assert_eq!(items.next(), None, "{case}");
        }
    }
}

#[test]
fn random_lexers_agree_with_logos_and_with_a_naive_lexer() {
    let project = Project::with_dependencies(
        "lexers",
        &format!("{}\nlogos = '0.16'", dependency("automata", "")),
    );
    let profile = std::env::var("PROFILE").unwrap_or("dev".into());
    for cases in Vec::from_iter(seeds::cases(45).map(Case::new)).chunks(60) {
        let functions: String = cases.iter().map(Case::function).collect();
        let calls: String = cases.iter().map(|case| format!("case{}();", case.seed)).collect();
        let fixed = include_str!("program.rs");
        project.write(
            "src/main.rs",
            &format!("#![allow(warnings)]\n{fixed}{functions}fn main() {{ {calls} }}"),
        );
        let output = Command::new(project.build(&profile)).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let mut lines = str::from_utf8(&output.stdout).unwrap().lines();
        cases.iter().for_each(|case| case.check(&mut lines));
    }
}
