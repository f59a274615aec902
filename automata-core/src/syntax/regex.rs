//! The syntax of the `regex` crate, with Perl's look-around and atomic groups. `regex-syntax` parses it,
//! and its tree is turned into ours.

use super::error::SyntaxError;
use super::expr::{Around, Expr, Node, Repeat};
use super::flags::Flags;
use super::{atomic, cost, perl, spellings, utf8};
use crate::support::budget::Budget;
use crate::support::memo::Memo;
use crate::symbols::set::SymbolSet;
use crate::symbols::unicode::symbols_of;
use crate::symbols::unit::Unit;
use crate::typed::warning::{Warning, Warnings};
use regex_syntax::hir::{self, Class, Hir, HirKind};
use std::sync::Arc;

impl Expr {
    /// Parses the syntax of the `regex` crate, with look-around and atomic groups, to be matched against
    /// whole words.
    ///
    /// A pattern that can match invalid UTF-8 is an error.
    pub fn parse_regex(pattern: &str) -> Result<Expr, SyntaxError> {
        Ok(Self::read_regex(pattern)?.0)
    }

    /// [`parse_regex`](Self::parse_regex), with a warning for each spelling that was probably meant as
    /// another dialect reads it.
    ///
    /// ```
    /// let (_, warnings) = automata_core::Expr::read_regex("a{1,3}+")?;
    /// assert!(warnings[0].help().contains("(?>a{1,3})"));
    /// # Ok::<(), automata_core::SyntaxError>(())
    /// ```
    pub fn read_regex(pattern: &str) -> Result<(Expr, Vec<Warning>), SyntaxError> {
        let (hir, warnings) = read(pattern, Unit::Char)?;
        Ok((Expr(translate(&hir, Unit::Char)), warnings))
    }
}

/// [`read`], without the warnings.
pub fn parse(pattern: &str, finest: Unit) -> Result<Hir, SyntaxError> {
    parse_with(pattern, finest, &Flags::default())
}

/// The same, with flags set from outside.
pub fn parse_with(pattern: &str, finest: Unit, flags: &Flags) -> Result<Hir, SyntaxError> {
    inspected(pattern, finest, flags, &mut |_, _| {})
}

/// Parses a pattern, which may match invalid UTF-8 only if `finest` is [`Unit::Byte`]. A look-around
/// comes out as a group that [`Around::named`] knows, and an atomic group as one that [`is_atomic`].
pub fn read(pattern: &str, finest: Unit) -> Result<(Hir, Vec<Warning>), SyntaxError> {
    let mut warnings = Warnings::default();
    let hir = inspected(pattern, finest, &Flags::default(), &mut |tree, is_perl| {
        spellings::question(pattern, tree, is_perl, &mut warnings)
    })?;
    Ok((hir, warnings.into_vec()))
}

fn inspected(
    pattern: &str,
    finest: Unit,
    flags: &Flags,
    inspect: perl::Inspector<'_>,
) -> Result<Hir, SyntaxError> {
    SyntaxError::check_length(pattern)?;
    cost::check_text(pattern)?;
    let (tree, is_utf8) = (perl::parse(pattern, flags, inspect)?, finest == Unit::Char);
    cost::check_tree(pattern, &tree, flags.case_insensitive)?;
    let hir = flags.translator(is_utf8).translate(pattern, &tree);
    let hir =
        flags.with_line_ends(hir.map_err(|error| explain(pattern, &error))?, pattern, is_utf8)?;
    if has_atomic_group(&hir) {
        let node = Translator::new(unit_of(&hir)).node(&hir);
        atomic::without_atomic_groups(&node, &mut Budget::default().meter()).map_err(|limit| {
            let help = "use fewer choices and smaller counts inside atomic groups";
            SyntaxError::too_large(pattern, 0..0, limit, help)
        })?;
    }
    Ok(hir)
}

fn explain(pattern: &str, error: &hir::Error) -> SyntaxError {
    let help = match error.kind() {
        hir::ErrorKind::InvalidUtf8 => "to match bytes, use `bytes::regex!` or `dfa!`",
        hir::ErrorKind::InvalidLineTerminator => "turn Unicode off here, as in `(?-u:.)`",
        hir::ErrorKind::UnicodeNotAllowed => "turn Unicode back on here with `(?u:…)`",
        _ => "name a Unicode property or script, as in `\\p{Letter}` or `\\p{Greek}`",
    };
    let span = error.span().start.offset..error.span().end.offset;
    SyntaxError::new(pattern, span, error.kind().to_string(), help)
}

/// Whether `hir` is an atomic group or a possessive repeat.
pub fn is_atomic(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Capture(group) if group.name.as_deref() == Some(perl::ATOMIC))
}

/// Whether any part of `hir` is.
pub fn has_atomic_group(hir: &Hir) -> bool {
    is_atomic(hir) || hir.kind().subs().iter().any(has_atomic_group)
}

/// The coarsest symbols in which the pattern can be written.
pub fn unit_of(hir: &Hir) -> Unit {
    if hir.properties().is_utf8() { Unit::Char } else { Unit::Byte }
}

/// Our tree for `hir`, over `unit`, which is no coarser than [`unit_of`] says. It has no atomic groups.
pub fn translate(hir: &Hir, unit: Unit) -> Node {
    let coarsest = unit_of(hir);
    if !has_atomic_group(hir) {
        return Translator::new(unit).node(hir);
    }
    let node = Translator::new(coarsest).node(hir);
    let node = atomic::without_atomic_groups(&node, &mut Budget::new(usize::MAX).meter());
    let node = node.expect("`read` has checked that the guards fit a far smaller budget");
    if unit == coarsest { node } else { utf8::encode(&node) }
}

struct Translator {
    unit: Unit,
    /// Equal classes become one shared node. They are kept by a checksum.
    classes: Memo<Arc<SymbolSet>>,
    /// Inside a negative look-around, groups take no part.
    is_negated: bool,
}

impl Translator {
    fn new(unit: Unit) -> Self {
        Self { unit, classes: Memo::default(), is_negated: false }
    }

    fn shared(&mut self, set: Arc<SymbolSet>) -> Arc<SymbolSet> {
        let sum = set.ranges().iter().fold(0u64, |sum, &(first, last)| {
            (sum.rotate_left(23) ^ (u64::from(first) << 32 | u64::from(last)))
                .wrapping_mul(0x9E37_79B9_7F4A_7C15)
        });
        match self.classes.slot(&[sum as u32, (sum >> 32) as u32]) {
            Some(known) if *known == set => Arc::clone(known),
            slot => Arc::clone(slot.insert(set)),
        }
    }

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
                    _ => Node::Set(self.shared(set)),
                }
            }
            HirKind::Look(look) => Node::Assert(*look),
            HirKind::Repetition(hir::Repetition { min, max, greedy, sub }) => {
                let repeat = Repeat { min: *min, max: *max, greedy: *greedy };
                Node::Repeat(Box::new(self.node(sub)), repeat)
            }
            HirKind::Capture(group) => match Around::named(group.name.as_deref()) {
                Some(around) => {
                    let outside = self.is_negated;
                    self.is_negated |= around.is_negated;
                    let body = self.node(&group.sub);
                    self.is_negated = outside;
                    Node::Around(body.into(), around)
                }
                None if is_atomic(hir) => Node::Group(self.node(&group.sub).into(), atomic::ATOMIC),
                None if self.is_negated => self.node(&group.sub),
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
