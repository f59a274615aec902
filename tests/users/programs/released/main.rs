//! A program against the whole public interface of every release. It may never be edited to make it
//! compile or pass: whatever breaks it breaks someone's program too.

#![allow(dead_code, deprecated)]

mod guarantees;
mod lexers;
mod patterns;
mod search;
mod sets;
mod signatures;
mod types;

use automata::{Dfa, FromCaptures, ParseError, Rejected, Stream, dfa, dfa_match};
use automata::{assert_disjoint, assert_equivalent, assert_subset};
use automata_core::{Budget, Expr, Grammar, Linearity, Machine, Nfa, SymbolSet};

assert_equivalent!("(1+01)*(0+λ)", !"(0+1)*00(0+1)*", alphabet = "01", max_states = 100);
assert_equivalent!("a∪b·c⋅d∘e^*f^{*}g∗h^+i⁺j^2k³ΛεϵΣ&¬∅∩~{}()", regex("(?s)a|bcde*f*g*h+i+jjkkk."));
assert_equivalent!(r"%-_@#/:,;=<>\+\ \λ", regex(r"%-_@#/:,;=<>\+ λ"));
assert_equivalent!("L = 0 U 1 + eps + Φ + Ø", regex("L=0U1|eps|Φ|Ø"));
assert_subset!(include_str!("pattern.txt"), regex(concat!("[a", "b]*")));
assert_disjoint!(env!("CARGO_PKG_NAME"), "a");

const CARD: Dfa = dfa!("ab(a+bc)*(bc+ca)", engine = "match");
const STATES: usize = CARD.state_count();
const _: () = assert!(CARD.accepts_const(b"abbc"));
const _: () = {
    let mut stream: Stream = CARD.stream();
    stream.reset();
    assert!(!stream.is_accepting() && !stream.is_dead());
};
static NAME: Dfa = dfa!((regex("[a-z]+") - regex("if") | "0") & !"x", engine = "auto");
static ODD: Dfa = dfa!(table(
    "An odd number of ones
              0     1
     -> even  even  odd
      * odd   odd   even"
));

#[derive(FromCaptures, Debug, PartialEq)]
#[pattern(r"(?<name>\w+)(?::(?<port>\d+))?")]
struct Host<'a> {
    name: &'a str,
    port: Option<u16>,
}

#[derive(FromCaptures, Debug, PartialEq)]
#[pattern(r"(\d+),(\w+)", crate = automata)]
struct Pair(u8, String);

impl Pair {
    // The derive adds `parse` and no other method.
    fn find() {}
    fn find_iter() {}
}

fn languages() {
    assert_eq!(STATES, 7);
    assert!(NAME.accepts("iffy") && NAME.accepts(b"0") && !NAME.accepts(String::from("if")));
    assert!(ODD.accepts_reader(&b"0111"[..]).unwrap());
    let rejected: Rejected = CARD.check("abx").unwrap_err();
    assert_eq!(rejected.offset(), 2);
    let mut stream = CARD.stream();
    stream.feed("ab");
    stream.feed(b"ca");
    assert!(stream.is_accepting());
    assert_eq!(dfa_match!(b"if" { regex("if") => 1, "Σ" => 2, _ => 3 }, max_states = 50), 1);
    assert!(dfa_match!("a" { "λ" => false, "Σ^+" => true }));
}

fn records() {
    assert_eq!(Host::parse("a:80"), Ok(Host { name: "a", port: Some(80) }));
    assert_eq!(Pair::parse("1,b"), Ok(Pair(1, "b".into())));
    let error: ParseError = Host::parse("a:99999").unwrap_err();
    assert_eq!(error.field(), Some("port"));
}

fn theory() -> Result<(), Box<dyn std::error::Error>> {
    let budget = Budget::default();
    let expr = Expr::parse_textbook("a*b", None)?;
    let dfa = Nfa::from_expr(&expr, &SymbolSet::all(), budget)?.determinize(budget)?;
    let machines = [
        Machine::parse_table("δ,a,b\n-> p,p,q\n* q,,")?,
        Grammar::parse("S -> aS | b")?.to_machine(),
    ];
    for machine in machines {
        let grammar = machine.to_grammar(Linearity::Left, budget)?.to_string();
        let again = Machine::parse_table(&Grammar::parse(&grammar)?.to_machine().to_table())?;
        assert_eq!(again.to_nfa(budget)?.determinize(budget)?.counterexample(&dfa, budget)?, None);
    }
    assert_eq!(dfa.count_words(5, budget)?, automata_core::BigUint::from(1u8));
    Ok(())
}

fn main() {
    languages();
    records();
    theory().unwrap();
    search::text::check();
    search::bytes::check();
    sets::text::check();
    sets::bytes::check();
    guarantees::text::check();
    guarantees::bytes::check();
    patterns::check();
    lexers::check();
    print!("kept");
}
