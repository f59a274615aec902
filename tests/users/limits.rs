//! Input that is too large gets an error that names the limit, and what is merely large builds.

use crate::project::Project;

fn dfa(language: &str) -> String {
    format!("pub static X: automata::Dfa = automata::dfa!({language});")
}

fn regex(pattern: &str) -> String {
    format!("pub static X: automata::Regex = automata::regex!(r\"{pattern}\");")
}

fn nested(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn deep_nesting_is_refused() {
    let project = Project::new("deep");
    for source in [
        dfa(&format!("{:?}", nested("(", "a", ")", 20_000))),
        dfa(&format!("{:?}", nested("~", "a", "", 20_000))),
        dfa(&nested("!", "\"a\"", "", 20_000)),
        // Much deeper brackets overflow the compiler's own stack, before any macro runs.
        dfa(&nested("(", "\"a\"", ")", 500)),
        dfa(&nested("concat!(", "\"a\"", ")", 500)),
        regex(&nested("(", "a", ")", 20_000)),
        regex(&nested("(?=", "a", ")", 10_000)),
        regex(&nested("(?>", "a", ")", 10_000)),
        regex(&nested("[^", "a", "]", 20_000)),
        regex(&nested("", "a", "*", 20_000)),
    ] {
        project.assert_refused(&source, "nesting limit of 250");
    }
}

#[test]
fn long_patterns_are_refused() {
    let project = Project::new("long");
    let pattern = "a".repeat((4 << 20) + 1);
    project.write("src/huge.txt", &pattern.repeat(2));
    for source in [regex(&pattern), dfa(&format!("{pattern:?}")), dfa("include_str!(\"huge.txt\")")]
    {
        project.assert_refused(&source, "length limit of 4 MiB");
    }
}

#[test]
fn costly_constructions_are_refused() {
    let project = Project::new("costly");
    project.assert_refused(&dfa("\"(a+b)*a(a+b)^40\""), "passes the limit of 200000 states");
    project.assert_refused(&dfa("\"(a+λ)^{50000}\""), "passes the work limit");
    project.assert_refused(&regex(&"a".repeat(1_000_001)), "limit of 1000000 symbols");
    project.assert_refused(&dfa("regex(\"((a{999}){999}){999}\")"), "limit of 1000000 symbols");
}

#[test]
fn atomic_groups_whose_guards_grow_too_large_are_refused() {
    let project = Project::new("guards");
    for depth in [8, 40] {
        project
            .assert_refused(&regex(&nested("(?>", "a", "*a|b)", depth)), "passes the work limit");
    }
}

#[test]
fn many_loops_of_optional_symbols_build() {
    let pattern = format!("(?:{})*x", "a?".repeat(990)).repeat(100);
    Project::new("optional").write("src/lib.rs", &regex(&pattern)).cargo("build");
}

#[test]
fn patterns_that_are_costly_just_to_read_are_refused() {
    let project = Project::new("unreadable");
    for pattern in [
        r"\w".repeat(50_000),
        "()".repeat(300_000),
        format!("[{}]", "a".repeat(4_000_000)),
        format!("[{}]", r"\pL\d".repeat(10_000)),
        r"(?i)[\x00-\x{10FFFF}]".repeat(1000),
        r"(?i:\p{Any})".repeat(1000),
        r"(?i)[[^a]b]".repeat(1000),
        (0..100_000).rev().map(|n| format!("(?<n{n}>a)")).collect(),
    ] {
        project.assert_refused(&regex(&pattern), "passes the work limit");
    }
}

#[test]
fn ten_thousand_words_build_in_both_macros() {
    let mut random = fastrand::Rng::with_seed(1);
    let words: Vec<String> =
        (0..10_000).map(|n| (0..4 + n % 7).map(|_| random.lowercase()).collect()).collect();
    let main = r#"fn main() {
        let dfa = automata::dfa!(regex(include_str!("words.txt")));
        let regex = automata::regex!(concat!("<(?:", include_str!("words.txt"), ")>"));
        let count = |end: &str| {
            let words = include_str!("words.txt").split('|').map(|word| format!("{word}{end}"));
            let answers = words.map(|word| (dfa.accepts(&word), regex.is_match(&format!("a <{word}>"))));
            answers.fold((0, 0), |(a, b), (x, y)| (a + x as u32, b + y as u32))
        };
        print!("{:?} {:?}", count(""), count("0"));
    }"#;
    let project = Project::new("words");
    project.write("src/words.txt", &words.join("|")).write("src/main.rs", main);
    assert_eq!(project.cargo("run"), "(10000, 10000) (0, 0)");
}

#[test]
fn large_sets_and_parts_are_refused() {
    let project = Project::new("sets");
    let set = |lines: String| {
        format!("pub static X: automata::RegexSet = automata::regex_set!(lines = {lines:?});")
    };
    project.assert_refused(&set("a\n".repeat(10_001)), "limit of 10000 patterns");
    project
        .assert_refused(&set(("a".repeat(1 << 20) + "\n").repeat(5)), "limit of 4 MiB of patterns");
    project.assert_refused(&set("(?:a{1000}){900}\n".repeat(5)), "limit of 4000000 symbols");
    let chain = |count: usize, copies: usize| {
        let part = |n: usize| format!(", p{} = {:?}", n + 1, format!("(?&p{n})").repeat(copies));
        let parts: String = (0..count).map(part).collect();
        format!(
            "pub static X: automata::Regex = automata::regex!(\"(?&p{count})\", where p0 = \"{}\"{parts});",
            "a".repeat(99)
        )
    };
    project.assert_refused(&chain(60, 2), "length limit of 4 MiB");
    project.assert_refused(&chain(1000, 1), "nesting limit of 250");
}
