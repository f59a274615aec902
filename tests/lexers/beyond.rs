//! What `logos` does not do.

use automata::lexer::{Lexer, Tokens};

/// Each token or error, with its text.
fn tokens<'s, T: Tokens<'s, Source = str, Extras = (), Error = ()>>(
    text: &'s str,
) -> Vec<(Option<T>, &'s str)> {
    T::lexer(text).spanned().map(|(token, span)| (token.ok(), &text[span])).collect()
}

#[test]
fn a_word_boundary_sees_unicode() {
    #[derive(Tokens, Debug, PartialEq)]
    enum Token {
        #[regex(r"if\b")]
        If,
        #[regex("(?s).", priority = 0)]
        Other,
    }
    use Token::{If, Other};
    assert_eq!(tokens("if→if"), [(Some(If), "if"), (Some(Other), "→"), (Some(If), "if")]);
    assert_eq!(tokens("ifé"), ["i", "f", "é"].map(|text| (Some(Other), text)));
    assert_eq!(Lexer::<Token>::new_partial("if").next(), None);
}

#[test]
fn a_rule_may_start_at_a_line_or_a_word() {
    #[derive(Tokens, Debug, PartialEq)]
    #[lexer(skip "[ \n]")]
    enum Token<'a> {
        #[regex(r"(?m)^#([a-z]+)", |lex| lex.group(1))]
        #[regex(r"\A(!)|!(!)", |lex| lex.group(2).or(lex.group(1)))]
        #[regex(r"\b(x)|(x)y?", |lex| lex.group(1), priority = 3)]
        Found(&'a str),
        #[regex(r"(?m)^ +", priority = 3)]
        Indent,
        #[regex(r"\b[0-9]++(?!px)")]
        Number,
        #[regex(r"\S", priority = 0)]
        Other,
    }
    use Token::{Found, Indent, Number, Other};
    let kinds = |text| Vec::from_iter(tokens::<Token<'_>>(text).into_iter().map(|token| token.0));
    assert_eq!(kinds("#if\n#do #a"), [Found("if"), Found("do"), Other, Other].map(Some));
    assert_eq!(kinds("  a  a\n  a"), [Indent, Other, Other, Indent, Other].map(Some));
    assert_eq!(kinds("!a!"), [Found("!"), Other, Other].map(Some));
    assert_eq!(
        kinds("x→xéx"),
        [Some(Found("x")), Some(Other), Some(Found("x")), Some(Other), None]
    );
    assert_eq!(
        kinds("12 é1 →1 1p"),
        [Number, Other, Other, Other, Number, Number, Other].map(Some)
    );
}

/// Each of these would take billions of steps if every token read to the end.
#[test]
fn a_text_of_unfinished_tokens_lexes_in_linear_time() {
    #[derive(Tokens, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
        #[regex(r#""([^"\\]|\\.)*""#)]
        #[regex("(xyz)+!")]
        Whole,
        #[regex("a(?=a*b)", priority = 3)]
        Head,
        #[regex(r#"[/*"\\axyz]"#)]
        Other,
    }
    #[derive(Tokens)]
    enum Any {
        #[regex(".")]
        Symbol,
    }
    const COPIES: usize = 50_000;
    let count = |piece: &str, last: &str, kind: Token| {
        let (text, kind) = (piece.repeat(COPIES) + last, Ok(kind));
        Token::lexer(&text).filter(|token| *token == kind).count()
    };
    assert_eq!(count("/* \"\" ", "", Token::Whole), COPIES);
    assert_eq!(count("\"\\", "", Token::Other), 2 * COPIES);
    assert_eq!(count("xyz", "x!", Token::Other), 3 * COPIES + 1);
    assert_eq!([count("a", "", Token::Head), count("a", "b", Token::Head)], [0, COPIES]);

    let text = "/* ".repeat(COPIES);
    let mut lexer = Token::lexer(&text);
    for _ in 0..COPIES {
        assert_eq!(lexer.next(), Some(Ok(Token::Other)));
        let mut other = lexer.clone().morph::<Any>();
        assert_eq!((other.next().is_some(), other.slice()), (true, "*"));
        lexer = other.morph();
    }
}

#[test]
fn a_token_may_end_with_look_ahead() {
    #[derive(Tokens, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token<'a> {
        #[regex(r"[0-9]+")]
        Integer,
        #[regex(r"[0-9]+\.(?:[0-9]+|(?![.a-z]))")]
        Real,
        #[regex(r"\.\.?|\(")]
        Mark,
        // These two have one priority, but never match in the same place.
        #[regex(r"([a-z])[a-z]*(?= *\((?!\.))", |lex| lex.group(1))]
        Call(&'a str),
        #[regex(r"[a-z]+(?! *\((?!\.))")]
        Name,
    }
    use Token::{Call, Integer, Mark, Name, Real};
    let expected = [
        (Real, "1."),
        (Real, "1.5"),
        (Integer, "1"),
        (Mark, ".."),
        (Integer, "2"),
        (Mark, "."),
        (Call("m"), "max"),
        (Mark, "("),
        (Name, "of"),
        (Mark, "("),
        (Mark, "."),
        (Real, "3."),
    ];
    assert_eq!(
        tokens("1. 1.5 1..2.max  (of(.3."),
        expected.map(|(token, text)| (Some(token), text))
    );
    assert_eq!(Lexer::<Token<'_>>::new_partial("max  (").next(), None);
}

#[test]
fn a_token_that_could_end_anywhere_looks_ahead_in_linear_time() {
    #[derive(Tokens, Debug, PartialEq)]
    enum Token {
        #[regex("a+(?=(?:aaa)*;)")]
        Head,
        #[regex("b+(?=b{70};)")]
        Crowded,
        #[regex("c+(?=cc(?:ccc)*;)")]
        Short,
    }
    let first = |text: &str| Token::lexer(text).spanned().next().unwrap();
    // A look-ahead from each letter to the end would take billions of steps.
    let [a, b, c] =
        [("a", 100_000), ("b", 200), ("c", 100_000)].map(|(letter, n)| letter.repeat(n));
    assert_eq!(first(&a), (Err(()), 0..100_000));
    assert_eq!(first(&(a + ";")), (Ok(Token::Head), 0..100_000));
    assert_eq!(first(&(b + ";")), (Ok(Token::Crowded), 0..130));
    assert_eq!(first(&(c + ";")), (Ok(Token::Short), 0..99_998));
}

#[test]
fn an_atomic_group_gives_nothing_back_to_make_a_token() {
    #[derive(Tokens, Debug, PartialEq)]
    #[lexer(skip " ", skip r"(?>/\*.*?\*/)")]
    enum Token<'a> {
        #[regex(r#""(?>[^"\\]++|\\.)*+""#)]
        Text,
        #[regex("([0-9]++)(?!px)", |lex| lex.group(1))]
        Number(&'a str),
        #[regex("(?:(?>a*?)(b)|(ab))", |lex| lex.group(2))]
        Second(&'a str),
        #[regex("[0-9px]", priority = 0)]
        Other,
    }
    use Token::{Number, Other, Second, Text};
    assert_eq!(tokens(r#"/* a */ "\"" /* b */"#), [(Some(Text), r#""\"""#)]);
    assert_eq!(tokens("12 ab"), [(Some(Number("12")), "12"), (Some(Second("ab")), "ab")]);
    assert_eq!(tokens("12px"), ["1", "2", "p", "x"].map(|text| (Some(Other), text)));
}

#[test]
fn a_greedy_dot_needs_no_permission() {
    #[derive(Tokens, Debug, PartialEq)]
    #[lexer(skip "//.*", skip "\n")]
    enum Token {
        #[regex("#.+")]
        Directive,
    }
    assert_eq!(tokens("// a\n#b c\n//"), [(Some(Token::Directive), "#b c")]);
}

#[test]
fn a_callback_reads_the_groups_of_its_own_rule() {
    type Groups<'a> = [Option<&'a str>; 4];
    fn groups<'a>(lex: &mut Lexer<'a, Token<'a>>) -> Groups<'a> {
        [0, 1, 2, 3].map(|number| lex.group(number))
    }
    #[derive(Tokens, Debug, PartialEq)]
    #[lexer(skip " ", subpattern digits = "([0-9]+)")]
    enum Token<'a> {
        #[regex(r"(?&digits)(?:\.(?&digits))?", groups)]
        #[regex("(a|ab)(c|bcd)?", |lex| groups(lex))]
        #[regex(r"(x)\b|(x)\B", groups)]
        #[regex("(é)(q)", |lex| { lex.bump(1); groups(lex) }, ignore(case))]
        #[regex("-", groups)]
        Found(Groups<'a>),
    }
    let mut lexer = Token::lexer("1 1.50 ab abcd xx ÉQ!-");
    let found = Vec::from_iter(lexer.by_ref().map(|token| match token.unwrap() {
        Token::Found(groups) => groups.map(|group| group.unwrap_or("_")).join(" "),
    }));
    let expected = [
        "1 1 _ _",
        "1.50 1 50 _",
        "ab ab _ _",
        "abcd a bcd _",
        "x _ x _",
        "x x _ _",
        "ÉQ É Q _",
        "- _ _ _",
    ];
    assert_eq!(found, expected);
    assert_eq!(lexer.group(1), None);
}

#[test]
fn a_rule_may_have_any_number_of_groups() {
    #[derive(Tokens, Debug, PartialEq)]
    #[lexer(subpattern four = "(.)(.)(.)(.)", subpattern sixteen = "(?&four)(?&four)(?&four)(?&four)")]
    enum Token {
        #[regex(r"((?&sixteen))(?&sixteen)(!)?\b", |lex| Vec::from_iter((1..37).map(|n| lex.group(n).unwrap_or("_"))).concat())]
        Groups(String),
    }
    let (first, second) = ("abcdefghijklmnop", "ABCDEFGHIJKLMNOP");
    let expected = Some(Ok(Token::Groups(format!("{first}{first}{second}___"))));
    for after in ["", " "] {
        assert_eq!(Token::lexer(&format!("{first}{second}{after}")).next(), expected);
    }
}

#[test]
fn groups_of_bytes_are_bytes() {
    #[derive(Tokens, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Token<'a> {
        #[regex(br"\xFF([^\x00]*)\x00$", |lex| lex.group(1))]
        Frame(&'a [u8]),
    }
    assert_eq!(Token::lexer(b"\xFF\xFEa\0").next(), Some(Ok(Token::Frame(b"\xFEa"))));
}

#[test]
fn groups_of_bytes_see_the_whole_character_after_a_word_boundary() {
    #[derive(Tokens, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Token<'a> {
        #[regex(r"(-)\b", |lex| lex.group(1))]
        #[regex(r"(a)\B", |lex| lex.group(1))]
        #[regex(r"(b)\b", |lex| lex.group(1))]
        Found(&'a [u8]),
    }
    for text in
        ["-é".as_bytes(), "a語".as_bytes(), "b→".as_bytes(), b"b\xC3", b"b\xFFa", b"-a", b"b"]
    {
        assert_eq!(Token::lexer(text).next(), Some(Ok(Token::Found(&text[..1]))));
    }
}

#[test]
fn a_callback_that_reads_on_leaves_its_groups_behind() {
    #[derive(Tokens, Debug, PartialEq)]
    enum Token<'a> {
        #[regex("(a)", |lex| lex.next().unwrap())]
        Prefix,
        #[allow(deprecated, reason = "it asks for a group that only the outer rule has")]
        #[token("b", |lex| [lex.group(0), lex.group(1)])]
        Inner([Option<&'a str>; 2]),
    }
    assert_eq!(Token::lexer("ab").next(), Some(Ok(Token::Inner([Some("b"), None]))));
}

#[test]
fn a_token_of_100_mb_lexes_on_a_stack_of_64_kib() {
    #[derive(Tokens, Debug, PartialEq)]
    enum Token {
        #[regex(r#""([^"\\]|\\.)*""#)]
        String,
        #[regex("(ab)+")]
        Pairs,
        // More states than become direct code, so the stack frame is as large as it gets.
        #[regex("[01]*1[01]{10}")]
        Bits,
        #[token(" ", automata::lexer::skip)]
        Blank,
    }
    let string = format!("\"{}\"", format!("{}\\n", "é".repeat(499)).repeat(100_000));
    let texts = [
        (string, Token::String),
        ("ab".repeat(1 << 20), Token::Pairs),
        ("110".repeat(1 << 16), Token::Bits),
        (" ".repeat(1 << 20) + "ab", Token::Pairs),
    ];
    let lex = move || {
        for (text, token) in texts {
            assert_eq!(tokens(&text), [(Some(token), text.trim_start())]);
        }
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(lex).unwrap().join().unwrap();
}
