//! The syntax of the `regex` crate. `regex-syntax` parses it, and its tree is turned into ours.

use super::error::SyntaxError;
use super::expr::{Around, Expr, Node, Repeat};
use super::look_around;
use super::{cost, utf8};
use crate::symbols::set::SymbolSet;
use crate::symbols::unicode::symbols_of;
use crate::symbols::unit::Unit;
use regex_syntax::ast;
use regex_syntax::hir::{self, Class, Hir, HirKind};
use std::collections::BTreeMap;
use std::sync::Arc;

impl Expr {
    /// Parses the syntax of the `regex` crate, with look-around, to be matched against whole words.
    ///
    /// A pattern that can match invalid UTF-8 is an error.
    pub fn parse_regex(pattern: &str) -> Result<Expr, SyntaxError> {
        Ok(Expr(translate(&parse(pattern, Unit::Char)?, Unit::Char)))
    }
}

/// Parses a pattern, which may match invalid UTF-8 only if `finest` is [`Unit::Byte`]. A look-around
/// comes out as a group that [`Around::named`] knows.
pub fn parse(pattern: &str, finest: Unit) -> Result<Hir, SyntaxError> {
    SyntaxError::check_length(pattern)?;
    cost::check_text(pattern)?;
    let tree = look_around::parse(pattern, |pattern, error| explain(pattern, &error.into()))?;
    cost::check_tree(pattern, &tree)?;
    let mut translator =
        hir::translate::TranslatorBuilder::new().utf8(finest == Unit::Char).build();
    translator.translate(pattern, &tree).map_err(|error| explain(pattern, &error.into()))
}

fn explain(pattern: &str, error: &regex_syntax::Error) -> SyntaxError {
    const GENERAL: &str =
        "this is the syntax of the `regex` crate; `\\` before punctuation makes it literal";
    let range = |span: &ast::Span| span.start.offset..span.end.offset;
    let (span, message, help) = match error {
        regex_syntax::Error::Parse(error) => {
            let (message, help) = match error.kind() {
                ast::ErrorKind::NestLimitExceeded(_) => {
                    return SyntaxError::too_deep(pattern, range(error.span()));
                }
                _ if is_backreference(pattern, error) => (
                    "backreferences are not supported".to_owned(),
                    "no finite automaton can match them; capture both parts and compare them in Rust",
                ),
                ast::ErrorKind::FlagUnrecognized if &pattern[range(error.span())] == ">" => (
                    "atomic groups are not supported".to_owned(),
                    "write `(?:…)`: a search takes linear time without them",
                ),
                ast::ErrorKind::DecimalInvalid => (
                    "the count is too large: it passes the limit of a million symbols".to_owned(),
                    "use a smaller count, or `*` and a check of the length",
                ),
                kind @ ast::ErrorKind::GroupNameDuplicate { .. } => {
                    (kind.to_string(), "give each group a name of its own")
                }
                kind @ (ast::ErrorKind::RepetitionCountInvalid
                | ast::ErrorKind::ClassRangeInvalid) => {
                    (kind.to_string(), "put the smaller end first")
                }
                kind => (kind.to_string(), GENERAL),
            };
            (range(error.span()), message, help)
        }
        regex_syntax::Error::Translate(error) => {
            let help = match error.kind() {
                hir::ErrorKind::InvalidUtf8 => "to match bytes, use `bytes::regex!` or `dfa!`",
                hir::ErrorKind::UnicodeNotAllowed => "turn Unicode back on here with `(?u:…)`",
                _ => "name a Unicode property or script, as in `\\p{Letter}` or `\\p{Greek}`",
            };
            (range(error.span()), error.kind().to_string(), help)
        }
        other => (0..0, other.to_string(), GENERAL),
    };
    SyntaxError::new(pattern, span, message, help)
}

/// The parser knows `\1` for one, but not the spellings with a name.
fn is_backreference(pattern: &str, error: &ast::Error) -> bool {
    let rest = &pattern[error.span().start.offset..];
    let starts = |spellings: &[&str]| spellings.iter().any(|start| rest.starts_with(start));
    match error.kind() {
        ast::ErrorKind::UnsupportedBackreference => true,
        ast::ErrorKind::FlagUnrecognized => starts(&["P="]),
        ast::ErrorKind::EscapeUnrecognized => starts(&[r"\k<", r"\k{", r"\k'", r"\g{"]),
        _ => false,
    }
}

/// The coarsest symbols in which the pattern can be written.
pub fn unit_of(hir: &Hir) -> Unit {
    if hir.properties().is_utf8() { Unit::Char } else { Unit::Byte }
}

/// Our tree for `hir`, over `unit`, which is no coarser than [`unit_of`] says.
pub fn translate(hir: &Hir, unit: Unit) -> Node {
    Translator { unit, classes: BTreeMap::new(), is_looking: false }.node(hir)
}

struct Translator {
    unit: Unit,
    /// Equal classes become one shared node.
    classes: BTreeMap<Arc<SymbolSet>, Node>,
    /// Inside a look-around, groups take no part.
    is_looking: bool,
}

impl Translator {
    fn node(&mut self, hir: &Hir) -> Node {
        match hir.kind() {
            HirKind::Empty => Node::EmptyString,
            HirKind::Literal(hir::Literal(bytes)) => {
                let symbols = match self.unit {
                    Unit::Char => {
                        String::from_utf8_lossy(bytes).chars().map(Node::Symbol).collect()
                    }
                    Unit::Byte => bytes.iter().map(|&byte| Node::Symbol(byte.into())).collect(),
                };
                Node::joined(symbols, Node::Concat)
            }
            HirKind::Class(class) => {
                let set = Arc::new(symbols_of(class));
                let is_wide = matches!(class, Class::Unicode(_)) && set.last() > Some('\x7F');
                match self.unit {
                    Unit::Byte if is_wide => utf8::encode_set(&set),
                    _ => self.classes.entry(Arc::clone(&set)).or_insert(Node::Set(set)).clone(),
                }
            }
            HirKind::Look(look) => Node::Assert(*look),
            HirKind::Repetition(hir::Repetition { min, max, greedy, sub }) => {
                let repeat = Repeat { min: *min, max: *max, greedy: *greedy };
                Node::Repeat(Box::new(self.node(sub)), repeat)
            }
            HirKind::Capture(group) => match Around::named(group.name.as_deref()) {
                Some(around) => {
                    let was_inside = std::mem::replace(&mut self.is_looking, true);
                    let body = self.node(&group.sub);
                    self.is_looking = was_inside;
                    Node::Around(body.into(), around)
                }
                None if self.is_looking => self.node(&group.sub),
                None => Node::Group(Box::new(self.node(&group.sub)), group.index),
            },
            HirKind::Concat(parts) => {
                let mut flat = Vec::new();
                for part in parts {
                    match self.node(part) {
                        Node::Concat(inner) => flat.extend(inner),
                        node => flat.push(node),
                    }
                }
                Node::Concat(flat)
            }
            HirKind::Alternation(parts) => {
                Node::Union(parts.iter().map(|p| self.node(p)).collect())
            }
        }
    }
}
