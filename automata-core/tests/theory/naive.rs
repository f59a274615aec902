//! Membership straight from the definitions, sharing no code with the library.

use automata_core::{Machine, Reads};
use fastrand::Rng;
use std::collections::BTreeSet;
use std::fmt;
use std::rc::Rc;

/// A textbook expression over ASCII symbols. It prints with all its parentheses.
pub(crate) enum Naive {
    /// A symbol, `λ`, `∅` or `Σ`.
    Leaf(char),
    /// `*`, `⁺`, `²`, `⁰` or `~`.
    Unary(char, Rc<Naive>),
    /// `+`, `·` or `&`.
    Binary(Rc<Naive>, char, Rc<Naive>),
}

use Naive::{Binary, Leaf, Unary};

const LEAVES: [char; 5] = ['a', 'b', 'λ', '∅', 'Σ'];
const BINARY: [char; 3] = ['+', '·', '&'];

impl Naive {
    pub(crate) fn matches(&self, word: &str) -> bool {
        let cuts = |from| (from..=word.len()).map(|at| word.split_at(at));
        match self {
            Leaf('λ') | Unary('⁰', _) => word.is_empty(),
            Leaf('∅') => false,
            Leaf('Σ') => word.len() == 1,
            Leaf(symbol) => word.chars().eq([*symbol]),
            Unary('~', r) => !r.matches(word),
            Unary('²', r) => cuts(0).any(|(u, v)| r.matches(u) && r.matches(v)),
            Unary('*', _) if word.is_empty() => true,
            Unary(_, r) => r.matches(word) || cuts(1).any(|(u, v)| r.matches(u) && self.matches(v)),
            Binary(r, '+', s) => r.matches(word) || s.matches(word),
            Binary(r, '&', s) => r.matches(word) && s.matches(word),
            Binary(r, _, s) => cuts(0).any(|(u, v)| r.matches(u) && s.matches(v)),
        }
    }

    /// Every expression of at most `most` nodes, with star and complement for unary operators.
    pub(crate) fn all(most: usize) -> Vec<Rc<Naive>> {
        let mut by_size = vec![Vec::new(), LEAVES.map(|leaf| Rc::new(Leaf(leaf))).to_vec()];
        for size in 2..=most {
            let mut all = Vec::new();
            for r in &by_size[size - 1] {
                all.extend(['*', '~'].map(|sign| Rc::new(Unary(sign, r.clone()))));
            }
            for left in 1..size - 1 {
                for r in &by_size[left] {
                    for s in &by_size[size - 1 - left] {
                        all.extend(BINARY.map(|sign| Rc::new(Binary(r.clone(), sign, s.clone()))));
                    }
                }
            }
            by_size.push(all);
        }
        by_size.concat()
    }

    /// An expression of `size` nodes, which leans to symbols, union and concatenation.
    pub(crate) fn random(rng: &mut Rng, size: usize) -> Rc<Naive> {
        let mut pick = |choices: &str| rng.choice(Vec::from_iter(choices.chars())).unwrap();
        let (leaf, unary, binary) = (pick("aaaabbbbλ∅Σ"), pick("****⁺⁺²²⁰~~"), pick("+++····&"));
        Rc::new(if size == 1 {
            Leaf(leaf)
        } else if size == 2 || rng.u8(..4) == 0 {
            Unary(unary, Self::random(rng, size - 1))
        } else {
            let left = rng.usize(1..size - 1);
            Binary(Self::random(rng, left), binary, Self::random(rng, size - 1 - left))
        })
    }
}

impl fmt::Display for Naive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Leaf(leaf) => write!(f, "{leaf}"),
            Unary('~', r) => write!(f, "(~{r})"),
            Unary(sign, r) => write!(f, "({r}{sign})"),
            Binary(r, sign, s) => write!(f, "({r}{sign}{s})"),
        }
    }
}

/// What is left of `input` after a move.
pub(crate) fn after<'w>(reads: &Reads, input: &'w str) -> Option<&'w str> {
    match reads {
        Reads::Word(word) => input.strip_prefix(word.as_str()),
        Reads::AnyOf(symbols) => symbols.iter().find_map(|symbol| input.strip_prefix(symbol)),
    }
}

/// Applies every move to every configuration until nothing new turns up.
pub(crate) fn accepts(machine: &Machine, word: &str) -> bool {
    let mut reached = BTreeSet::from([(machine.start(), word)]);
    loop {
        let known = reached.clone();
        for &(state, unread) in &known {
            let moves = machine.transitions().iter().filter(|t| t.from == state);
            reached.extend(moves.filter_map(|t| Some((t.to, after(&t.reads, unread)?))));
        }
        if reached.len() == known.len() {
            return known.iter().any(|&(q, unread)| unread.is_empty() && machine.is_accepting(q));
        }
    }
}
