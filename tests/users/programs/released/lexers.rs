//! Every attribute, callback, method and trait of lexers.

use crate::guarantees::has_auto_traits;
use crate::types::implements;
use automata::lexer::source::Chunk;
use automata::lexer::{
    Filter, FilterResult, Lexer, Logos, Skip, Source, Span, SpannedIter, Tokens,
};
use std::fmt::Debug;
use std::ops::DerefMut;

#[derive(Clone, Debug, Default, PartialEq)]
struct Fault(usize);

#[derive(Tokens, Debug, PartialEq)]
#[lexer(extras = u8, error(Fault, |lex| Fault(lex.span().start)), subpattern digit = "[0-9]")]
#[lexer(skip " +", skip("\n", |lex| lex.extras += 1), crate = automata::lexer)]
enum Token<'a> {
    #[token("let", ignore(case))]
    Let,
    #[regex("[a-z]+")]
    Name(&'a str),
    #[regex(r"([a-z]+)(?=\()", |lex| lex.group(1), priority = 3)]
    Call(&'a str),
    #[regex(r"(?&digit)+\b", callback = |lex| lex.slice().parse().map_err(|_| Fault(99)))]
    #[token("!", |_| Filter::Emit(0))]
    #[token("?", |_| FilterResult::<u8, Fault>::Error(Fault(7)))]
    Number(u8),
    #[token("(", |_| true)]
    #[token(")", |_| Token::Let)]
    #[regex("#.*", automata::lexer::skip, allow_greedy = true)]
    Open,
}

#[derive(Logos, Debug, PartialEq)]
#[logos(utf8 = false, error = u8, lifetime = none, type T = usize, export_dir = "unused")]
enum Raw<T> {
    #[regex(b"\xFF+", |lex| lex.slice().len())]
    Run(T),
}

/// Rules that are likely mistakes keep their meaning.
#[derive(Tokens, Debug, PartialEq)]
#[lexer(extras = u16, lifetime = 'a)]
enum Doubtful<'a> {
    #[regex("<.*?>")]
    #[regex("(?s)//.*")]
    #[regex("[A-Z]+")]
    Text(&'a str),
    #[regex("DO(?=[A-Z]+=)")]
    #[token("IF", priority = 0)]
    Never,
    #[regex("(a)", |lex| lex.group(2).is_none())]
    Absent,
}

/// The trait may be implemented by hand.
struct Nothing;

impl<'s> Tokens<'s> for Nothing {
    type Extras = ();
    type Source = str;
    type Error = ();

    fn lex(_: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
        None
    }
}

implements!(Lexer<'static, Token<'static>>: Clone, Debug, Iterator);
implements!(SpannedIter<'static, Token<'static>>: Clone, Iterator, DerefMut);
implements!(Skip: Copy, Debug, Eq);
implements!(Filter<u8>: Copy, Debug, Eq);
implements!(FilterResult<u8, u8>: Copy, Debug, Eq);
const _: () = has_auto_traits::<(Lexer<Token>, SpannedIter<Token>, Skip, Filter<u8>)>();
const _: () = assert!(!std::mem::needs_drop::<(Lexer<Token>, SpannedIter<Token>)>());
const _: fn(Filter<u8>, FilterResult<u8, u8>) = |filter, result| {
    let (Filter::Emit(_) | Filter::Skip) = filter;
    let (FilterResult::Emit(_) | FilterResult::Skip | FilterResult::Error(_)) = result;
};

fn tokens() {
    use Token::*;
    let mut lexer = Token::lexer("LET x f(\n1 256!?)% # end");
    let all: Vec<_> = lexer.by_ref().collect();
    assert_eq!(all[..5], [Let, Name("x"), Call("f"), Open, Number(1)].map(Ok));
    assert_eq!(all[5..], [Err(Fault(99)), Ok(Number(0)), Err(Fault(7)), Ok(Let), Err(Fault(17))]);
    assert_eq!(lexer.extras, 1);
    assert!(Raw::lexer(b"\xFF\xFFa").eq([Ok(Raw::Run(2)), Err(0)]));
    let doubtful = ["<a><b>", "DOX", "IF"].map(Doubtful::Text).into_iter();
    let doubtful = doubtful.zip(["<a><b>", "DOX=", "IF"]).chain([(Doubtful::Absent, "a")]);
    for (token, text) in doubtful.chain([(Doubtful::Text("//\n/"), "//\n/")]) {
        assert_eq!(Doubtful::lexer(text).next(), Some(Ok(token)));
    }
}

fn cursors() {
    let mut lexer: Lexer<Token> = Lexer::with_extras("ab cd", 5);
    lexer.next();
    lexer.bump(1);
    let span: Span = lexer.span();
    assert_eq!((span, lexer.range(), lexer.group(0)), (0..3, 0..3, Some("ab ")));
    assert_eq!((lexer.source(), lexer.slice(), lexer.remainder()), ("ab cd", "ab ", "cd"));
    assert_eq!(lexer.clone().spanned().next(), Some((Ok(Token::Name("cd")), 3..5)));
    assert_eq!(lexer.clone().morph::<Doubtful>().extras, 5);
    assert_eq!(lexer.clone().morph_with_extras::<Doubtful>(6).extras, 6);
    assert_eq!(lexer.clone().morph_map_extras::<Doubtful, _>(|_| 7).extras, 7);
    assert!(lexer.morph_default_extras::<Nothing>().next().is_none());
    assert_eq!(Lexer::<Token>::new("a").count() + Token::lexer_with_extras("a", 1).count(), 2);
    assert_eq!(Lexer::<Token>::new_partial("a").next(), None);
    assert_eq!(Lexer::<Token>::partial_with_extras("a b", 0).count(), 1);
}

fn sources() {
    assert_eq!((Source::len("é"), Source::slice(&String::from("ab"), 1..2)), (2, Some("b")));
    assert_eq!(
        (Source::read::<u8>("ab", 1), Source::read(&b"ab"[..], 0)),
        (Some(b'b'), Some(b"ab"))
    );
    assert_eq!((Source::is_boundary("é", 1), Source::find_boundary("é", 1)), (false, 2));
    assert_eq!((<&[u8; 2]>::SIZE, <u8 as Chunk>::from_slice(b"a")), (2, Some(b'a')));
}

pub fn check() {
    tokens();
    cursors();
    sources();
}
