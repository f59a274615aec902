//! Every spelling of textbook notation, and every refusal.

use automata_core::{Budget, Expr, Nfa, SymbolSet, SyntaxError};

/// Holds `textbook` to the language that regex syntax gives `regex`.
#[track_caller]
fn assert_means(textbook: &str, regex: &str) {
    let budget = Budget::default();
    let dfa = |expr: Expr| {
        Nfa::from_expr(&expr, &SymbolSet::all(), budget).unwrap().determinize(budget).unwrap()
    };
    let ours = dfa(Expr::parse_textbook(textbook, None).unwrap());
    let expected = dfa(Expr::parse_regex(regex).unwrap());
    let difference = ours.counterexample(&expected, budget).unwrap();
    assert!(difference.is_none(), "{textbook} is not {regex}: {difference:?}");
}

#[track_caller]
fn refusal(pattern: &str) -> SyntaxError {
    Expr::parse_textbook(pattern, None).expect_err(pattern)
}

#[test]
fn every_spelling_of_an_operator_has_its_meaning() {
    let spellings: [(&[&str], &str); 11] = [
        (&["a+b", "a|b", "a∪b", " a\t+\nb "], "a|b"),
        (&["ab", "a b", "a·b", "a⋅b", "a∘b"], "ab"),
        (&["a*", "a∗", "a^*", "a^{*}", "a ^ { * }", "a**"], "a*"),
        (&["a^+", "a^{+}", "a⁺"], "a+"),
        (&["a^3", "a^{3}", "a³"], "aaa"),
        (&["a^12", "a^{12}", "a¹²", "a^{3}^{4}"], "a{12}"),
        (&["λ", "Λ", "ε", "ϵ", "()", "", " ", "a^0", "∅*"], ""),
        (&["∅", "{}", "{ }", "a∅"], "[a&&b]"),
        (&["Σ", "∑"], "(?s)."),
        (&["(a+b)&(b+c)", "(a+b)∩(b+c)"], "b"),
        (&["~a", "¬a", "~~~a"], "(?s)|[^a]|..+"),
    ];
    for (patterns, regex) in spellings {
        patterns.iter().for_each(|pattern| assert_means(pattern, regex));
    }
}

#[test]
fn letters_digits_and_listed_punctuation_are_symbols() {
    for word in ["e", "Zß", "жук", "字", "٣7", "σ", "%-_@#/:,;=<>"] {
        assert_means(word, &regex_syntax::escape(word));
    }
}

#[test]
fn a_backslash_makes_punctuation_a_space_or_a_reserved_letter_a_symbol() {
    let punctuation = ('!'..='~').filter(char::is_ascii_punctuation);
    for symbol in punctuation.chain(" λΛεϵΣ∑∅∪·³".chars()) {
        assert_means(&format!("\\{symbol}"), &format!("\\x{{{:X}}}", symbol as u32));
    }
}

#[test]
fn postfix_binds_tightest_then_complement_concatenation_intersection_and_union() {
    assert_means("ab*", "a(b*)");
    assert_means("ab^2", "abb");
    assert_means("~ab", "(?s)(|[^a]|..+)b");
    assert_means("ab&aΣ", "ab");
    assert_means("a+b&c", "a");
    assert_means("a&b+c", "c");
}

#[test]
fn white_space_ends_an_exponent() {
    assert_means("0^3 1", "0001");
    assert_means("0^{3}1", "0001");
    assert_means("0³1", "0001");
    assert_means("a² ³", "a{6}");
}

#[test]
fn regex_habits_are_refused_at_their_place_with_the_fix() {
    let habits = [
        ("a+", "+"),
        ("+a", "+"),
        ("(a+)b", "+"),
        ("a++b", "+"),
        ("a+*", "+"),
        ("(a|b)+c", "+"),
        ("[ab]", "["),
        ("a]", "]"),
        ("a?", "?"),
        ("a.b", "."),
        ("a$", "$"),
        ("!a", "!"),
        ("a{3}", "{"),
        ("^a", "^"),
        (" ^3", "^"),
        ("(^a)", "^"),
        ("a|^b", "^"),
        (r"a\d", r"\d"),
        (r"\1", r"\1"),
    ];
    for (pattern, culprit) in habits {
        let error = refusal(pattern);
        assert_eq!(&pattern[error.span()], culprit, "{error}");
        assert!(error.help().contains("regex(\"…\")"), "{error}");
    }
}

#[test]
fn what_textbooks_disagree_on_is_refused_with_both_readings() {
    for pattern in ["~a*", "¬(ab)^2", "~~a⁺"] {
        assert!(refusal(pattern).message().contains("`~(a*)` or `(~a)*`"));
    }
    for pattern in ["0^31", "a^31 0", "7a^31"] {
        assert_eq!(refusal(pattern).help(), "write `^{31}` or `^{3}1`");
    }
    let with_digit = SymbolSet::from_iter("a1".chars());
    assert!(Expr::parse_textbook("a^31", Some(&with_digit)).is_err());
}

#[test]
fn malformed_patterns_are_refused_with_their_cause() {
    let faults = [
        ("(a", "never closed"),
        ("a)", "closes nothing"),
        (")", "closes nothing"),
        ("*a", "`*` lacks an operand"),
        ("a|", "`|` lacks an operand"),
        ("a&", "`&` lacks an operand"),
        ("a·", "`·` lacks an operand"),
        ("a~", "`~` lacks an operand"),
        ("a^", "an exponent must be"),
        ("a^n", "an exponent must be"),
        ("aⁿ", "an exponent must be"),
        ("a^{3", "an exponent must be"),
        ("a^{1 2}", "an exponent must be"),
        ("a^{4294967296}", "too large"),
        ("a\\", "ends in a backslash"),
        ("a'", "neither a symbol nor an operator"),
    ];
    for (pattern, cause) in faults {
        assert!(refusal(pattern).message().contains(cause), "{}", refusal(pattern));
    }
}

#[test]
fn a_symbol_outside_the_alphabet_is_refused() {
    let error = Expr::parse_textbook("01*2", Some(&SymbolSet::range('0', '1'))).unwrap_err();
    assert_eq!(error.message(), "the symbol `2` is not in the alphabet");
}

#[test]
fn nesting_stops_at_250_levels() {
    let nested = |depth| format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
    assert_means(&nested(250), "a");
    for pattern in [nested(251), "~".repeat(251) + "a", format!("a{}", "*".repeat(251))] {
        assert!(refusal(&pattern).message().contains("nesting limit of 250"));
    }
}

#[test]
fn the_caret_stands_under_the_mistake_after_wide_characters() {
    assert!(refusal("字é?").to_string().contains("\n    字é?\n       ^\n"));
}
