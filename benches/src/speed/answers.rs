//! An engine's answers come in, and a checksum goes out by which engines are compared.

use std::ops::Range;

/// A checksum of a sequence of answers, cheap enough to keep while timing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Answers(usize);

impl Answers {
    #[inline(always)]
    pub(crate) fn and(self, answer: usize) -> Self {
        Self(self.0.wrapping_mul(31).wrapping_add(answer))
    }
}

impl From<Answers> for usize {
    fn from(answers: Answers) -> Self {
        answers.0
    }
}

#[inline(always)]
pub(crate) fn spans(spans: impl Iterator<Item = Range<usize>>) -> Answers {
    spans.fold(Answers::default(), |answers, span| answers.and(span.start).and(span.end))
}

/// The spans of a match's groups, as one answer.
#[inline(always)]
pub(crate) fn groups(groups: impl Iterator<Item = Option<Range<usize>>>) -> usize {
    spans(groups.map(|group| group.unwrap_or(usize::MAX..usize::MAX))).into()
}
