//! The slow, obvious twin of every engine: it tries a pattern's matches in order, by recursion over
//! the tree. And random patterns with look-around, to put to it.

use automata_core::internals::{Node, Repeat, Side, Unit, look, regex};
use fastrand::Rng;
use std::cell::{Cell, RefCell};
use std::format;
use std::string::String;
use std::vec::Vec;

type Groups = Vec<Option<(usize, usize)>>;
/// What is left to match, from a position.
type Rest<'a> = &'a dyn Fn(usize) -> bool;

pub(crate) struct Twin {
    node: Node,
    groups: usize,
}

struct Search<'a> {
    text: &'a str,
    groups: RefCell<Groups>,
    fuel: Cell<u32>,
}

impl Twin {
    /// `None` if a loop can be empty, since backtrackers and automata rank those differently.
    pub(crate) fn new(pattern: &str) -> Option<Self> {
        let node = regex::translate(&regex::parse(pattern, Unit::Char).unwrap(), Unit::Char);
        let mut has_empty_loop = false;
        node.walk(&mut |node| {
            has_empty_loop |=
                matches!(node, Node::Repeat(body, Repeat { max: None, .. }) if body.is_nullable())
        });
        let groups = 1 + pattern.matches('(').count() - pattern.matches("(?").count();
        (!has_empty_loop).then_some(Self { node, groups })
    }

    /// The groups of the first match from `from` on, unless that takes too long to find.
    pub(crate) fn captures(&self, text: &str, from: usize) -> Option<Option<Groups>> {
        let search =
            Search { text, groups: std::vec![None; self.groups].into(), fuel: 100_000.into() };
        let found = (from..=text.len()).filter(|&at| text.is_char_boundary(at)).any(|start| {
            search.node(&self.node, start, &|end| {
                search.groups.borrow_mut()[0].replace((start, end)).is_none()
            })
        });
        (search.fuel.get() > 0).then(|| found.then(|| search.groups.take()))
    }
}

impl Search<'_> {
    fn node(&self, node: &Node, at: usize, rest: Rest<'_>) -> bool {
        self.fuel.set(self.fuel.get().saturating_sub(1));
        let (before, after) = (self.text[..at].chars().next_back(), self.text[at..].chars().next());
        let kind = |symbol: Option<char>| symbol.map_or(look::Neighbour::Edge, look::Neighbour::of);
        match node {
            _ if self.fuel.get() == 0 => false,
            Node::EmptyString => rest(at),
            Node::Symbol(symbol) => after == Some(*symbol) && rest(at + symbol.len_utf8()),
            Node::Set(set) => {
                after.is_some_and(|next| set.contains(next) && rest(at + next.len_utf8()))
            }
            Node::Assert(assertion) => {
                look::holds(*assertion, kind(before), kind(after)) && rest(at)
            }
            Node::Concat(parts) => self.sequence(parts, at, rest),
            Node::Union(branches) => branches.iter().any(|branch| self.node(branch, at, rest)),
            Node::Repeat(body, repeat) => self.repeat(body, *repeat, 0, at, rest),
            Node::Group(inner, number) => self.node(inner, at, &|end| {
                let old = self.groups.borrow_mut()[*number as usize].replace((at, end));
                let goes_on = rest(end);
                if !goes_on {
                    self.groups.borrow_mut()[*number as usize] = old;
                }
                goes_on
            }),
            Node::Around(body, around) => {
                let mut starts = (0..=at).filter(|&start| self.text.is_char_boundary(start));
                let is_found = match around.side {
                    Side::Ahead => self.node(body, at, &|_| true),
                    Side::Behind => starts.any(|start| self.node(body, start, &|end| end == at)),
                };
                is_found != around.is_negated && rest(at)
            }
            _ => false,
        }
    }

    fn sequence(&self, parts: &[Node], at: usize, rest: Rest<'_>) -> bool {
        let [first, others @ ..] = parts else { return rest(at) };
        self.node(first, at, &|at| self.sequence(others, at, rest))
    }

    fn repeat(&self, body: &Node, repeat: Repeat, done: u32, at: usize, rest: Rest<'_>) -> bool {
        let more = || {
            Some(done) != repeat.max
                && self.node(body, at, &|at| self.repeat(body, repeat, done + 1, at, rest))
        };
        let stop = || done >= repeat.min && rest(at);
        [repeat.greedy, !repeat.greedy]
            .into_iter()
            .any(|goes_on| if goes_on { more() } else { stop() })
    }
}

/// A pattern with look-around, and texts for it.
pub(crate) fn case(rng: &mut Rng) -> (String, Vec<String>) {
    let symbols = *rng.choice(&["ab", "ab-", "ab\n ", "aé語-"]).unwrap();
    let symbols = Vec::from_iter(symbols.chars());
    let pattern = loop {
        let pattern = tree(rng.usize(3..12), &symbols, true, rng);
        if ["(?=", "(?!", "(?<"].iter().any(|opener| pattern.contains(opener)) {
            break format!("{}{pattern}", ["", "", "^"][rng.usize(..3)]);
        }
    };
    let mut text =
        |length| String::from_iter((0..length).map(|_| symbols[rng.usize(..symbols.len())]));
    (pattern, [0, 1, 2, 2, 3, 3, 4, 5, 6, 8, 12, 17, 24, 40].map(&mut text).into())
}

fn tree(size: usize, symbols: &[char], may_capture: bool, rng: &mut Rng) -> String {
    let one_of =
        |words: &'static str, rng: &mut Rng| rng.choice(Vec::from_iter(words.split(' '))).unwrap();
    let symbol = |rng: &mut Rng| symbols[rng.usize(..symbols.len())];
    if size <= 1 {
        return match rng.u8(..8) {
            0..3 => symbol(rng).into(),
            3 => format!("{}{}", symbol(rng), symbol(rng)),
            4 => one_of(r"^ $ \b \B (?m:^) (?m:$)", rng).into(),
            _ => format!(
                "{}{}",
                one_of(r". . [ab] [^a] \w a (?s:.)", rng),
                one_of(" * * + *? +? {2} {1,3} {0,9}", rng)
            ),
        };
    }
    let (left, repeat) = (rng.usize(1..size), one_of("* * + ? *? ?? {2} {1,2}", rng));
    let opener = one_of("?= ?! ?<= ?<!", rng);
    match rng.u8(..16) {
        0..6 => {
            tree(left, symbols, may_capture, rng) + &tree(size - left, symbols, may_capture, rng)
        }
        6 | 7 => format!(
            "(?:{}|{})",
            tree(left, symbols, may_capture, rng),
            tree(size - left, symbols, may_capture, rng)
        ),
        8 if may_capture => format!("({})", tree(size - 1, symbols, true, rng)),
        8..11 => format!("(?:{}){repeat}", tree(size - 1, symbols, may_capture, rng)),
        11 => {
            let group = if may_capture && rng.bool() { "" } else { "?:" };
            format!("({group}(?!{}).){repeat}", tree(size - 1, symbols, false, rng))
        }
        _ => format!("({opener}{})", tree(size - 1, symbols, false, rng)),
    }
}
