//! Whatever `to_table` writes, `parse_table` reads back whole and with no warning, now and in later releases.

#![cfg(feature = "theory")]

use automata_core::{Machine, Reads, StateId, SymbolSet};
use fastrand::Rng;
use std::collections::BTreeSet;

/// Pieces of names and labels, chosen to collide with the notation.
const PIECES: &[&str] = &[
    "p",
    "q",
    "Q",
    "0",
    "1",
    "n",
    "u",
    " ",
    "\t",
    "\n",
    "\r",
    ",",
    ";",
    "|",
    "\"",
    "'",
    "`",
    "$",
    "\\",
    "-",
    "--",
    "->",
    ">",
    "→",
    "*",
    "∗",
    "ε",
    "λ",
    "∅",
    "—",
    "{",
    "}",
    "{}",
    "{p}",
    "{p,q}",
    "(p,q)",
    "[",
    "]",
    "(",
    ")",
    "^",
    "=",
    ":",
    "+",
    "δ",
    "state",
    "\0",
    "\u{a0}",
    "\u{301}",
    "\u{feff}",
    "\u{fffd}",
    "\u{2028}",
    "\u{10ffff}",
    "語",
    "eps",
    "Final",
    "F",
    "#",
    "//",
    "%",
    "Φ",
    "∈",
    "𝜀",
    "Σ",
    "│",
    "⇒",
    "←",
    "&",
    "/",
    "9",
    "other",
    "e",
    "_",
    "final",
    "(start)",
];

fn text(rng: &mut Rng) -> String {
    let length = rng.choice([0, 1, 1, 1, 1, 2, 2, 3]).unwrap();
    (0..length).map(|_| PIECES[rng.usize(..PIECES.len())]).collect()
}

fn random_machine(rng: &mut Rng) -> Machine {
    let mut names: Vec<_> =
        (0..rng.usize(1..6)).map(|_| text(rng)).collect::<BTreeSet<_>>().into_iter().collect();
    rng.shuffle(&mut names);
    let mut sigma: SymbolSet = text(rng).chars().collect();
    let mut moves = Vec::new();
    let name = |rng: &mut Rng| names[rng.usize(..names.len())].as_str();
    for _ in 0..rng.usize(..4) {
        let word = text(rng);
        let symbols: SymbolSet = word.chars().collect();
        let (reads, symbols) = match rng.u8(..6) {
            0 if symbols.len() != 1 => (symbols.clone().into(), symbols),
            1 => {
                let others = SymbolSet::all().difference(&symbols);
                (others.clone().into(), others)
            }
            _ => (Reads::Word(word), symbols),
        };
        sigma = sigma.union(&symbols);
        moves.extend((0..rng.usize(..6)).map(|_| (name(rng), reads.clone(), name(rng))));
    }
    let (start, finals) = (name(rng), (0..rng.usize(..3)).map(|_| name(rng)).collect::<Vec<_>>());
    Machine::new(names.iter().map(String::as_str), sigma, moves, start, finals).unwrap()
}

fn states(machine: &Machine) -> Vec<(&str, bool, bool)> {
    let describe = |s| (machine.name(s), s == machine.start(), machine.is_accepting(s));
    machine.states().map(describe).collect()
}

fn moves(machine: &Machine) -> BTreeSet<(StateId, &Reads, StateId)> {
    machine.transitions().iter().map(|t| (t.from, &t.reads, t.to)).collect()
}

fn assert_reads_as(table: &str, machine: &Machine) {
    let (read, warnings) =
        Machine::read_table(table).unwrap_or_else(|error| panic!("{table}\n{error}"));
    assert_eq!(warnings, [], "\n{table}");
    assert_eq!(states(&read), states(machine), "\n{table}");
    assert_eq!(moves(&read), moves(machine), "\n{table}");
    assert_eq!(read.sigma(), machine.sigma(), "\n{table}");
}

#[test]
fn random_machines_with_awkward_names_and_symbols_survive() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..10_000 {
        let machine = random_machine(&mut rng);
        assert_reads_as(&machine.to_table(), &machine);
    }
}

/// People keep such files, so this text may gain companions but must never change.
#[test]
fn the_escapes_of_saved_tables_keep_their_meaning() {
    let saved = r#"
                   \n  \u{20}  \,  \ε       a\-b      [0-9]  [^\n\u{20}\,\-0-9abε]  ε
-> no\u{20}coin    \-  -       -   -        -         -      -                      {\u{}, \u{2a}x}
   \-              -   \u{}    -   -        -         -      -                      -
   \u{}            -   -       ∅   -        -         -      -                      -
   ∅               -   -       -   \u{2a}x  -         -      -                      -
 * \u{2a}x         -   -       -   -        \"a\,b\"  -      -                      -
   \"a\,b\"        -   -       -   -        -         {p,q}  -                      -
   {p,q}           -   -       -   -        -         -      {p,q}                  -
"#;
    let others = SymbolSet::all().difference(&"\n ,-0123456789abε".chars().collect());
    let moves: [(_, Reads, _); 9] = [
        ("no coin", "\n".into(), "-"),
        ("no coin", "".into(), ""),
        ("no coin", "".into(), "*x"),
        ("-", " ".into(), ""),
        ("", ",".into(), "∅"),
        ("∅", "ε".into(), "*x"),
        ("*x", "a-b".into(), "\"a,b\""),
        ("\"a,b\"", SymbolSet::range('0', '9').into(), "{p,q}"),
        ("{p,q}", others.into(), "{p,q}"),
    ];
    let names = ["no coin", "-", "", "∅", "*x", "\"a,b\"", "{p,q}"];
    let machine = Machine::new(names, SymbolSet::all(), moves, "no coin", ["*x"]).unwrap();
    assert_reads_as(saved, &machine);
    let written = machine.to_table();
    assert!(written.split_whitespace().eq(saved.split_whitespace()), "{written}");
}
