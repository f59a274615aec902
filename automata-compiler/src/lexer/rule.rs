//! The text of a rule comes in, and its expression and priority go out. A rule that has been read
//! cannot match the empty string, and never looks at the text before its token.

use crate::search::{Haystack, Pattern};
use automata_core::internals::{Look, Node, Unit, regex};
use regex_syntax::hir::{Hir, HirKind};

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

/// One way for a rule to match: a token, and then conditions on the text after it.
#[derive(Clone)]
pub(super) struct Branch {
    pub(super) token: Node,
    /// Each look-ahead, and whether it must match or must not.
    pub(super) ahead: Vec<(Node, bool)>,
}

impl Rule {
    /// A rule that matches just `bytes`.
    pub fn literal(bytes: &[u8], source: Haystack) -> Result<Self, String> {
        Self::new(Hir::literal(bytes), 2 * bytes.len(), source)
    }

    /// A rule in regex syntax.
    pub fn regex(pattern: &str, source: Haystack) -> Result<Self, String> {
        let hir = regex::parse(pattern, Unit::Byte).map_err(|error| error.to_string())?;
        let priority = score(&hir);
        Self::new(hir, priority, source)
    }

    /// Checks the syntax of a pattern that rules may cite.
    pub fn check_part(pattern: &str) -> Result<(), String> {
        regex::parse(pattern, Unit::Byte).map(drop).map_err(|error| error.to_string())
    }

    fn new(hir: Hir, priority: usize, source: Haystack) -> Result<Self, String> {
        let rule = Self { priority, action: Action::Other, reads_groups: false, hir };
        if source == Haystack::Str && rule.unit() == Unit::Byte {
            return Err("this rule can match invalid UTF-8, but the source is a `str`\n\
                help: to lex a `[u8]`, put `#[lexer(utf8 = false)]` on the enum"
                .into());
        }
        for Branch { token, .. } in rule.branches(rule.unit()) {
            if token.is_nullable() {
                return Err(
                    "this rule can match the empty string, where a lexer would never move on\n\
                    help: make it read at least one character, as with `+` for `*`"
                        .into(),
                );
            }
            if looks_back(&token) {
                return Err("this rule starts with an assertion about the text before the token, which a lexer does not see\n\
                    help: remove the leading `^` or `\\b`; a rule is tried only where the last token ended"
                    .into());
            }
        }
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
        vec![Branch { token: without_groups(regex::translate(&self.hir, unit)), ahead: Vec::new() }]
    }

    pub fn has_groups(&self) -> bool {
        self.hir.properties().explicit_captures_len() > 0
    }

    /// The searches that find its groups: in the token alone and, if it has assertions, in the token
    /// and one more symbol.
    pub fn group_patterns(&self, source: Haystack) -> (Pattern, Option<Pattern>) {
        use regex_syntax::hir::Dot;
        let whole = |after: Hir| {
            let parts = vec![Hir::look(Look::Start), self.hir.clone(), after, Hir::look(Look::End)];
            Pattern::new(&Hir::concat(parts), Haystack::Bytes)
        };
        let symbol = if source == Haystack::Str { Dot::AnyChar } else { Dot::AnyByte };
        let has_assertions = !self.hir.properties().look_set().is_empty();
        (whole(Hir::empty()), has_assertions.then(|| whole(Hir::dot(symbol))))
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
        HirKind::Capture(group) => score(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(score).fold(0, usize::saturating_add),
        HirKind::Alternation(parts) => parts.iter().map(score).min().unwrap_or(0),
    }
}

/// Whether an assertion about the last symbol can be met before any is read.
fn looks_back(node: &Node) -> bool {
    match node {
        Node::Assert(look) => !matches!(
            look,
            Look::End | Look::EndLF | Look::WordEndHalfAscii | Look::WordEndHalfUnicode
        ),
        Node::Concat(parts) => {
            let first_read = parts.iter().position(|part| !part.is_nullable());
            parts.iter().take(first_read.map_or(parts.len(), |at| at + 1)).any(looks_back)
        }
        _ => node.children().iter().any(looks_back),
    }
}

fn without_groups(node: Node) -> Node {
    let each = |parts: Vec<Node>| parts.into_iter().map(without_groups).collect();
    match node {
        Node::Group(inner, _) => without_groups(*inner),
        Node::Concat(parts) => Node::Concat(each(parts)),
        Node::Union(parts) => Node::Union(each(parts)),
        Node::Repeat(inner, repeat) => Node::Repeat(without_groups(*inner).into(), repeat),
        leaf => leaf,
    }
}
