//! A doubt and the regex of its rule come in, and the place for a caret goes out.
//!
//! A parsed rule has no spans. So its repeats are taken out of the text, from the last to the first, and
//! the one whose loss ends the doubt is to blame.

use super::{Checked, Doubt, endless, lazy, meter};
use crate::lexer::Rule;
use crate::search::Haystack;
use automata_core::internals::Meter;
use regex_syntax::hir::{Hir, HirKind};
use std::ops::Range;

/// The most times that a pattern is parsed again.
const MAX_EDITS: usize = 16;
/// What parsing a byte of it costs, in the steps of a [`Meter`].
const STEPS_PER_BYTE: usize = 100;

impl Doubt {
    /// The part of `pattern`, the regex of the rule, that is at fault, if one can be told.
    pub fn place_in(&self, pattern: &str) -> Option<Range<usize>> {
        match self {
            Self::Empty | Self::Outranked { .. } | Self::Crowded { .. } => None,
            Self::Outrun { .. } => {
                let start = pattern.rfind("(?=").max(pattern.rfind("(?!"))?;
                Some(start..start + "(?=".len())
            }
            Self::Lazy { .. } => {
                let edits = [("*?", "*"), ("+?", "+"), ("??", "?"), ("}?", "}")];
                culprit(pattern, &edits, lazy::count, lazy::check)
            }
            Self::Endless { .. } => {
                let edits = [("*", "{1}"), ("+", "{1}"), (",}", "}")];
                culprit(pattern, &edits, unbounded_repeats, endless::check)
            }
        }
    }
}

/// An edit that does not lower `count` has hit a class or an escape, and is undone.
fn culprit(
    pattern: &str,
    edits: &[(&str, &str)],
    count: fn(&Hir) -> usize,
    check: fn(&Rule, &mut Meter) -> Checked,
) -> Option<Range<usize>> {
    let read = |pattern: &str| Rule::regex(pattern, Haystack::Bytes).ok();
    let (mut text, mut left, meter) =
        (pattern.to_owned(), count(&read(pattern)?.hir), &mut meter());
    let places = pattern.char_indices().rev().filter_map(|(at, _)| {
        let (old, new) = edits.iter().find(|edit| pattern[at..].starts_with(edit.0))?;
        Some((at..at + old.len(), new))
    });
    for (place, new) in places.take(MAX_EDITS) {
        meter.spend(STEPS_PER_BYTE * text.len()).ok()?;
        let edited = [&text[..place.start], new, text.get(place.end..)?].concat();
        let Some(rule) = read(&edited).filter(|rule| count(&rule.hir) < left) else { continue };
        if check(&rule, meter).ok()?.is_none() {
            return Some(place);
        }
        (text, left) = (edited, count(&rule.hir));
    }
    None
}

fn unbounded_repeats(hir: &Hir) -> usize {
    let is_unbounded = matches!(hir.kind(), HirKind::Repetition(repeat) if repeat.max.is_none());
    usize::from(is_unbounded) + hir.kind().subs().iter().map(unbounded_repeats).sum::<usize>()
}
