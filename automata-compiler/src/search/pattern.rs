//! A parsed search pattern: its tree, the symbols that it runs over, and its groups.

use super::factor::reversed;
use super::groups::may_lose_a_group;
use super::lengths::Lengths;
use super::nfa::peek::Peek;
use automata_core::internals::access::*;
use automata_core::internals::{Around, Flags, Look, Node, Repeat, Side, Unit, regex};
use automata_core::{SyntaxError, Warning};
use regex_syntax::hir::{Capture, Class, Hir, HirKind};

/// What a pattern is searched in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Haystack {
    Str,
    Bytes,
}

impl Haystack {
    fn finest(self) -> Unit {
        if self == Self::Str { Unit::Char } else { Unit::Byte }
    }
}

#[derive(Clone, Debug)]
pub struct Pattern {
    /// The groups, the zeroth first.
    pub groups: Vec<Group>,
    /// The number of groups in every match, if that never varies.
    pub static_groups: Option<usize>,
    pub lengths: Lengths,
    pub(crate) node: Node,
    pub(crate) unit: Unit,
    pub haystack: Haystack,
    pub starts_at_start: bool,
    pub ends_at_end: bool,
    pub starts_line: bool,
    pub looks_around: bool,
    /// Whether some look-around sees more than one symbol, so that no DFA decides it.
    pub looks_far: bool,
    /// The spellings that were probably meant another way.
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, Default)]
pub struct Group {
    pub name: Option<String>,
    /// Whether it takes part in every match.
    pub is_certain: bool,
}

impl Pattern {
    pub fn parse(pattern: &str, haystack: Haystack) -> Result<Self, SyntaxError> {
        let (hir, warnings) = regex::read(pattern, haystack.finest())?;
        Self { warnings, ..Self::new(&hir, haystack) }.checked(pattern)
    }

    /// The same with flags, and no warnings.
    pub fn parse_with(
        pattern: &str,
        haystack: Haystack,
        flags: &Flags,
    ) -> Result<Self, SyntaxError> {
        Self::new(&regex::parse_with(pattern, haystack.finest(), flags)?, haystack).checked(pattern)
    }

    /// `\A(?:pattern)\z`, in a `str`.
    pub fn parse_whole(pattern: &str) -> Result<Self, SyntaxError> {
        let (hir, warnings) = regex::read(pattern, Unit::Char)?;
        let parts = vec![Hir::look(Look::Start), hir, Hir::look(Look::End)];
        Self { warnings, ..Self::new(&Hir::concat(parts), Haystack::Str) }.checked(pattern)
    }

    fn checked(self, text: &str) -> Result<Self, SyntaxError> {
        if !(self.looks_around && may_lose_a_group(&self.node, false, false)) {
            return Ok(self);
        }
        let message = "a repeated look-behind cannot have an optional group";
        let help = "write `(?:…)` for that group, or give the look-behind a branch with it and one without";
        Err(SyntaxError::at(text, 0..text.len(), message, help))
    }

    pub(crate) fn new(hir: &Hir, haystack: Haystack) -> Self {
        let outline = is_perl(hir).then(|| outline(hir));
        let properties = outline.as_ref().unwrap_or(hir).properties();
        let may_be_empty = properties.minimum_len().is_none_or(|length| length == 0);
        let unit = unit_for(hir, may_be_empty, outline.is_some(), haystack);
        let mut groups = vec![Group { name: None, is_certain: true }];
        collect_groups(hir, true, &mut groups);
        let node = regex::translate(hir, unit);
        let static_groups = if outline.is_some() {
            static_groups(hir)
        } else {
            properties.static_explicit_captures_len()
        };
        Self {
            groups,
            static_groups: static_groups.map(|count| count + 1),
            looks_far: false,
            lengths: Lengths::of(&node, unit),
            looks_around: !node.look_arounds().is_empty(),
            warnings: Vec::new(),
            node,
            starts_line: properties.look_set_prefix().contains(Look::StartLF),
            unit,
            haystack,
            starts_at_start: properties.look_set_prefix().contains(Look::Start),
            ends_at_end: properties.look_set_suffix().contains(Look::End),
        }
        .surveyed()
    }

    /// The pattern for another tree in the same haystack, which has `groups` and no known anchor.
    pub(crate) fn with_tree(&self, node: Node, unit: Unit, groups: usize) -> Self {
        Self {
            groups: vec![Group::default(); 1 + groups],
            static_groups: None,
            lengths: Lengths::of(&node, unit),
            looks_around: !node.look_arounds().is_empty(),
            looks_far: false,
            node,
            unit,
            haystack: self.haystack,
            starts_at_start: false,
            ends_at_end: false,
            starts_line: false,
            warnings: Vec::new(),
        }
        .surveyed()
    }

    /// A pattern that matches in the same texts, if this one starts with a repeat that can be cut short, or ends
    /// with a look-ahead that may as well be read.
    pub(crate) fn trimmed(&self) -> Option<Self> {
        let node = self.node.without_groups().shortest_tail();
        let read = reading_ahead(&node);
        let (has_read, node) = (read.is_some(), read.unwrap_or(node));
        let shorter = reversed(&reversed(&node).shortest_tail());
        let count = |node: &Node| (node.expanded_size(), Lengths::of(node, self.unit).max);
        (has_read
            || count(&shorter) != count(&node)
            || unbounded_repeats(&shorter) < unbounded_repeats(&node))
        .then(|| Self {
            ends_at_end: self.ends_at_end,
            starts_line: self.starts_line,
            ..self.with_tree(shorter, self.unit, 0)
        })
    }

    fn surveyed(self) -> Self {
        let is_far = |around| Peek::of(around, &self).is_none();
        Self {
            looks_far: self.looks_around && self.node.look_arounds().into_iter().any(is_far),
            ..self
        }
    }

    /// Whether there is no limit to what it, or one of its look-arounds, can read.
    pub(crate) fn reads_far(&self) -> bool {
        unbounded_repeats(&self.node) > 0
    }

    /// Whether a group is inside a look-around, and so may lie outside the match.
    pub(crate) fn has_look_groups(&self) -> bool {
        let mut found = false;
        for around in self.node.look_arounds() {
            around.walk(&mut |node| found |= matches!(node, Node::Group(..)));
        }
        found
    }
}

fn around(hir: &Hir) -> Option<Around> {
    if let HirKind::Capture(group) = hir.kind() {
        Around::named(group.name.as_deref())
    } else {
        None
    }
}

/// `xy` for `x(?=y)`.
fn reading_ahead(node: &Node) -> Option<Node> {
    let Node::Concat(parts) = node else { return None };
    let [before @ .., Node::Around(body, Around { side: Side::Ahead, is_negated: false })] =
        &parts[..]
    else {
        return None;
    };
    Some(Node::Concat([before, &[(**body).clone()]].concat()).shortest_tail())
}

fn unbounded_repeats(node: &Node) -> usize {
    let mut count = 0;
    node.walk(&mut |node| {
        count += usize::from(matches!(node, Node::Repeat(_, Repeat { max: None, .. })))
    });
    count
}

/// The number of groups that take part in every match, if it never varies.
fn static_groups(hir: &Hir) -> Option<usize> {
    let mut parts = hir.kind().subs().iter().map(static_groups);
    match (hir.kind(), around(hir)) {
        (_, Some(Around { is_negated: true, .. })) => Some(0),
        (HirKind::Capture(_), None) if !regex::is_atomic(hir) => Some(1 + parts.next()??),
        (HirKind::Repetition(repeat), _) if repeat.max == Some(0) => Some(0),
        (HirKind::Repetition(repeat), _) => {
            parts.next()?.filter(|&count| count == 0 || repeat.min > 0)
        }
        (HirKind::Alternation(_), _) => parts.reduce(|a, b| a.filter(|_| a == b))?,
        _ => parts.sum(),
    }
}

fn is_perl(hir: &Hir) -> bool {
    around(hir).is_some() || regex::is_atomic(hir) || hir.kind().subs().iter().any(is_perl)
}

/// The pattern with plain groups for atomic ones, and without its look-arounds, but for an anchor at the
/// start of one.
pub(crate) fn outline(hir: &Hir) -> Hir {
    let mut parts = Vec::from_iter(hir.kind().subs().iter().map(outline));
    match (hir.kind(), around(hir)) {
        (_, Some(Around { side: Side::Ahead, is_negated: false }))
            if parts[0].properties().look_set_prefix().contains(Look::Start) =>
        {
            Hir::look(Look::Start)
        }
        (_, Some(_)) => Hir::empty(),
        _ if regex::is_atomic(hir) => parts.remove(0),
        (HirKind::Capture(group), _) => {
            Hir::capture(Capture { index: group.index, name: None, sub: parts.remove(0).into() })
        }
        (HirKind::Repetition(repeat), _) => Hir::repetition(repeat.with(parts.remove(0))),
        (HirKind::Concat(_), _) => Hir::concat(parts),
        (HirKind::Alternation(_), _) => Hir::alternation(parts),
        _ => hir.clone(),
    }
}

/// Bytes where the pattern needs them, or where they are no more states and save the decoding.
fn unit_for(hir: &Hir, may_be_empty: bool, looks_around: bool, haystack: Haystack) -> Unit {
    let (properties, looks) = (hir.properties(), hir.properties().look_set());
    // These hold between the bytes of a character, where only a byte haystack may have a match.
    let splitters = [Look::WordAsciiNegate, Look::WordStartHalfAscii, Look::WordEndHalfAscii];
    let may_split =
        may_be_empty && (looks_around || splitters.iter().any(|&look| looks.contains(look)));
    match haystack {
        _ if !properties.is_utf8() => Unit::Byte,
        Haystack::Str if may_split => Unit::Char,
        Haystack::Bytes if may_split => Unit::Byte,
        _ if is_ascii(hir) && !looks.contains_word_unicode() => Unit::Byte,
        _ => Unit::Char,
    }
}

fn is_ascii(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.is_ascii(),
        HirKind::Class(Class::Unicode(class)) => class.is_ascii(),
        HirKind::Class(Class::Bytes(class)) => class.is_ascii(),
        other => other.subs().iter().all(is_ascii),
    }
}

fn collect_groups(hir: &Hir, mut is_certain: bool, groups: &mut Vec<Group>) {
    match hir.kind() {
        _ if regex::is_atomic(hir) => {}
        _ if around(hir).is_some() => is_certain &= around(hir).is_some_and(|it| !it.is_negated),
        HirKind::Capture(capture) => {
            let number = capture.index as usize;
            groups.resize(groups.len().max(number + 1), Group::default());
            groups[number] = Group { name: capture.name.as_deref().map(str::to_owned), is_certain };
        }
        HirKind::Alternation(_) => is_certain = false,
        HirKind::Repetition(repetition) => is_certain &= repetition.min > 0,
        _ => {}
    }
    hir.kind().subs().iter().for_each(|sub| collect_groups(sub, is_certain, groups));
}
