//! The text of a rule comes in, and its expression and priority go out. A rule that has been read
//! can be cut into [`Branch`]es.

use super::Fault;
use super::branch::{Branch, branches};
use crate::search::pattern::outline;
use crate::search::{Haystack, Pattern};
use automata_core::internals::{Around, Look, Unit, regex};
use regex_syntax::hir::{Capture, Dot, Hir, HirKind};

/// The most groups that the runtime finds in one search without allocating.
const GROUPS_IN_SEARCH: u32 = 16;

/// The position of a rule in its lexer.
pub type RuleId = usize;

/// What becomes of a rule's match, as far as the scanner needs to know.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    /// It gives a variant that has no field, with no callback.
    Unit,
    /// It is passed over, with no callback.
    Skip,
    Other,
}

pub struct Rule {
    pub priority: usize,
    pub action: Action,
    /// Whether a callback may ask for its groups.
    pub reads_groups: bool,
    pub(super) hir: Hir,
}

impl Rule {
    /// A rule that matches just `bytes`.
    pub fn literal(bytes: &[u8], source: Haystack) -> Result<Self, Fault> {
        Self::new(Hir::literal(bytes), 2 * bytes.len(), source)
    }

    /// A rule in regex syntax.
    pub fn regex(pattern: &str, source: Haystack) -> Result<Self, Fault> {
        let hir = regex::parse(pattern, Unit::Byte).map_err(Fault::Syntax)?;
        let priority = score(&hir);
        Self::new(hir, priority, source)
    }

    /// Checks the syntax of a pattern that rules may cite.
    pub fn check_part(pattern: &str) -> Result<(), Fault> {
        regex::parse(pattern, Unit::Byte).map(drop).map_err(Fault::Syntax)
    }

    fn new(hir: Hir, priority: usize, source: Haystack) -> Result<Self, Fault> {
        let rule = Self { priority, action: Action::Other, reads_groups: false, hir };
        if source == Haystack::Str && rule.unit() == Unit::Byte {
            return Err(Fault::Unfit(
                "this rule can match invalid UTF-8, but the source is a `str`\n\
                help: to lex a `[u8]`, put `#[lexer(utf8 = false)]` on the enum",
            ));
        }
        branches(regex::translate(&rule.hir, rule.unit())).map_err(Fault::Unfit)?;
        Ok(rule)
    }

    /// The coarsest symbols in which it can be written.
    pub(super) fn unit(&self) -> Unit {
        regex::unit_of(&self.hir)
    }

    /// Whether it can be matched in a `[u8]` a character at a time.
    pub(super) fn can_decode_bytes(&self) -> bool {
        self.unit() == Unit::Char
            && self.branches(Unit::Char).iter().all(|branch| branch.ahead.is_empty())
    }

    pub(super) fn branches(&self, unit: Unit) -> Vec<Branch> {
        branches(regex::translate(&self.hir, unit)).expect("the rule was checked when it was read")
    }

    pub fn has_groups(&self) -> bool {
        outline(&self.hir).properties().explicit_captures_len() > 0
    }

    /// The highest number that a group of it has.
    pub fn last_group(&self) -> usize {
        last_group(&self.hir) as usize
    }

    /// Whether its assertions need the whole of the character after a token.
    pub fn looks_at_characters(&self, source: Haystack) -> bool {
        source == Haystack::Str || self.hir.properties().look_set().contains_word_unicode()
    }

    /// The searches that find its groups, a few in each: in the token alone and, if it has assertions,
    /// in the token and one more symbol.
    pub fn group_patterns(&self, source: Haystack) -> [Vec<Pattern>; 2] {
        let token = outline(&self.hir);
        let whole = |after: Hir| {
            let search = |skipped| {
                let token = some_groups(&token, skipped);
                let parts =
                    vec![Hir::look(Look::Start), token, after.clone(), Hir::look(Look::End)];
                Pattern::new(&Hir::concat(parts), Haystack::Bytes)
            };
            (0..last_group(&token)).step_by(GROUPS_IN_SEARCH as usize).map(search).collect()
        };
        let [character, byte] = [Dot::AnyChar, Dot::AnyByte].map(Hir::dot);
        let symbol = match source {
            Haystack::Str => character,
            Haystack::Bytes if self.looks_at_characters(source) => {
                Hir::alternation(vec![character, byte])
            }
            Haystack::Bytes => byte,
        };
        let has_assertions = !token.properties().look_set().is_empty();
        [whole(Hir::empty()), if has_assertions { whole(symbol) } else { Vec::new() }]
    }
}

fn last_group(hir: &Hir) -> u32 {
    let own = if let HirKind::Capture(group) = hir.kind() { group.index } else { 0 };
    hir.kind().subs().iter().map(last_group).fold(own, u32::max)
}

/// `hir` with only the groups of one search, which come after `skipped` others and are numbered from 1.
fn some_groups(hir: &Hir, skipped: u32) -> Hir {
    let mut parts = Vec::from_iter(hir.kind().subs().iter().map(|sub| some_groups(sub, skipped)));
    match hir.kind() {
        HirKind::Capture(group) => match group.index.saturating_sub(skipped) {
            index @ 1..=GROUPS_IN_SEARCH => {
                Hir::capture(Capture { index, name: None, sub: parts.remove(0).into() })
            }
            _ => parts.remove(0),
        },
        HirKind::Repetition(repeat) => Hir::repetition(repeat.with(parts.remove(0))),
        HirKind::Concat(_) => Hir::concat(parts),
        HirKind::Alternation(_) => Hir::alternation(parts),
        _ => hir.clone(),
    }
}

/// Two for each character or class that a match must read.
fn score(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Class(_) => 2,
        HirKind::Literal(literal) => {
            2 * str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Repetition(repeat) => score(&repeat.sub).saturating_mul(repeat.min as usize),
        HirKind::Capture(group) if Around::named(group.name.as_deref()).is_some() => 0,
        HirKind::Capture(group) => score(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(score).fold(0, usize::saturating_add),
        HirKind::Alternation(parts) => parts.iter().map(score).min().unwrap_or(0),
    }
}
