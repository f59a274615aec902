//! How a regex pattern is read, where the pattern itself does not say.

use super::error::SyntaxError;
use super::perl::LOOK_AROUNDS;
use crate::support::budget::MAX_NESTING;
use regex_syntax::hir::translate::{Translator, TranslatorBuilder};
use regex_syntax::hir::{Capture, Hir, HirKind, Look};

/// The options of the `regex` crate's builders, under their names there.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Flags {
    pub unicode: bool,
    pub case_insensitive: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub crlf: bool,
    pub line_terminator: u8,
    pub swap_greed: bool,
    pub ignore_whitespace: bool,
    pub octal: bool,
    pub nest_limit: u32,
}

impl Default for Flags {
    fn default() -> Self {
        Self {
            unicode: true,
            case_insensitive: false,
            multi_line: false,
            dot_matches_new_line: false,
            crlf: false,
            line_terminator: b'\n',
            swap_greed: false,
            ignore_whitespace: false,
            octal: false,
            nest_limit: MAX_NESTING,
        }
    }
}

impl Flags {
    pub(super) fn translator(&self, is_utf8: bool) -> Translator {
        TranslatorBuilder::new()
            .utf8(is_utf8)
            .unicode(self.unicode)
            .case_insensitive(self.case_insensitive)
            .multi_line(self.multi_line)
            .dot_matches_new_line(self.dot_matches_new_line)
            .crlf(self.crlf)
            .line_terminator(self.line_terminator)
            .swap_greed(self.swap_greed)
            .build()
    }

    /// The automata know only the line feed, so the ends of any other kind of line become look-arounds.
    pub(super) fn with_line_ends(
        &self,
        hir: Hir,
        pattern: &str,
        is_utf8: bool,
    ) -> Result<Hir, SyntaxError> {
        if self.line_terminator == b'\n' || !hir.properties().look_set().contains_anchor_lf() {
            return Ok(hir);
        }
        if is_utf8 && !self.line_terminator.is_ascii() {
            let message = "a line of a `str` cannot end with a byte beyond ASCII";
            return Err(SyntaxError::new(
                pattern,
                0..0,
                message,
                "search bytes, with `bytes::RegexBuilder`",
            ));
        }
        Ok(self.rewritten(&hir))
    }

    fn rewritten(&self, hir: &Hir) -> Hir {
        let edge_or = |edge, opener: &str| {
            let sub = Hir::literal([self.line_terminator]).into();
            let around = Hir::capture(Capture { index: 0, name: Some(opener.into()), sub });
            Hir::alternation(vec![Hir::look(edge), around])
        };
        let mut parts = Vec::from_iter(hir.kind().subs().iter().map(|part| self.rewritten(part)));
        match hir.kind() {
            HirKind::Look(Look::StartLF) => edge_or(Look::Start, LOOK_AROUNDS[0].0),
            HirKind::Look(Look::EndLF) => edge_or(Look::End, LOOK_AROUNDS[2].0),
            HirKind::Capture(Capture { index, name, .. }) => Hir::capture(Capture {
                index: *index,
                name: name.clone(),
                sub: parts.remove(0).into(),
            }),
            HirKind::Repetition(repeat) => Hir::repetition(repeat.with(parts.remove(0))),
            HirKind::Concat(_) => Hir::concat(parts),
            HirKind::Alternation(_) => Hir::alternation(parts),
            _ => hir.clone(),
        }
    }
}
