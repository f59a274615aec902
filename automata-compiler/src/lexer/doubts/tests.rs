//! Each check on rules that are mistakes and on their innocent twins, and against brute force.

use super::Doubt;
use crate::lexer::{Rule, compile};
use crate::search::Haystack;
use regex_automata::meta::Regex;

/// The doubt about the first rule, which has the highest priority.
fn doubt_in(source: Haystack, patterns: &[&str]) -> Option<Doubt> {
    let rule = |(number, pattern): (usize, &&str)| Rule {
        priority: patterns.len() - number,
        ..Rule::regex(pattern, source).unwrap()
    };
    let rules = Vec::from_iter(patterns.iter().enumerate().map(rule));
    let doubts = compile(&rules, source).unwrap().doubts;
    doubts.into_iter().find(|(rule, _)| *rule == 0).map(|(_, doubt)| doubt)
}

fn doubt(patterns: &[&str]) -> Option<Doubt> {
    doubt_in(Haystack::Str, patterns)
}

/// Takes a pattern with `«…»` around the place for the caret.
#[track_caller]
fn doubt_at(source: Haystack, marked: &str) -> Doubt {
    let pattern = marked.replace(['«', '»'], "");
    let doubt = doubt_in(source, &[&pattern]).expect(marked);
    let place = marked.find('«').zip(marked.replace('«', "").find('»'));
    assert_eq!(doubt.place_in(&pattern), place.map(|(start, end)| start..end), "{marked}");
    doubt
}

#[test]
fn a_rule_that_is_unfinished_in_more_ways_than_a_lexer_remembers_is_a_doubt() {
    for crowded in ["(?:a{600})+b", "a(?=(?:a{600})*b)"] {
        assert!(matches!(doubt(&[crowded, "a"]), Some(Doubt::Crowded { .. })), "{crowded}");
    }
    for innocent in ["(?:a{100})+b", "ab{600}b*c"] {
        assert_eq!(doubt(&[innocent, "a"]), None, "{innocent}");
    }
}

#[test]
fn ordinary_rules_raise_no_doubt() {
    for pattern in [
        r#""([^"\\]|\\.)*""#,
        r#"(?s)"([^"\\]|\\.)*?""#,
        r#""[^"]*?"[a-z]*"#,
        r#""[^"]*"?"#,
        r"/\*([^*]|\*+[^*/])*\*+/",
        r"/\*([^*]|\*+[^*/])*\**",
        r"(?s)#([^\n\\]|\\.)*",
        r"//.*?\n",
        r"(?m)//.*?$",
        r"//.*?(?=\n)",
        r"[a-z]+?\b",
        r"[a-z]+?(?![a-z])",
        r"[a-z]+?[a-z0-9]*",
        r"\d+?\.\d+",
        r"=|==|a??b",
        r"(?>/\*.*?\*/)",
        r"(?s)<(?>.*?>)",
        r"(?>a+?)b*",
        r"(?s)__END__.*\z",
        r"(?s)'.{1,3}",
        r"(?s).",
        r"[^<]+",
        r"\s+",
    ] {
        for source in [Haystack::Str, Haystack::Bytes] {
            assert_eq!(doubt_in(source, &[pattern]), None, "{pattern}");
        }
    }
}

#[test]
fn a_lazy_repeat_that_would_stop_sooner_is_found() {
    let (text, token) = (r#""/**/*/""#.into(), r#""/**/""#.into());
    assert_eq!(doubt_at(Haystack::Str, r"/\*.«*?»\*/"), Doubt::Lazy { text, token });
    for marked in [
        r"<!--[\s\S]«*?»-->",
        r"[a-z]«+?»",
        r"ab«??»",
        r"a{2,5«}?»",
        r"'[^']*?'.«+?»;[*?]\*?",
        r"/\*.«*?»(?=\*/)",
        r"a«+?»(?=a*b)",
        r"<.«*?»\b",
        r"x(?=y)|<(.«*?»)>",
        r"(?U)<.*>",
    ] {
        assert!(matches!(doubt_at(Haystack::Str, marked), Doubt::Lazy { .. }), "{marked}");
    }
    assert!(matches!(doubt_at(Haystack::Bytes, r"(?-u)\xFF.«*?»\x00"), Doubt::Lazy { .. }));
}

#[test]
fn a_rule_that_nothing_stops_is_found() {
    for source in [Haystack::Str, Haystack::Bytes] {
        assert_eq!(doubt_at(source, "(?s)//.«*»"), Doubt::Endless { start: r#""//""#.into() });
        for marked in [r"#+!(.|\n)«*»", r"(?s)/\*.«*»\*/", r"a|[\s\S]«+»", r"(?s)a.{2«,}»(?=b+)"]
        {
            assert!(matches!(doubt_at(source, marked), Doubt::Endless { .. }), "{marked}");
        }
    }
    assert!(matches!(doubt_at(Haystack::Bytes, "(?s-u)#.«*»"), Doubt::Endless { .. }));
}

#[test]
fn a_rule_that_always_loses_to_a_longer_token_is_found() {
    let (text, token) = (r#""DOA=""#.into(), r#""DOA""#.into());
    assert_eq!(doubt(&["DO(?=[A]+=)", "[A-Z]+"]), Some(Doubt::Outrun { text, token, winner: 1 }));
    let outrun: [&[&str]; 5] = [
        &["DO(?=[A-Z]+=)", "[A-Z]+"],
        &[r"a\B", r"\w+"],
        &["<(?=[<=])", "<<", "<="],
        &["a(?=bc)", "ab(?=c)"],
        &["a(?![^b]|$)", "ab"],
    ];
    for patterns in outrun {
        assert!(matches!(doubt(patterns), Some(Doubt::Outrun { .. })), "{patterns:?}");
    }
    let winning: [&[&str]; 6] = [
        &["DO(?=[A-Z0-9]+=)", "[A-Z]+"],
        &[r"[a-z]+(?= *\()", "[a-z]+"],
        &[r"[0-9]+(?=\.\.)", r"[0-9]+\.[0-9]+"],
        &["<(?=[<=])", "<<"],
        &["a(?=b)", "ab(?=c)"],
        &["a+(?=a)"],
    ];
    for patterns in winning {
        assert_eq!(doubt(patterns), None, "{patterns:?}");
    }
}

#[test]
fn laziness_matters_exactly_where_a_search_shows_it() {
    let texts = (1..7).flat_map(|length| (0..1 << length).map(move |bits| (length, bits)));
    let texts = Vec::from_iter(texts.map(|(length, bits): (u32, u32)| {
        String::from_iter((0..length).map(|at| if bits >> at & 1 == 0 { 'a' } else { 'b' }))
    }));
    let ends = |pattern: &str| {
        let regex = Regex::new(&format!("^{pattern}")).unwrap();
        Vec::from_iter(texts.iter().map(|text| regex.find(text).map(|found| found.end())))
    };
    for body in ["a", "[ab]", "(?:ab|a)", "(?:a|ab)", "(?:a+b)"] {
        for repeat in ["*", "+", "?", "{1,2}"] {
            for tail in ["", "a", "b", "ba", "a*", "[ab]*", "b?", "(?:b|ab)", "$"] {
                let pattern = format!("b{body}{repeat}?{tail}");
                let (lazy, greedy) = (ends(&pattern), ends(&format!("b{body}{repeat}{tail}")));
                let matters = lazy.iter().zip(&greedy).any(|(lazy, greedy)| lazy < greedy);
                assert_eq!(doubt(&[&pattern]).is_some(), matters, "{pattern}");
            }
        }
    }
}

#[test]
fn a_check_that_passes_its_budget_fails_no_build() {
    assert_eq!(doubt(&["[ab]*?a[ab]{12}c"]), None);
}
