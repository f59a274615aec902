//! A pattern's tree comes in, and clauses go out: sets of literals, such that every match contains
//! a literal of each, once its ASCII letters are in lower case.

use crate::search::frequency::Text;
use crate::tables::bytes::ByteSet;
use automata_common::sorting::{distinct, sort_by_key};
use automata_core::internals::{Node, Repeat, Unit};
use std::sync::OnceLock;

pub(super) type Literal = Vec<u8>;
pub(super) type Clause = Vec<Literal>;

/// The most strings that a class, or a concatenation of choices, is written out as.
const MAX_CLASS: usize = 4;
const MAX_PRODUCT: usize = 16;
/// A literal of this many bytes gains too little from more to be worth multiplying.
const LONG_ENOUGH: usize = 6;
const MAX_COPIES: u32 = 8;
/// `(?i)` puts these with `k` and `s`. Written out, they would double a word's literals at each
/// such letter. A match that uses one contains it, so it joins every clause as a literal instead.
const ODD_CASES: [(char, char); 2] = [('k', '\u{212A}'), ('s', '\u{17F}')];

/// The clauses of a pattern, the rarest first.
pub(super) fn required(node: &Node, unit: Unit) -> Vec<Clause> {
    let mut extractor = Extractor { unit, odd_cases: Vec::new() };
    let mut clauses = extractor.of(node).clauses();
    sort_by_key(&mut clauses, |clause| rate(clause).to_bits());
    for clause in &mut clauses {
        clause.extend(extractor.odd_cases.iter().map(|odd| odd.to_string().into_bytes()));
    }
    clauses
}

/// The share of positions at which ordinary text is likely to have a literal of the clause.
pub(super) fn rate(clause: &[Literal]) -> f32 {
    clause.iter().map(|literal| chance(literal)).sum()
}

pub(super) fn chance(literal: &[u8]) -> f32 {
    static SHARES: OnceLock<[f32; 256]> = OnceLock::new();
    let shares = SHARES.get_or_init(|| {
        std::array::from_fn(|byte| {
            let text = if byte < 128 { Text::Ascii } else { Text::Wide };
            // A text that a set is meant for is rich in the bytes that its patterns name.
            0.02 + text.share(ByteSet::one(byte as u8))
        })
    });
    let (mut chance, mut rest) = (1.0, literal);
    while let [byte, tail @ ..] = rest {
        (chance, rest) = (chance * shares[*byte as usize], tail);
    }
    chance
}

/// What is known of the matches of a node.
enum Known {
    /// Each is one of these.
    Exactly(Clause),
    Containing(Vec<Clause>),
}

impl Known {
    fn clauses(self) -> Vec<Clause> {
        match self {
            Self::Exactly(strings) if strings.iter().any(Vec::is_empty) => Vec::new(),
            Self::Exactly(strings) => vec![strings],
            Self::Containing(clauses) => clauses,
        }
    }
}

struct Extractor {
    unit: Unit,
    odd_cases: Vec<char>,
}

/// A concatenation, as far as it has been read.
struct Sequence {
    /// What its last parts match, which may still grow.
    run: Clause,
    /// The clauses of the parts before those, unless there are no such parts.
    earlier: Option<Vec<Clause>>,
}

impl Sequence {
    fn push(&mut self, part: Known) {
        match part {
            Known::Exactly(ends) if ends.len() == 1 => {
                self.run.iter_mut().for_each(|start| start.extend_from_slice(&ends[0]));
            }
            Known::Exactly(ends) => {
                if self.run.len() * ends.len() > MAX_PRODUCT
                    || self.run.iter().all(|start| start.len() >= LONG_ENOUGH)
                {
                    self.push(Known::Containing(Vec::new()));
                }
                let longer = |start| ends.iter().map(move |end| [start, &end[..]].concat());
                self.run = self.run.iter().map(Vec::as_slice).flat_map(longer).collect();
            }
            Known::Containing(clauses) => {
                let run = Known::Exactly(std::mem::replace(&mut self.run, vec![Vec::new()]));
                self.earlier
                    .get_or_insert_default()
                    .extend(run.clauses().into_iter().chain(clauses));
            }
        }
    }
}

impl Extractor {
    fn of(&mut self, node: &Node) -> Known {
        let mut sequence = Sequence { run: vec![Vec::new()], earlier: None };
        self.append(node, &mut sequence);
        let run = Known::Exactly(sequence.run);
        match sequence.earlier {
            Some(earlier) => Known::Containing([earlier, run.clauses()].concat()),
            None => run,
        }
    }

    fn append(&mut self, node: &Node, sequence: &mut Sequence) {
        let unknown = Known::Containing(Vec::new());
        match node {
            Node::EmptyString | Node::Assert(_) => {}
            Node::Symbol(symbol) => sequence.push(Known::Exactly(vec![self.encode(*symbol)])),
            Node::Set(set) if set.ranges().len() <= 2 * MAX_CLASS && set.len() <= 2 * MAX_CLASS => {
                let mut symbols: Vec<_> = set.iter().map(|s| s.to_ascii_lowercase()).collect();
                for (letter, odd) in ODD_CASES {
                    if symbols.contains(&letter) && symbols.contains(&odd) {
                        symbols.retain(|&symbol| symbol != odd);
                        self.odd_cases.extend((!self.odd_cases.contains(&odd)).then_some(odd));
                    }
                }
                let symbols = distinct(symbols);
                let strings = symbols.iter().map(|&symbol| self.encode(symbol)).collect();
                let is_small = (1..=MAX_CLASS).contains(&symbols.len());
                sequence.push(if is_small { Known::Exactly(strings) } else { unknown });
            }
            Node::Concat(_) | Node::Group(..) => {
                node.children().iter().for_each(|part| self.append(part, sequence));
            }
            Node::Union(branches) => {
                sequence.push(either(branches.iter().map(|branch| self.of(branch)).collect()));
            }
            Node::Repeat(inner, Repeat { min: 0, max: Some(1), .. }) => {
                sequence.push(either(vec![self.of(inner), Known::Exactly(vec![Vec::new()])]));
            }
            Node::Repeat(inner, Repeat { min: min @ 1.., max, .. }) => {
                // Copies of anything larger would multiply at each level of nesting.
                let copies = if inner.children().is_empty() { MAX_COPIES.min(*min) } else { 1 };
                (0..copies).for_each(|_| self.append(inner, sequence));
                if *max != Some(copies) {
                    sequence.push(unknown);
                }
            }
            _ => sequence.push(unknown),
        }
    }

    fn encode(&self, symbol: char) -> Literal {
        match self.unit {
            Unit::Char if !symbol.is_ascii() => symbol.to_string().into_bytes(),
            _ => vec![symbol.to_ascii_lowercase() as u8],
        }
    }
}

fn either(branches: Vec<Known>) -> Known {
    let is_exact = branches.iter().all(|branch| matches!(branch, Known::Exactly(_)));
    let rarest = |branch: Known| match branch {
        Known::Exactly(strings) if is_exact => Some(strings),
        _ => branch.clauses().into_iter().min_by_key(|clause| rate(clause).to_bits()),
    };
    match branches.into_iter().map(rarest).collect::<Option<Vec<_>>>() {
        Some(clauses) if is_exact => Known::Exactly(clauses.concat()),
        clauses => Known::Containing(clauses.iter().map(|clauses| clauses.concat()).collect()),
    }
}
