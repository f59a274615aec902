//! Classic exercises, with answers that were worked out apart from this code.

use crate::{first_members, json, minimal_states, run};

const CARD: &str = "ab(a+bc)*(bc+ca)";

#[test]
fn expressions_have_their_known_minimal_sizes() {
    let cases = [
        (CARD, "abc", 8),
        ("(ab ∪ aab)*", "ab", 4),
        ("11000(2+3)*", "0123", 7),
        ("(1+01)*(0+λ)", "01", 3),
        ("101(0+1)*", "01", 5),
        ("(0+1)*101", "01", 4),
        ("(0+1)*001(0+1)*", "01", 4),
        ("(0+1(01*0)*1)*", "01", 3),
        ("(aa+bb+(ab+ba)(aa+bb)*(ab+ba))*", "ab", 4),
        ("0^3 1^* 0^4", "01", 9),
        ("c(a+b+c)*c^2", "abcd", 5),
        ("(a+b)*a(a+b)^3", "ab", 16),
        ("(a+b)*a(a+b)^9", "ab", 1024),
    ];
    for (lang, alphabet, states) in cases {
        let info = json(&run(&["info", lang, "--alphabet", alphabet, "--json"]).yes());
        assert_eq!(info["minimal_states"], states, "{lang}");
        assert_eq!(minimal_states(lang), states, "{lang}");
    }
}

#[test]
fn words_are_accepted_and_rejected() {
    let cases = [
        (CARD, "ababcaaca", "baabcab"),
        ("11000(2+3)*", "110002332", "11000211"),
        ("@vending.txt", "baba", "babb"),
        ("@string-labels.txt", "baababaab", "baaab"),
        ("(a*b)*", "ab", "a"),
        ("(ab*)*", "abb", "bb"),
        ("((aa)*)*b*", "aab", "ab"),
        ("ba^0", "b", "ba"),
    ];
    for (lang, member, other) in cases {
        assert_eq!(run(&["accepts", lang, member]).yes(), format!("accept {member}\n"));
        assert_eq!(run(&["accepts", lang, other]).no(), format!("reject {other}\n"));
    }
}

#[test]
fn members_are_listed_and_counted() {
    assert_eq!(first_members(CARD, 5), "abbc abca ababc abaca abaabc");
    assert_eq!(first_members("λ+∅", 5), "λ");
    assert_eq!(run(&["count", CARD, "10"]).yes(), "26\n");
    assert_eq!(run(&["count", CARD, "100"]).yes(), "167242286979696845954\n");
    assert_eq!(run(&["count", "(1+01)*(0+λ)", "10"]).yes(), "144\n");
}

#[test]
fn equal_languages_are_found_equal() {
    let cases = [
        ("(1+01)*(0+λ)", "~((0+1)*00(0+1)*)", "01"),
        ("@string-labels.txt", "(a+b)*(bab+baab)(a+b)*", "ab"),
        ("@ten-to-five.txt", "b+aba*b", "ab"),
        ("@one-mod-three.txt", "a*b(ba*ba*b+a)*", "ab"),
    ];
    for (first, second, alphabet) in cases {
        assert_eq!(run(&["equiv", first, second, "--alphabet", alphabet]).yes(), "equivalent\n");
    }
    assert_eq!(minimal_states("@string-labels.txt"), 5);
}

#[test]
fn different_languages_get_the_shortest_witness() {
    let card = run(&["equiv", CARD, "ab(a+ab)*(bc+ca)"]).no();
    assert_eq!(card, "different\nwitness: ababbc\naccepted_by: second\n");
    let unequal_alphabets = run(&["equiv", "(a+b)*", "a*"]);
    assert_eq!(unequal_alphabets.err, "");
    assert_eq!(unequal_alphabets.no(), "different\nwitness: b\naccepted_by: first\n");
}

#[test]
fn the_working_has_the_known_lines() {
    let cases: [(_, _, &[&str]); 5] = [
        (
            "closure",
            "@closures.txt",
            &["E(q0) = {q0,q1,q2,q3}", "E(q1) = {q1,q2,q3}", "E(q4) = {q3,q4}"],
        ),
        ("closure", "@empty-moves.txt", &["E(A) = {A}", "E(E) = {B,C,D,E}"]),
        ("subset", "@closures.txt", &["5 reachable subsets:"]),
        ("partition", "@ten-to-five.txt", &["≡2  {q0} {q1} {q2} {q3,q4,q6,q7,q9} {q5,q8}"]),
        ("marking", "@marking.txt", &["Classes: {q0} {q1,q3} {q2} {q4}"]),
    ];
    for (kind, file, lines) in cases {
        let working = run(&["steps", kind, file]).yes();
        assert!(lines.iter().all(|known| working.lines().any(|line| line == *known)), "{working}");
    }
}

#[test]
fn the_subset_construction_finds_ten_subsets() {
    let working = run(&["steps", "subset", "@subsets.txt"]).yes();
    let rows = working.lines().skip(2).map(|row| row.split_whitespace().nth_back(2).unwrap());
    let known = "{1} {1,2,3,4,5} {4,5} {3,4,5} {5} {4} {2,5} ∅ {3,5} {2}";
    let sorted = |mut subsets: Vec<&str>| {
        subsets.sort_unstable();
        subsets.join(" ")
    };
    assert_eq!(sorted(rows.collect()), sorted(known.split(' ').collect()));
}

#[test]
fn both_ways_to_an_expression_keep_the_language() {
    for kind in ["elimination", "kleene"] {
        let working = run(&["steps", kind, "@one-mod-three.txt"]).yes();
        let (_, expression) = working.trim_end().rsplit_once("Expression: ").unwrap();
        assert!(expression.chars().count() <= 20, "{expression}");
        run(&["equiv", expression, "a*b(ba*ba*b+a)*"]).yes();
    }
}

#[test]
fn binary_multiples_of_m_times_two_to_the_k_need_m_plus_k_states() {
    for (m, k) in [(3, 0), (3, 2), (5, 1), (1, 3)] {
        let n = m << k;
        let row = |r: usize| format!("r{r} r{} r{}\n", 2 * r % n, (2 * r + 1) % n);
        let table = format!("0 1\n->* {}", (0..n).map(row).collect::<String>());
        let info = json(&crate::pipe(table, &["info", "@-", "--json"]).yes());
        assert_eq!(info["minimal_states"], m + k);
    }
}

#[test]
fn the_river_is_crossed_in_two_shortest_ways() {
    assert_eq!(first_members("@river.txt", 2), "gmcgwmg gmwgcmg");
    assert_eq!(run(&["count", "@river.txt", "7"]).yes(), "2\n");
}
