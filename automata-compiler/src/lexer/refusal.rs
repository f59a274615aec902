//! What a lexer cannot do with a rule: why, what to write instead, and where in its pattern.

use automata_core::LimitError;
use automata_core::internals::{Unit, regex};
use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{AssertionKind, Ast, RepetitionKind, RepetitionRange};
use std::ops::Range;

const LOOK_AHEADS: [&str; 2] = ["(?=", "(?!"];
const LOOK_BEHINDS: [&str; 2] = ["(?<=", "(?<!"];
const ATOMIC: &str = "(?>";

#[derive(Debug)]
pub enum Refusal {
    Empty,
    InvalidUtf8,
    LooksBehind,
    GroupAhead,
    /// Its groups cannot be found from its token and the symbols beside that.
    GroupsNeedContext,
    /// It has groups, and two of its branches match the same token.
    Overlap,
    BoundaryInBytes,
    /// Resolving the look-ahead inside it has passed a limit.
    Unresolved(LimitError),
    /// The lexer has passed a limit, and this rule adds the most to it.
    TooLarge(LimitError),
}

impl Refusal {
    pub fn what(&self) -> String {
        match self {
            Self::Empty => "this rule can match the empty string, where a lexer would never move on",
            Self::InvalidUtf8 => "this rule can match invalid UTF-8, but the source is a `str`",
            Self::LooksBehind => "a lexer cannot look behind",
            Self::GroupAhead => "a lexer cannot capture inside a look-ahead, whose text is no part of the token",
            Self::GroupsNeedContext => "the groups of this rule can depend on the text after its token, through an atomic group or a look-ahead, so its callback could be given the wrong ones",
            Self::Overlap => "two alternatives of this rule match the same token and differ in their look-ahead, so its callback could be given the wrong groups",
            Self::BoundaryInBytes => "a lexer of bytes cannot have a Unicode word boundary if a rule looks ahead, as an atomic group may, or can match invalid UTF-8",
            Self::Unresolved(limit) => return format!("this rule looks ahead from inside its token, as an atomic group may, and to resolve that {limit}"),
            Self::TooLarge(limit) => return format!("{limit}, and this rule adds the most to it"),
        }
        .into()
    }

    pub fn help(&self) -> &'static str {
        match self {
            Self::Empty => "make it read at least one character, as with `+` for `*`",
            Self::InvalidUtf8 => "to lex a `[u8]`, put `#[lexer(utf8 = false)]` on the enum",
            Self::LooksBehind => {
                r"a rule may start with `(?m)^` or `\b`; to choose by more of what came before, keep that in `extras` or `morph` to another lexer"
            }
            Self::GroupAhead => {
                "write `(?:…)` for the group, and read that text from `lex.remainder()` in a callback"
            }
            Self::GroupsNeedContext => {
                "write `(?:…)` for the groups, and take `lex.slice()` apart in the callback"
            }
            Self::Overlap => {
                "make each alternative a rule of its own, or write `(?:…)` for the groups"
            }
            Self::BoundaryInBytes => r"write `(?-u:\b)` for an ASCII one",
            Self::Unresolved(_) => {
                "look ahead only at the end of the token, and write `(?:…)` where nothing could be given back; or match a simpler pattern and check the token in a callback"
            }
            Self::TooLarge(_) => {
                "use smaller counts, or match a simpler pattern and check the token in a callback"
            }
        }
    }

    /// The part of `pattern`, the regex of the rule, that is at fault, if one can be told.
    pub fn place_in(&self, pattern: &str) -> Option<Range<usize>> {
        // A parsed rule has no spans, so it is parsed again, with plain groups for those of Perl.
        let openers = LOOK_AHEADS.iter().chain(&LOOK_BEHINDS).chain([&ATOMIC]);
        let plain = openers.fold(pattern.to_owned(), |text, opener| {
            text.replace(opener, if opener.len() == 3 { "(?:" } else { "(?s:" })
        });
        let tree = Parser::new().parse(&plain).ok()?;
        let opener = |part: &Ast, openers: &[&str]| {
            let start = matches!(part, Ast::Group(_)).then_some(span(part).start)?;
            let opener = openers.iter().find(|opener| pattern[start..].starts_with(**opener))?;
            Some(start..start + opener.len())
        };
        let mut all = parts(&tree).into_iter();
        match self {
            Self::Empty => {
                emptiness(&tree, &|part| opener(part, &LOOK_AHEADS).is_some()).map(|it| it.1)
            }
            Self::InvalidUtf8 => Some(regex::parse(pattern, Unit::Char).err()?.span()),
            Self::LooksBehind => all.find_map(|part| opener(part, &LOOK_BEHINDS)),
            Self::GroupAhead => {
                let mut inside =
                    all.filter(|part| opener(part, &["(?="]).is_some()).flat_map(parts);
                inside.find(|part| matches!(part, Ast::Group(it) if it.is_capturing())).map(span)
            }
            Self::Overlap => all.rev().find_map(|part| opener(part, &LOOK_AHEADS)),
            Self::GroupsNeedContext | Self::Unresolved(_) => {
                all.find_map(|part| opener(part, &["(?=", "(?!", ATOMIC]).or(possessive(part)))
            }
            Self::BoundaryInBytes => {
                use AssertionKind::{EndLine, EndText, StartLine, StartText};
                let is_anchor = |kind| matches!(kind, &(StartLine | EndLine | StartText | EndText));
                all.find(|part| matches!(part, Ast::Assertion(it) if !is_anchor(&it.kind)))
                    .map(span)
            }
            Self::TooLarge(_) => {
                let counts = all.filter_map(|part| Some((counts(part)?.1?, operator(part)?)));
                counts.filter(|it| it.0 > 1).max_by_key(|it| it.0).map(|it| it.1)
            }
        }
    }
}

fn span(part: &Ast) -> Range<usize> {
    part.span().start.offset..part.span().end.offset
}

/// `tree` and all that is in it, from left to right.
fn parts(tree: &Ast) -> Vec<&Ast> {
    let (mut all, mut open) = (Vec::new(), vec![tree]);
    while let Some(part) = open.pop() {
        all.push(part);
        match part {
            Ast::Group(group) => open.push(&group.ast),
            Ast::Repetition(repeat) => open.push(&repeat.ast),
            Ast::Alternation(alternation) => open.extend(alternation.asts.iter().rev()),
            Ast::Concat(concat) => open.extend(concat.asts.iter().rev()),
            _ => {}
        }
    }
    all
}

/// The least count of a repeat, and the largest that is written out.
fn counts(part: &Ast) -> Option<(u32, Option<u32>)> {
    let Ast::Repetition(repeat) = part else { return None };
    Some(match repeat.op.kind {
        RepetitionKind::ZeroOrOne | RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => (least, Some(most)),
        RepetitionKind::Range(RepetitionRange::Exactly(it) | RepetitionRange::AtLeast(it)) => {
            (it, Some(it))
        }
    })
}

fn operator(part: &Ast) -> Option<Range<usize>> {
    let Ast::Repetition(repeat) = part else { return None };
    Some(repeat.op.span.start.offset..repeat.op.span.end.offset)
}

/// The two operators of a repeat such as `a*+`.
fn possessive(part: &Ast) -> Option<Range<usize>> {
    let Ast::Repetition(outer) = part else { return None };
    let inner = operator(&outer.ast).filter(|_| outer.op.kind == RepetitionKind::OneOrMore)?;
    Some(inner.start..span(part).end)
}

/// If `part` can match the empty string, where that comes from, and whether a repeat is there.
fn emptiness(part: &Ast, is_look_ahead: &dyn Fn(&Ast) -> bool) -> Option<(bool, Range<usize>)> {
    let inner = |part| emptiness(part, is_look_ahead);
    match part {
        Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => Some((false, span(part))),
        Ast::Group(_) if is_look_ahead(part) => Some((false, span(part))),
        Ast::Group(group) => inner(&group.ast),
        Ast::Repetition(_) if counts(part)?.0 == 0 => Some((true, operator(part)?)),
        Ast::Repetition(repeat) => inner(&repeat.ast),
        Ast::Alternation(alternation) => alternation.asts.iter().find_map(inner),
        Ast::Concat(concat) => {
            let all = concat.asts.iter().map(inner).collect::<Option<Vec<_>>>()?;
            all.into_iter().max_by_key(|it| it.0)
        }
        _ => None,
    }
}

#[test]
fn a_caret_stands_under_the_cause() {
    let limit = || LimitError::States { max_states: 1 };
    for (refusal, marked) in [
        (Refusal::Empty, r"[*]+|(?i)\b[a*]«*»$"),
        (Refusal::Empty, "a|«(?=b*)»"),
        (Refusal::InvalidUtf8, r"é(?-u:a«\xFF»)"),
        (Refusal::LooksBehind, r"[(?<=]\(?<!«(?<!»a)b"),
        (Refusal::GroupAhead, "(a)(?!(b))(?=(?:c)«(d)»)"),
        (Refusal::GroupsNeedContext, "(a)b«*+»b?"),
        (Refusal::Overlap, "(a)(?=b)|(a)«(?=»c)"),
        (Refusal::BoundaryInBytes, r"^a\\b«\b»"),
        (Refusal::Unresolved(limit()), "(?:«(?!»ab)[ab])+"),
        (Refusal::TooLarge(limit()), "a{2}[01]*1[01]«{3,20}»b{4}"),
    ] {
        let place = marked.find('«').zip(marked.replace('«', "").find('»'));
        let pattern = marked.replace(['«', '»'], "");
        assert_eq!(refusal.place_in(&pattern), place.map(|(start, end)| start..end), "{marked}");
    }
}
