//! Programs for `logos`, each compiled a second time with only its imports changed. Both must print
//! the same.

use std::fmt::Debug;

macro_rules! same {
    ($($test:ident { $($item:item)* })*) => {$(
        #[test]
        #[allow(dead_code, unused_imports, reason = "fields are only printed")]
        fn $test() {
            mod theirs {
                use crate::migration::all;
                use logos::{self as api, Filter, FilterResult, Lexer, Logos, Skip};
                $($item)*
            }
            mod ours {
                use crate::migration::all;
                use automata::lexer::{self as api, Filter, FilterResult, Lexer, Skip, Tokens as Logos};
                $($item)*
            }
            assert_eq!(ours::run(), theirs::run());
        }
    )*};
}

fn all(items: impl Iterator<Item: Debug>) -> String {
    items.map(|item| format!("{item:?}\n")).collect()
}

same! {
    // It has more blocks than are inlined, loops with two ways in, and ways back to either of two rules.
    unfinished_strings_numbers_and_dates_fall_back_alike {
        #[derive(api::Logos, Debug)]
        #[logos(skip " +", skip "--?", skip r"/\*([^*]|\*+[^*/])*\*+/")]
        enum Token<'a> {
            #[token("if")] If,
            #[token("in")] In,
            #[token("e1")] E1,
            #[regex("[a-z][a-z0-9]*(-[a-z]+:)?", priority = 1)] Name(&'a str),
            #[regex("-?[0-9]+")] Integer,
            #[regex(r"-?[0-9]+(\.[0-9]+)?e-?[0-9]+|-?[0-9]+\.[0-9]+")] Real,
            #[regex("-?-?[0-9]{2}-[0-9]{2}:[0-9]{2}")] Date,
            #[regex(r#""([^"\\\n]|\\[n"\\]|\\u[0-9]{2})*""#)] String,
            #[regex(r"'([^'\\]|\\.)*'", |lex| lex.slice().len())] Quoted(usize),
            #[regex("[/*:.]")] Sign,
        }

        pub(super) fn run() -> String {
            let pieces = r#"if|in|e|1|12|12-|12:|-|.|:| |"|"|'|\|\n|\u|\"|é|/*|*/|abcdefghijklmnopq"#;
            let pieces = Vec::from_iter(pieces.split('|'));
            all(crate::seeds::cases(3000).map(|mut rng| {
                let text: String = (0..rng.usize(..30)).map(|_| rng.choice(&pieces).copied().unwrap()).collect();
                format!("{text} {:?}", Vec::from_iter(Token::lexer(&text).spanned()))
            }))
        }
    }

    callbacks_return_every_type {
        #[derive(Clone, Debug, Default, PartialEq)]
        enum Fault { #[default] Unknown, Code(u8), At(usize) }
        impl From<u8> for Fault {
            fn from(code: u8) -> Self { Self::Code(code) }
        }
        fn is_short(lex: &Lexer<'_, Token>) -> bool { lex.slice().len() == 1 }
        fn result<T>(lex: &Lexer<'_, Token>, value: T) -> Result<T, u8> { if is_short(lex) { Ok(value) } else { Err(1) } }
        fn filter<T>(lex: &Lexer<'_, Token>, value: T) -> Filter<T> { if is_short(lex) { Filter::Emit(value) } else { Filter::Skip } }
        fn either<T>(lex: &Lexer<'_, Token>, value: T) -> FilterResult<T, u8> {
            match lex.slice().len() { 1 => FilterResult::Emit(value), 2 => FilterResult::Skip, _ => FilterResult::Error(2) }
        }
        fn count(lex: &mut Lexer<'_, Token>) { lex.extras += 1; }

        #[derive(api::Logos, Debug)]
        #[logos(extras = usize, error(Fault, |lex| Fault::At(lex.span().start)))]
        #[logos(skip(" ", count))]
        #[logos(skip("w+", |_| Skip))]
        #[logos(skip("x+", |lex| result(lex, ())))]
        #[logos(skip("y+", callback = |lex| result(lex, Skip), priority = 9))]
        enum Token {
            #[regex("a+", |lex| lex.extras)]
            #[regex("b+", |lex| is_short(lex).then_some(1))]
            #[regex("c+", |lex| result(lex, 2))]
            #[regex("d+", |lex| filter(lex, 3))]
            #[regex("e+", |lex| either(lex, 4))]
            #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
            Field(usize),
            #[regex("f+", |lex| Some(is_short(lex)))]
            Optional(Option<bool>),
            #[regex("g+", is_short)]
            #[regex("h+", count)]
            #[regex("i+", api::skip)]
            #[regex("j+", |lex| result(lex, Skip))]
            #[regex("k+", |_| Token::Field(5))]
            #[regex("l+", |lex| result(lex, Token::Bare))]
            #[regex("m+", |lex| filter(lex, Token::Bare))]
            #[regex("n+", |lex| either(lex, Token::Bare))]
            #[regex("o+", |lex| result(lex, ()))]
            #[regex("p+", |lex| filter(lex, ()))]
            #[regex("q+", |lex| either(lex, ()))]
            #[regex("r+", priority = 1, callback = |lex| { let short = is_short(lex); short.then_some(()) },)]
            Unit,
            Bare,
        }
        pub(crate) fn run() -> String {
            let runs: String = ('a'..='z').map(|c| format!("{c} {c}{c} {c}{c}{c} ")).collect();
            all(Token::lexer(&(runs + "7 99999999999999999999999")).spanned())
        }
    }

    callbacks_borrow_the_lexer_in_any_way {
        fn refuse<'l>(lex: &'l mut Lexer<'_, Token>) -> Result<(), &'l str> { Err(&lex.extras) }
        fn ignore<L>(_: L) {}
        fn length(lex: &Lexer<'_, Token>) -> usize { lex.slice().len() }

        #[derive(Logos, Debug)]
        #[logos(extras = String, error = String)]
        enum Token {
            #[regex("(a)+", refuse)]
            #[regex("b+", ignore)]
            Unit,
            #[regex("(c)+", length)]
            Length(usize),
        }
        pub(crate) fn run() -> String {
            all(Token::lexer_with_extras("aabcc?", "no".into()))
        }
    }

    priorities_follow_the_shape_of_a_rule {
        #[derive(Logos, Debug)]
        #[logos(skip " ", subpattern digit = "[0-9]", subpattern pair = "(?&digit){2}")]
        enum Token {
            #[regex("[0-9a-zéß]+", ignore(case))] Word,
            #[token("é")] ByBytes,
            #[regex("é+", priority = 3)] ByCharacters,
            #[regex("(?&pair)+")] Pairs,
            #[regex("ab|abc+")] Shortest,
            #[token("abc")] Literal,
            #[token("select", ignore(case))]
            #[token("kiss", ignore(case))]
            #[regex("straße|x\\.", ignore(case))] Folded,
            #[token("Self")] Type,
            #[token("self")] Value,
            #[token("a.*", ignore(case))] Verbatim,
            #[regex("//.*", allow_greedy = true)] Comment,
            #[allow(deprecated)] #[regex("<.+?>")] Lazy,
        }
        pub(crate) fn run() -> String {
            let text = "é éé 1 12 123 ab abc abcc SELECT ſelect \u{212A}iſS kissé STRAẞE X. Self self SELF A.* <a> <b> ?\n// c";
            all(Token::lexer(text).spanned())
        }
    }

    no_comma_follows_an_option_in_parentheses {
        #[derive(Logos, Debug)]
        #[logos(skip(" ") error(u8) type N = u8)]
        enum Token<N> {
            #[token("if", ignore(case) callback = |_| 1)] Keyword(N),
            #[regex("[a-z]", ignore(case) priority = 9, callback = |_| true)] Letter,
            #[regex("[a-z]+")] Name,
        }
        pub(crate) fn run() -> String {
            all(Token::lexer("IF x X xy ?"))
        }
    }

    bytes_need_not_be_utf8 {
        #[derive(Logos, Debug)]
        #[logos(utf8 = false, skip b"\0", subpattern high = b"[\xF8-\xFF]")]
        enum Token<'a> {
            #[token(b"\xCA\xFE")] Magic,
            #[token(b"k\xC0", ignore(case))] Folded,
            #[regex("(?&high)+é")] High(&'a [u8]),
            #[regex(r"\p{Han}+")] Han(&'a [u8]),
        }
        pub(crate) fn run() -> String {
            all(Token::lexer(b"\xCA\xFE\0K\xC0k\xE0\xFF\xF8\xC3\xA9\xE4\xB8\x80\xE4\xB8!\xCA").spanned())
        }
    }

    enums_take_lifetimes_and_types {
        #[derive(Logos, Debug)]
        #[logos(type S = &str, type N = u8, extras = Vec<&'s str>, crate = api)]
        enum Typed<S, N> {
            #[regex("[a-z]+")] Word(S),
            #[regex("[0-9]+", |lex| { lex.extras.push(lex.slice()); lex.slice().parse().ok() })] Number(N),
        }
        #[derive(Logos, Debug)]
        #[logos(lifetime = 'text, extras = &'table [u8])]
        enum Two<'table, 'text> {
            #[regex("[a-z]+")] Word(&'text str),
            #[regex("[0-9]", |lex| lex.extras.first())] Entry(&'table u8),
        }
        #[derive(Logos, Debug)]
        #[logos(lifetime = none)]
        enum Apart<'s> {
            #[regex("[a-z]+", |_| "word")] Word(&'s str),
        }
        #[derive(Logos, Debug)]
        enum Empty {}
        fn slices<'s, T: Logos<'s, Source: api::Source<Slice<'s> = &'s str>, Extras: Default>>(source: &'s T::Source) -> String {
            let mut lexer = T::lexer(source);
            all(std::iter::from_fn(|| lexer.next().map(|_| lexer.slice())))
        }
        pub(crate) fn run() -> String {
            let apart: Vec<Result<Apart<'static>, ()>> = Apart::lexer(&String::from("ab1")).collect();
            all(Typed::lexer("ab12c300")) + &all(Two::lexer_with_extras("ab1", &[7])) + &all(apart.iter())
                + &slices::<Empty>("aé")
        }
    }

    lexers_bump_morph_and_clone {
        #[derive(Logos, Clone, Debug, PartialEq)]
        #[logos(extras = u8)]
        enum Outer {
            #[token("\"")] Quote,
            #[token("#", |lex| lex.bump(lex.remainder().find('\n').unwrap_or(0)))] Comment,
        }
        #[derive(Logos, Debug, PartialEq)]
        #[logos(extras = u32)]
        enum Inner {
            #[token("\"")] Quote,
            #[regex("[^\"]+")] Text,
        }
        pub(crate) fn run() -> String {
            let mut outer = Lexer::<Outer>::with_extras("#é\n\"a b\"#", 3);
            let head = all(outer.by_ref().take(3)) + &format!("{outer:?} {} {}", outer.source(), outer.remainder());
            let inner: [Lexer<'_, Inner>; 4] = [
                outer.clone().morph(),
                outer.clone().morph_with_extras(5),
                outer.clone().morph_map_extras(|extras| u32::from(extras) * 2),
                outer.clone().morph_default_extras(),
            ];
            let mut spanned = outer.spanned();
            spanned.bump(3);
            let overrun = std::panic::catch_unwind(|| Outer::lexer("é").bump(1)).is_err();
            head + &all(inner.into_iter().map(|lexer| (lexer.extras, lexer.span(), all(lexer))))
                + &format!("{overrun} {}", all(spanned.clone()))
        }
    }

    a_partial_lexer_waits_for_what_could_change_a_token {
        #[derive(Logos, Debug)]
        #[logos(skip " +")]
        enum Token {
            #[token("if")] #[token("in")] #[token("for")] Keyword,
            #[regex("[a-z]+")] Name,
            #[token(".")] #[token("...")] #[token(";")] Mark,
        }
        pub(crate) fn run() -> String {
            let text = "if  iffy.. for...;?x";
            all((0..=text.len()).map(|end| {
                let mut lexer = Lexer::<Token>::new_partial(&text[..end]).spanned();
                (all(&mut lexer), lexer.span(), lexer.remainder())
            }))
        }
    }
}

#[test]
fn a_macro_may_supply_the_strings_and_callbacks() {
    use automata::lexer::{Tokens, skip};
    macro_rules! lexer {
        ($($variant:ident $text:literal $callback:expr;)*) => {
            #[derive(Tokens, Debug, PartialEq)]
            enum Token { $(#[regex($text, $callback, priority = 3)] $variant,)* }
        };
    }
    lexer! {
        Byte "[0-9]+" |lex| lex.slice().parse::<u8>().map(drop).map_err(drop);
        Pair "a" |_| Result::<(), ()>::Ok(());
        Blank " " skip;
    }
    assert!(Token::lexer("1 a 256").eq([Ok(Token::Byte), Ok(Token::Pair), Err(())]));
}
