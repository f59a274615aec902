//! The slow, obvious twin of every engine: it tries a pattern's matches in order, by recursion over the
//! tree that fancy-regex's parser makes. And random patterns in Perl's dialect, to put to it.

use fancy_regex::{Assertion, Expr, LookAround};
use fastrand::Rng;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::format;
use std::string::String;
use std::vec::Vec;

type Groups = Vec<Option<(usize, usize)>>;
/// What is left to match, from a position.
type Rest<'a> = &'a dyn Fn(usize) -> bool;

pub(crate) struct Twin {
    tree: std::boxed::Box<Expr>,
    /// The number of each group, and the symbols of each class, by address.
    groups: BTreeMap<*const Expr, usize>,
    classes: BTreeMap<*const Expr, regex::Regex>,
}

struct Search<'a> {
    twin: &'a Twin,
    text: &'a str,
    groups: RefCell<Groups>,
    fuel: Cell<u32>,
}

fn may_be_empty(expr: &Expr) -> bool {
    match expr {
        Expr::Empty | Expr::Assertion(_) | Expr::LookAround(..) | Expr::Repeat { lo: 0, .. } => {
            true
        }
        Expr::Alt(branches) => branches.iter().any(may_be_empty),
        _ => !expr.is_leaf_node() && expr.children_iter().all(may_be_empty),
    }
}

/// Outside an atomic group, backtrackers and automata rank the passes of such a loop differently.
fn has_empty_loop(expr: &Expr, is_atomic: bool) -> bool {
    let is_atomic = match expr {
        Expr::Repeat { child, hi: usize::MAX, .. } if !is_atomic && may_be_empty(child) => {
            return true;
        }
        Expr::AtomicGroup(_) => true,
        Expr::LookAround(..) => false,
        _ => is_atomic,
    };
    expr.children_iter().any(|child| has_empty_loop(child, is_atomic))
}

impl Twin {
    /// `None` if the dialects need not agree about the pattern.
    pub(crate) fn new(pattern: &str) -> Option<Self> {
        let tree = std::boxed::Box::new(Expr::parse_tree(pattern).ok()?.expr);
        let (mut groups, mut classes, mut pending) =
            (BTreeMap::new(), BTreeMap::new(), std::vec![&*tree]);
        while let Some(expr) = pending.pop() {
            let address = core::ptr::from_ref(expr);
            match expr {
                Expr::Group(_) => _ = groups.insert(address, groups.len() + 1),
                Expr::Delegate { inner, .. } => {
                    _ = classes.insert(address, regex::Regex::new(inner).unwrap())
                }
                _ => {}
            }
            pending.extend(Vec::from_iter(expr.children_iter()).into_iter().rev());
        }
        (!has_empty_loop(&tree, false)).then_some(Self { tree, groups, classes })
    }

    /// Whether fancy-regex may part from Perl. It backtracks into a pass that reads nothing, where Perl
    /// leaves the loop, and it reads `(x+?)*` as `(x+?)?`.
    pub(crate) fn misleads_fancy_regex(&self) -> bool {
        let is_lazy_loop =
            |expr: &Expr| matches!(expr, Expr::Repeat { hi: usize::MAX, greedy: false, .. });
        let test = |expr: &Expr| match expr {
            Expr::Repeat { child, lo, hi: usize::MAX, .. } => {
                may_be_empty(child)
                    || matches!(&**child, Expr::Group(it) if *lo == 0 && is_lazy_loop(it))
            }
            _ => false,
        };
        test(&self.tree) || self.tree.has_descendant(test)
    }

    /// The groups of the first match from `from` on, unless that takes too long to find.
    pub(crate) fn captures(&self, text: &str, from: usize) -> Option<Option<Groups>> {
        let groups = std::vec![None; 1 + self.groups.len()].into();
        let search = Search { twin: self, text, groups, fuel: 100_000.into() };
        let found = (from..=text.len()).filter(|&at| text.is_char_boundary(at)).any(|start| {
            search.expr(&self.tree, start, &|end| {
                search.groups.borrow_mut()[0].replace((start, end)).is_none()
            })
        });
        (search.fuel.get() > 0).then(|| found.then(|| search.groups.take()))
    }
}

impl Search<'_> {
    fn expr(&self, expr: &Expr, at: usize, rest: Rest<'_>) -> bool {
        self.fuel.set(self.fuel.get().saturating_sub(1));
        let (before, after) = (self.text[..at].chars().next_back(), self.text[at..].chars().next());
        let reads = |test: &dyn Fn(char) -> bool| {
            after.is_some_and(|it| test(it) && rest(at + it.len_utf8()))
        };
        let is_word = |symbol: Option<char>| symbol.is_some_and(char::is_alphanumeric);
        let address = core::ptr::from_ref(expr);
        match expr {
            _ if self.fuel.get() == 0 => false,
            Expr::Empty => rest(at),
            Expr::Any { newline, .. } => reads(&|symbol| *newline || symbol != '\n'),
            Expr::Literal { val, .. } => self.text[at..].starts_with(val) && rest(at + val.len()),
            Expr::Delegate { .. } => reads(&|symbol| {
                self.twin.classes[&address].is_match(symbol.encode_utf8(&mut [0; 4]))
            }),
            Expr::Assertion(assertion) => {
                let holds = match assertion {
                    Assertion::StartText => before.is_none(),
                    Assertion::EndText => after.is_none(),
                    Assertion::StartLine { .. } => before.is_none_or(|symbol| symbol == '\n'),
                    Assertion::EndLine { .. } => after.is_none_or(|symbol| symbol == '\n'),
                    Assertion::WordBoundary => is_word(before) != is_word(after),
                    Assertion::NotWordBoundary => is_word(before) == is_word(after),
                    other => panic!("the twin does not know {other:?}"),
                };
                holds && rest(at)
            }
            Expr::Concat(parts) => self.sequence(parts, at, rest),
            Expr::Alt(branches) => branches.iter().any(|branch| self.expr(branch, at, rest)),
            Expr::Repeat { .. } => self.repeat(expr, 0, at, rest),
            Expr::Group(inner) => self.expr(inner, at, &|end| {
                self.or_undo(&|| {
                    self.groups.borrow_mut()[self.twin.groups[&address]] = Some((at, end));
                    rest(end)
                })
            }),
            Expr::AtomicGroup(body) => self.or_undo(&|| {
                let end = Cell::new(at);
                self.expr(body, at, &|reached| end.replace(reached) == at) && rest(end.get())
            }),
            Expr::LookAround(body, kind) => self.or_undo(&|| match kind {
                LookAround::LookAhead => self.expr(body, at, &|_| true) && rest(at),
                LookAround::LookAheadNeg => !self.expr(body, at, &|_| true) && rest(at),
                LookAround::LookBehind => self.ends_at(body, at) && rest(at),
                LookAround::LookBehindNeg => !self.ends_at(body, at) && rest(at),
            }),
            other => panic!("the twin does not know {other:?}"),
        }
    }

    /// Puts the groups back if `attempt` fails.
    fn or_undo(&self, attempt: &dyn Fn() -> bool) -> bool {
        let old = self.groups.borrow().clone();
        attempt() || self.groups.replace(old).is_empty()
    }

    /// As in PCRE2, it takes the first branch that fits, at its longest.
    fn ends_at(&self, body: &Expr, at: usize) -> bool {
        if let Expr::Alt(branches) = body {
            return branches.iter().any(|branch| self.ends_at(branch, at));
        }
        let mut starts = (0..=at).filter(|&start| self.text.is_char_boundary(start));
        starts.any(|start| self.expr(body, start, &|end| end == at))
    }

    fn sequence(&self, parts: &[Expr], at: usize, rest: Rest<'_>) -> bool {
        let [first, others @ ..] = parts else { return rest(at) };
        self.expr(first, at, &|at| self.sequence(others, at, rest))
    }

    /// A loop ends with a pass that reads nothing, if it need not have made that one.
    fn repeat(&self, repeat: &Expr, done: usize, at: usize, rest: Rest<'_>) -> bool {
        let &Expr::Repeat { ref child, lo, hi, greedy } = repeat else { return false };
        let after_pass = |end| match end == at && done >= lo && hi == usize::MAX {
            true => rest(end),
            false => self.repeat(repeat, done + 1, end, rest),
        };
        let more = || done < hi && self.expr(child, at, &after_pass);
        let stop = || done >= lo && rest(at);
        [greedy, !greedy].into_iter().any(|goes_on| if goes_on { more() } else { stop() })
    }
}

/// A pattern with a look-around or an atomic group, and texts for it.
pub(crate) fn case(rng: &mut Rng) -> (String, Vec<String>) {
    let symbols = *rng.choice(&["ab", "ab-", "ab\n ", "aé語-"]).unwrap();
    let symbols = Vec::from_iter(symbols.chars());
    let pattern = loop {
        let pattern = tree(rng.usize(3..12), &symbols, true, rng);
        if ["(?=", "(?!", "(?<", "(?>"].iter().any(|opener| pattern.contains(opener)) {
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
                one_of(" * * + *? +? {2} {1,3} {0,9} *+ ++ ?+ {1,3}+", rng)
            ),
        };
    }
    let (left, repeat) =
        (rng.usize(1..size), one_of("* * + ? *? ?? {2} {1,2} {0,2}? {2,} *+ ++ ?+ {1,2}+", rng));
    let opener = one_of("?= ?! ?<= ?<!", rng);
    match rng.u8(..19) {
        16.. => format!("(?>{})", tree(size - 1, symbols, may_capture, rng)),
        0..6 => {
            tree(left, symbols, may_capture, rng) + &tree(size - left, symbols, may_capture, rng)
        }
        6 | 7 => format!(
            "(?:{}|{})",
            tree(left, symbols, may_capture, rng),
            tree(size - left, symbols, may_capture, rng)
        ),
        8 | 15 if may_capture => format!("({})", tree(size - 1, symbols, true, rng)),
        8..11 => format!("(?:{}){repeat}", tree(size - 1, symbols, may_capture, rng)),
        11 => {
            let group = if may_capture && rng.bool() { "" } else { "?:" };
            format!("({group}(?!{}).){repeat}", tree(size - 1, symbols, false, rng))
        }
        _ => format!("({opener}{})", tree(size - 1, symbols, may_capture, rng)),
    }
}
