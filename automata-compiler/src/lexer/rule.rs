//! The text of a rule comes in, and its expression and priority go out. A rule that has been read
//! can be cut into [`Branch`]es.

use super::branch::{self, Branch};
use super::{Fault, Refusal, residuals};
use crate::search::{Haystack, Pattern};
use automata_core::internals::{Around, Look, Meter, Unit, regex};
use automata_core::{LimitError, SyntaxError, Warning};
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
    /// The spellings that were probably meant another way.
    pub warnings: Vec<Warning>,
    pub(super) hir: Hir,
}

impl Rule {
    /// A rule that matches just `bytes`.
    pub fn literal(bytes: &[u8], source: Haystack) -> Result<Self, Refusal> {
        Self::new(Hir::literal(bytes), 2 * bytes.len(), source)
    }

    /// A rule in regex syntax.
    pub fn regex(pattern: &str, source: Haystack) -> Result<Self, Fault> {
        let (hir, warnings) = regex::read(pattern, Unit::Byte).map_err(Fault::Syntax)?;
        let priority = score(&hir);
        Ok(Self { warnings, ..Self::new(hir, priority, source).map_err(Fault::Unfit)? })
    }

    /// Checks the syntax of a pattern that rules may cite.
    pub fn check_part(pattern: &str) -> Result<(), SyntaxError> {
        regex::parse(pattern, Unit::Byte).map(drop)
    }

    fn new(hir: Hir, priority: usize, source: Haystack) -> Result<Self, Refusal> {
        let rule = Self {
            priority,
            action: Action::Other,
            reads_groups: false,
            warnings: Vec::new(),
            hir,
        };
        if source == Haystack::Str && rule.unit() == Unit::Byte {
            return Err(Refusal::InvalidUtf8);
        }
        if captures_ahead(&rule.hir, false) {
            return Err(Refusal::GroupAhead);
        }
        branch::check(&regex::translate(&rule.hir, rule.unit()))?;
        Ok(rule)
    }

    /// The coarsest symbols in which it can be written.
    pub(super) fn unit(&self) -> Unit {
        regex::unit_of(&self.hir)
    }

    /// Whether it can be matched in a `[u8]` a character at a time.
    pub(super) fn can_decode_bytes(&self) -> bool {
        self.unit() == Unit::Char
            && regex::translate(&self.hir, Unit::Char).look_arounds().is_empty()
    }

    pub(super) fn branches(
        &self,
        unit: Unit,
        meter: &mut Meter,
    ) -> Result<Vec<Branch>, LimitError> {
        let node = regex::translate(&self.hir, unit);
        branch::as_written(&node).map_or_else(|| residuals::branches(&node, unit, meter), Ok)
    }

    /// Checks that its groups can be found from a token and the symbols beside it.
    pub(super) fn check_groups(&self) -> Result<(), Refusal> {
        let branches = branch::as_written(&regex::translate(&self.hir, self.unit()));
        if branches.is_none() || has_far_sighted_choice(&self.hir) {
            Err(Refusal::GroupsNeedContext)
        } else {
            Ok(())
        }
    }

    pub fn has_groups(&self) -> bool {
        last_group(&with_groups(&self.hir, 0, u32::MAX)) > 0
    }

    /// The highest number that a group of it has.
    pub fn last_group(&self) -> usize {
        last_group(&self.hir) as usize
    }

    /// Whether its assertions need the whole of the characters around a token.
    pub fn looks_at_characters(&self, source: Haystack) -> bool {
        source == Haystack::Str || self.hir.properties().look_set().contains_word_unicode()
    }

    /// The searches that find its groups, a few in each: in the token alone, and with one more symbol
    /// after it, before it and on both sides, where its assertions look there.
    pub fn group_patterns(&self, source: Haystack) -> [Vec<Pattern>; 4] {
        let token = with_groups(&self.hir, 0, u32::MAX);
        let [character, byte] = [Dot::AnyChar, Dot::AnyByte].map(Hir::dot);
        let symbol = match source {
            Haystack::Str => character,
            Haystack::Bytes if self.looks_at_characters(source) => {
                Hir::alternation(vec![character, byte])
            }
            Haystack::Bytes => byte,
        };
        let looks_ahead = !token.properties().look_set().is_empty();
        let looks_back = branch::looks_back(&regex::translate(&token, self.unit()));
        [(false, false), (false, true), (true, false), (true, true)].map(|(before, after)| {
            let side = |is_read| if is_read { symbol.clone() } else { Hir::empty() };
            let search = |skipped| {
                let token = with_groups(&token, skipped, GROUPS_IN_SEARCH);
                let [start, end] = [Look::Start, Look::End].map(Hir::look);
                let parts = vec![start, side(before), token, side(after), end];
                Pattern::new(&Hir::concat(parts), Haystack::Bytes)
            };
            let is_needed = (looks_back || !before) && (looks_ahead || !after);
            let groups = if is_needed { last_group(&token) } else { 0 };
            (0..groups).step_by(GROUPS_IN_SEARCH as usize).map(search).collect()
        })
    }
}

fn last_group(hir: &Hir) -> u32 {
    let own = if let HirKind::Capture(group) = hir.kind() { group.index } else { 0 };
    hir.kind().subs().iter().map(last_group).fold(own, u32::max)
}

fn around(hir: &Hir) -> Option<Around> {
    let HirKind::Capture(group) = hir.kind() else { return None };
    Around::named(group.name.as_deref())
}

/// Whether a group could take part from inside a look-around.
fn captures_ahead(hir: &Hir, is_inside: bool) -> bool {
    match (hir.kind(), around(hir)) {
        (_, Some(Around { is_negated: true, .. })) => false,
        (HirKind::Capture(group), None) if is_inside && group.index > 0 => true,
        (kind, look) => {
            kind.subs().iter().any(|sub| captures_ahead(sub, is_inside || look.is_some()))
        }
    }
}

/// Whether an atomic group holds an assertion, a look-around or another of its kind. It could then choose
/// otherwise if the text ended sooner.
fn has_far_sighted_choice(hir: &Hir) -> bool {
    fn looks(hir: &Hir) -> bool {
        let is_look = matches!(hir.kind(), HirKind::Look(_)) || around(hir).is_some();
        is_look || regex::is_atomic(hir) || hir.kind().subs().iter().any(looks)
    }
    let test = if regex::is_atomic(hir) { looks } else { has_far_sighted_choice };
    around(hir).is_none() && hir.kind().subs().iter().any(test)
}

/// `hir` without its look-aheads, and with only the `count` groups after the `skipped`, numbered from 1.
fn with_groups(hir: &Hir, skipped: u32, count: u32) -> Hir {
    let mut parts =
        Vec::from_iter(hir.kind().subs().iter().map(|sub| with_groups(sub, skipped, count)));
    match hir.kind() {
        _ if around(hir).is_some() => Hir::empty(),
        HirKind::Capture(group) if regex::is_atomic(hir) => Hir::capture(Capture {
            index: 0,
            name: group.name.clone(),
            sub: parts.remove(0).into(),
        }),
        HirKind::Capture(group) => match group.index.saturating_sub(skipped) {
            index if (1..=count).contains(&index) => {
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
        HirKind::Capture(_) if around(hir).is_some() => 0,
        HirKind::Capture(group) => score(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(score).fold(0, usize::saturating_add),
        HirKind::Alternation(parts) => parts.iter().map(score).min().unwrap_or(0),
    }
}
