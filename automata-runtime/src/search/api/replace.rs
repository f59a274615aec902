//! Replacing matches.

use super::{Captures, Match, Owned, Regex, Text, append, bytes_of};
use crate::search::template::{self, Piece};
use alloc::borrow::Cow;

impl Regex {
    /// Replaces the first match. The haystack is borrowed if there is none.
    ///
    /// In a template, `$1`, `$name` and `${name}` stand for groups, and `$$` for a dollar sign.
    /// A name runs as far as it can, so write `${1}a`, not `$1a`.
    pub fn replace<'h, R: Replacer>(&self, haystack: &'h Text, rep: R) -> Cow<'h, Text> {
        self.replacen(haystack, 1, rep)
    }

    /// Replaces every match, as [`replace`](Self::replace) does the first.
    pub fn replace_all<'h, R: Replacer>(&self, haystack: &'h Text, rep: R) -> Cow<'h, Text> {
        self.replacen(haystack, 0, rep)
    }

    /// Replaces the first `limit` matches, or all if `limit` is 0.
    pub fn replacen<'h, R: Replacer>(
        &self,
        haystack: &'h Text,
        limit: usize,
        mut rep: R,
    ) -> Cow<'h, Text> {
        let limit = if limit == 0 { usize::MAX } else { limit };
        if let Some(fixed) = rep.no_expansion() {
            let matches = self.find_iter(haystack).take(limit);
            return splice(haystack, matches, |&found| found, |_, out| append(out, &fixed));
        }
        let matches = self.captures_iter(haystack).take(limit);
        splice(haystack, matches, Captures::get_match, |groups, out| {
            rep.replace_append(groups, out)
        })
    }
}

/// The haystack, with what `write` gives in place of each match.
fn splice<'h, M>(
    haystack: &'h Text,
    matches: impl Iterator<Item = M>,
    place: impl Fn(&M) -> Match<'h>,
    mut write: impl FnMut(&M, &mut Owned),
) -> Cow<'h, Text> {
    let (mut out, mut copied) = (None, 0);
    for found in matches {
        let out = out.get_or_insert_with(|| Owned::with_capacity(haystack.len()));
        append(out, &haystack[copied..place(&found).start()]);
        write(&found, out);
        copied = place(&found).end();
    }
    let Some(mut out) = out else { return Cow::Borrowed(haystack) };
    append(&mut out, &haystack[copied..]);
    Cow::Owned(out)
}

impl Captures<'_> {
    /// Appends the template `replacement` to `dst`, as [`Regex::replace`] would fill it in. A group
    /// that is unknown or took no part is left out.
    pub fn expand(&self, replacement: &Text, dst: &mut Owned) {
        for piece in template::pieces(bytes_of(replacement)) {
            let text = match piece {
                Piece::Text(range) => Some(&replacement[range]),
                Piece::Number(number) => self.get(number).map(Into::into),
                Piece::Name(name) => self.name(name).map(Into::into),
            };
            append(dst, text.unwrap_or_default());
        }
    }
}

/// What a match can be replaced with: a template, a [`NoExpand`], or a closure over [`Captures`].
pub trait Replacer {
    /// Appends the replacement for one match to `dst`.
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned);

    /// The replacement, if it is the same for every match. Groups are then never looked for.
    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        None
    }

    /// Lends this replacer, so that it can be used again.
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

/// Makes each type a [`Replacer`] that is read as a template.
macro_rules! templates {
    ($([$($generics:tt)*] $template:ty),*) => {$(
        impl<$($generics)*> Replacer for $template {
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned) {
                caps.expand(&self[..], dst);
            }

            fn no_expansion(&mut self) -> Option<alloc::borrow::Cow<'_, Text>> {
                let text = &self[..];
                (!AsRef::<[u8]>::as_ref(text).contains(&b'$')).then_some(text.into())
            }
        }
    )*};
}
#[allow(unused_imports, reason = "only byte haystacks have further template types")]
pub(in crate::search) use templates;

templates!([] &Text, [] Owned, [] &Owned, [] Cow<'_, Text>, [] &Cow<'_, Text>);

impl<F, T> Replacer for F
where
    F: FnMut(&Captures<'_>) -> T,
    T: AsRef<Text>,
{
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned) {
        append(dst, self(caps).as_ref());
    }
}

/// A replacement in which `$` is plain text.
#[derive(Clone, Debug)]
pub struct NoExpand<'s>(pub &'s Text);

impl Replacer for NoExpand<'_> {
    fn replace_append(&mut self, _: &Captures<'_>, dst: &mut Owned) {
        append(dst, self.0);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        Some(Cow::Borrowed(self.0))
    }
}

/// A borrowed replacer, from [`Replacer::by_ref`].
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned) {
        self.0.replace_append(caps, dst);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        self.0.no_expansion()
    }
}
