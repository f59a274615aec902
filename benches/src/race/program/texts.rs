//! A pattern comes in, and texts to search go out: ordinary ones, and ones made to waste an engine's time.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

/// About the size of a hostile text.
const BYTES: usize = 12_000;

pub struct Texts<'a> {
    hir: Hir,
    examples: &'a [&'a str],
    rng: Rng,
}

impl<'a> Texts<'a> {
    pub fn new(pattern: &str, examples: &'a [&'a str]) -> Self {
        let hir = regex_syntax::ParserBuilder::new().utf8(false).build().parse(pattern);
        Self { hir: hir.expect("`regex` has taken it"), examples, rng: Rng::with_seed(1) }
    }

    /// Background lines, of which so many in ten are made to match.
    pub fn mixed(&mut self, tenths: u8, is_match: &dyn Fn(&String) -> bool) -> Vec<String> {
        let mut lines = match std::env::args().nth(1) {
            Some(file) => {
                let text = std::fs::read_to_string(file).expect("the background is UTF-8 text");
                text.lines().map(String::from).collect()
            }
            None => Vec::from_iter((0..1000).map(|_| self.prose())),
        };
        for line in &mut lines {
            if self.rng.u8(..10) < tenths {
                let (bare, varied) = self.matching(line);
                *line = if is_match(&varied) { varied } else { bare };
            }
        }
        lines
    }

    /// An example and the same with other digits, or else a member alone and inside `line`.
    fn matching(&mut self, line: &str) -> (String, String) {
        let Some(&example) = self.rng.choice(self.examples) else {
            let member = self.member(8);
            return (member.clone(), format!("{line} {member} and more"));
        };
        let vary = |symbol: char| if symbol.is_ascii_digit() { self.rng.digit(10) } else { symbol };
        (example.into(), example.chars().map(vary).collect())
    }

    pub fn of_every_kind(&mut self) -> Vec<(&'static str, Vec<String>)> {
        let kinds: [(_, fn(&mut Self) -> String); 10] = [
            ("prose", Self::prose),
            ("russian", |texts| texts.script('а', 'я', " ")),
            ("chinese", |texts| texts.script('一', '卿', "，")),
            ("members", |texts| texts.member(8)),
            ("long members", |texts| texts.member(300)),
            ("members in prose", |texts| [texts.prose(), texts.member(8), texts.prose()].join(" ")),
            ("near misses", |texts| texts.near_miss(8)),
            ("long near misses", |texts| texts.near_miss(300)),
            ("repeated starts", |texts| texts.run(true)),
            ("long runs", |texts| texts.run(false)),
        ];
        let fill = |(kind, line): (_, fn(&mut Self) -> String)| {
            let (mut lines, mut bytes) = (Vec::new(), 0);
            while bytes < BYTES {
                let line = line(self);
                bytes += line.len() + 1;
                lines.push(line);
            }
            (kind, lines)
        };
        kinds.map(fill).into()
    }

    /// Some English, with a number now and then.
    fn prose(&mut self) -> String {
        let prose = include_str!("../../../../LICENSE-APACHE");
        let words = prose[self.rng.usize(..prose.len() - 500)..].split_whitespace().skip(1);
        let mut words = Vec::from_iter(words.take(self.rng.usize(4..16)).map(String::from));
        words.extend(self.rng.bool().then(|| self.rng.u32(..100_000).to_string()));
        words.join(" ")
    }

    fn script(&mut self, first: char, last: char, space: &str) -> String {
        let rng = &mut self.rng;
        let word = |_| String::from_iter((0..rng.usize(1..10)).map(|_| rng.char(first..=last)));
        Vec::from_iter((0..8).map(word)).join(space)
    }

    /// A member that lacks its end, or has another symbol somewhere.
    fn near_miss(&mut self, spread: u32) -> String {
        let mut symbols = Vec::from_iter(self.member(spread).chars());
        let at = self.rng.usize(..=symbols.len());
        match symbols.get_mut(at).filter(|_| self.rng.bool()) {
            Some(symbol) => *symbol = '\u{7F}',
            None => symbols.truncate(at.max(symbols.len().saturating_sub(3)).saturating_sub(1)),
        }
        String::from_iter(symbols)
    }

    /// The start of a member over and over, or else one of its symbols and then the member.
    fn run(&mut self, of_starts: bool) -> String {
        let member = self.member(4) + " ";
        let symbols = Vec::from_iter(member.chars());
        let at = self.rng.usize(..symbols.len().max(2) - 1);
        let (unit, end) =
            if of_starts { (&symbols[..at.max(1)], "") } else { (&symbols[at..=at], &*member) };
        String::from_iter(unit.iter().cycle().take(BYTES / 4)) + end
    }

    /// A string that matches but for assertions, whose repeats pass their least counts by up to `spread`.
    fn member(&mut self, spread: u32) -> String {
        let mut member = String::new();
        sample(&self.hir, spread, &mut self.rng, &mut member);
        member
    }
}

fn sample(hir: &Hir, spread: u32, rng: &mut Rng, member: &mut String) {
    match hir.kind() {
        HirKind::Literal(literal) => *member += &String::from_utf8_lossy(&literal.0),
        HirKind::Class(Class::Unicode(class)) => {
            member.extend(symbol(class.iter().map(|it| (it.start(), it.end())), rng))
        }
        HirKind::Class(Class::Bytes(class)) => {
            member.extend(symbol(class.iter().map(|it| (it.start().into(), it.end().into())), rng))
        }
        HirKind::Repetition(repeat) => {
            let most = repeat.max.unwrap_or(u32::MAX).min(repeat.min + spread);
            for _ in 0..rng.u32(repeat.min..=most) {
                sample(&repeat.sub, spread.min(8), rng, member);
            }
        }
        HirKind::Alternation(all) => sample(&all[rng.usize(..all.len())], spread, rng, member),
        other => other.subs().iter().for_each(|part| sample(part, spread, rng, member)),
    }
}

/// Printable ASCII, if the class has any.
fn symbol(ranges: impl Iterator<Item = (char, char)>, rng: &mut Rng) -> Option<char> {
    let ranges = Vec::from_iter(ranges.take(40));
    let plain = ranges.iter().flat_map(|&(first, last)| first.max(' ')..=last.min('~'));
    let plain = rng.choice(Vec::from_iter(plain));
    plain.or_else(|| rng.choice(ranges).map(|(first, last)| rng.char(first..=last)))
}
