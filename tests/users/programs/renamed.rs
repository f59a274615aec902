//! Every macro, through a crate that is not called `automata` here.

#[derive(other::FromCaptures)]
#[pattern("(?<n>[0-9]+)", crate = other)]
struct Number {
    n: u8,
}

#[derive(other::lexer::Tokens)]
#[lexer(crate = other)]
enum Token {
    #[token("a")]
    A,
}

other::assert_equivalent!("a+b", "b+a");
other::assert_subset!("a", "a*");
other::assert_disjoint!("a", "b");

fn main() {
    assert!(other::dfa!("a*").accepts("aa") && other::dfa_match!("a" { "a" => true, _ => false }));
    assert!(other::regex!("(a)").is_match("ba") && other::bytes::regex!("a").is_match(b"ba"));
    assert_eq!(other::lexer::Lexer::<Token>::new("aa").flatten().count(), 2);
    print!("{}", Number::parse("42").unwrap().n);
}
