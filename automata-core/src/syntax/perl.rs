//! Gets Perl's constructs past `regex-syntax`, which rejects them or reads them another way. A pattern
//! comes in, and a syntax tree goes out in which each look-around, atomic group and possessive repeat
//! is a group with a name that no pattern can spell.
//!
//! Each opener is overwritten with a plain one of the same length, so every span still points into the
//! text that the user wrote.

use super::error::SyntaxError;
use super::expr::{Around, Side};
use super::flags::Flags;
use super::spellings;
use crate::support::budget::{LimitError, MAX_NESTING};
use regex_syntax::ast::{self, Ast, CaptureName, ErrorKind, Flag, GroupKind, RepetitionKind, Span};

/// The most bytes that are parsed again to find the openers of one pattern.
const MAX_REPARSED: usize = 8 << 20;
pub(super) const ATOMIC: &str = "?>";
pub(super) const LOOK_AROUNDS: [(&str, Around); 4] = [
    ("?<=", Around { side: Side::Behind, is_negated: false }),
    ("?<!", Around { side: Side::Behind, is_negated: true }),
    ("?=", Around { side: Side::Ahead, is_negated: false }),
    ("?!", Around { side: Side::Ahead, is_negated: true }),
];

/// Sees the tree as it was spelled, and whether it has a look-around or an atomic group.
pub(super) type Inspector<'a> = &'a mut dyn FnMut(&Ast, bool);

/// Each opener with the offset of its `?`, from left to right.
type Openers = Vec<(usize, &'static str)>;

fn place_of(openers: &Openers, at: usize) -> Result<usize, usize> {
    openers.binary_search_by_key(&at, |opener| opener.0)
}

impl Around {
    /// The look-around that a group with this name stands for.
    pub fn named(name: Option<&str>) -> Option<Self> {
        LOOK_AROUNDS.iter().find(|opener| Some(opener.0) == name).map(|opener| opener.1)
    }
}

fn opener_at(pattern: &str, at: usize) -> Option<(usize, &'static str)> {
    let mut names = LOOK_AROUNDS.iter().map(|opener| opener.0).chain([ATOMIC]);
    Some((at, names.find(|name| pattern.get(at..).is_some_and(|rest| rest.starts_with(name)))?))
}

/// It guesses that whatever looks like an opener is one, and parses again where that proves wrong: in a
/// class, in a comment or after a backslash.
pub(super) fn parse(
    pattern: &str,
    flags: &Flags,
    inspect: Inspector<'_>,
) -> Result<Ast, SyntaxError> {
    let mut openers = Openers::new();
    for (at, byte) in pattern.bytes().enumerate() {
        if byte == b'(' {
            openers.extend(opener_at(pattern, at + 1));
        }
    }
    for _ in 0..(MAX_REPARSED / pattern.len().max(1)).max(2) {
        let mut text = pattern.to_owned();
        for &(at, name) in &openers {
            text.replace_range(at..at + name.len(), if name.len() == 2 { "?:" } else { "?s:" });
        }
        // A search recurses into look-arounds.
        let depth = flags.nest_limit.min(if openers.is_empty() { u32::MAX } else { MAX_NESTING });
        let mut parser = ast::parse::ParserBuilder::new();
        parser.nest_limit(depth).octal(flags.octal).ignore_whitespace(flags.ignore_whitespace);
        match parser.build().parse(&text) {
            Ok(mut tree) => {
                let mut found = Openers::new();
                name_groups(&mut tree, &openers, &mut found);
                if found.len() == openers.len() {
                    let is_perl = !openers.is_empty();
                    inspect(&tree, is_perl);
                    is_perl.then(|| make_possessive(&mut tree, &mut { flags.swap_greed }));
                    return Ok(tree);
                }
                openers = found;
            }
            Err(error) if correct(&mut openers, pattern, &error) => {}
            Err(error) => return Err(spellings::refusal(pattern, &error)),
        }
    }
    let limit = LimitError::Work { max_steps: MAX_REPARSED as u64 };
    let help = "write no space between `(` and `?`, and `\\(\\?` for those symbols in a class";
    Err(SyntaxError::too_large(pattern, 0..0, limit, help))
}

/// Whether the error shows a wrong guess, which is then put right.
fn correct(openers: &mut Openers, pattern: &str, error: &ast::Error) -> bool {
    let Span { start, end } = error.span();
    let just_before = |end: usize| {
        let found = [2, 3].map(|length| opener_at(pattern, end.checked_sub(length)?));
        found.into_iter().flatten().find(|(at, name)| at + name.len() == end)
    };
    match error.kind() {
        ErrorKind::UnsupportedLookAround | ErrorKind::FlagUnrecognized => just_before(end.offset)
            .is_some_and(|opener| {
                place_of(openers, opener.0).map_err(|place| openers.insert(place, opener)).is_err()
            }),
        ErrorKind::ClassRangeInvalid => just_before(start.offset + 1).is_some_and(|(at, _)| {
            place_of(openers, at).map(|place| openers.remove(place)).is_ok()
        }),
        _ => false,
    }
}

fn children(tree: &mut Ast) -> &mut [Ast] {
    match tree {
        Ast::Group(group) => std::slice::from_mut(&mut *group.ast),
        Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
        Ast::Alternation(alternation) => &mut alternation.asts,
        Ast::Concat(concat) => &mut concat.asts,
        _ => &mut [],
    }
}

fn named(name: &str, span: Span) -> GroupKind {
    let name = CaptureName { span, name: name.into(), index: 0 };
    GroupKind::CaptureName { starts_with_p: false, name }
}

fn name_groups(tree: &mut Ast, openers: &Openers, found: &mut Openers) {
    if let Ast::Group(group) = tree
        && let Some(at) = group.flags().map(|flags| flags.span.start.offset - 1)
        && let Ok(place) = place_of(openers, at)
    {
        group.kind = named(openers[place].1, group.span);
        found.push(openers[place]);
    }
    if found.len() < openers.len() {
        children(tree).iter_mut().for_each(|child| name_groups(child, openers, found));
    }
}

/// The repeat before the `+`, if `tree` is spelled as a possessive one.
pub(super) fn possessed(tree: &Ast) -> Option<&ast::Repetition> {
    let Ast::Repetition(outer) = tree else { return None };
    let Ast::Repetition(inner) = &*outer.ast else { return None };
    (outer.op.kind == RepetitionKind::OneOrMore && outer.greedy).then_some(inner)
}

/// Turns `x*+` into `(?>x*)`. It is greedy even under the flag `U`, as in PCRE2.
fn make_possessive(tree: &mut Ast, is_swapped: &mut bool) {
    let swap = |flags: Option<&ast::Flags>| flags?.flag_state(Flag::SwapGreed);
    let inside = &mut { *is_swapped };
    let scope = match tree {
        Ast::Flags(set) => return *is_swapped = swap(Some(&set.flags)).unwrap_or(*is_swapped),
        Ast::Group(group) => {
            *inside = swap(group.flags()).unwrap_or(*inside);
            inside
        }
        _ => &mut *is_swapped,
    };
    children(tree).iter_mut().for_each(|child| make_possessive(child, scope));
    if possessed(tree).is_some() {
        let span = *tree.span();
        let mut repeat = std::mem::replace(&mut children(tree)[0], Ast::empty(span));
        if let Ast::Repetition(repeat) = &mut repeat {
            repeat.greedy ^= *is_swapped;
        }
        *tree = Ast::group(ast::Group { span, kind: named(ATOMIC, span), ast: repeat.into() });
    }
}
