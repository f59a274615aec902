//! A position in a source, and the iterators over its tokens. Both ends of the span are always
//! boundaries of the source.

use super::groups::RuleGroups;
use super::memo::Memo;
use super::{Source, Tokens};
use core::fmt;
use core::ops::{Deref, DerefMut};

/// Where a token lies in its source, in bytes.
pub type Span = core::ops::Range<usize>;

type Slice<'source, Token> = <<Token as Tokens<'source>>::Source as Source>::Slice<'source>;

/// An iterator over the tokens of a source. After an error it goes on from the error's end.
///
/// ```
/// use automata::lexer::Tokens;
///
/// #[derive(Tokens, Debug, PartialEq)]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lexer = Token::lexer("tea?!");
/// assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Token::Word)), "tea"));
/// assert_eq!((lexer.next(), lexer.span()), (Some(Err(())), 3..4));
/// assert_eq!(lexer.remainder(), "!");
/// ```
pub struct Lexer<'source, Token: Tokens<'source>> {
    source: &'source Token::Source,
    place: Place,
    /// State of the user's own, of the type that `#[lexer(extras = …)]` names.
    pub extras: Token::Extras,
}

/// All of a lexer that does not depend on the type of token. A scan moves it.
///
/// The ends of the span lie apart. Side by side, they would be read back by one wide load, which must
/// wait for both stores to reach the cache.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Place {
    /// Where the last token starts.
    pub start: usize,
    /// Whether more of the source is to come.
    pub is_partial: bool,
    /// Where the last token ends.
    pub end: usize,
    pub(super) memo: Memo,
    /// While the callback of a rule with groups runs: those, and where the rule's match ends.
    groups: Option<(&'static RuleGroups, usize)>,
}

impl Place {
    /// Whether the table may know that a scan which has come to `at` leads nowhere.
    #[inline(always)]
    pub fn is_foreseen(&self, at: usize) -> bool {
        self.memo.reaches(at)
    }
}

impl<'source, Token: Tokens<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer at the start of `source`, with these extras.
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { source, place: Place::default(), extras }
    }

    /// A lexer for a source of which more is to come. It gives `None` at a token that more text
    /// could change, and [`Self::remainder`] then starts with that token.
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// As [`Self::new_partial`], with these extras.
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let mut lexer = Self::with_extras(source, extras);
        lexer.place.is_partial = true;
        lexer
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// Where the last token or error lies.
    #[inline]
    pub fn span(&self) -> Span {
        self.place.start..self.place.end
    }

    #[doc(hidden)]
    #[deprecated(note = "call `span`")]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the last token or error.
    #[inline]
    pub fn slice(&self) -> Slice<'source, Token> {
        self.part(self.span())
    }

    /// The text after the last token or error.
    #[inline]
    pub fn remainder(&self) -> Slice<'source, Token> {
        self.part(self.place.end..self.source.len())
    }

    #[inline(always)]
    fn part(&self, span: Span) -> Slice<'source, Token> {
        self.source.slice(span).expect("a span ends at boundaries")
    }

    /// In a callback, the text of group `number` of its rule, or `None` if that took no part in
    /// the match. Group 0 is the whole match. Each call reads the token again.
    ///
    /// ```
    /// use automata::lexer::Tokens;
    ///
    /// #[derive(Tokens, Debug, PartialEq)]
    /// enum Token<'a> {
    ///     #[regex("([0-9]+)(px|em)?", |lex| lex.group(1).map(|digits| (digits, lex.group(2))))]
    ///     Length((&'a str, Option<&'a str>)),
    /// }
    ///
    /// assert_eq!(Token::lexer("12px").next(), Some(Ok(Token::Length(("12", Some("px"))))));
    /// ```
    pub fn group(&self, number: usize) -> Option<Slice<'source, Token>>
    where
        Token::Source: AsRef<[u8]>,
    {
        // A callback that has read further tokens has left its own behind.
        let Some((groups, end)) = self.place.groups.filter(|&(_, end)| end > self.place.start)
        else {
            return (number == 0).then(|| self.slice());
        };
        self.source.slice(groups.find(self.source.as_ref(), self.place.start..end, number)?)
    }

    /// Makes the last token `bytes` longer.
    ///
    /// # Panics
    ///
    /// If it would then end past the source, or inside a character of a `str`.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        let end = self.place.end.saturating_add(bytes);
        assert!(
            self.source.is_boundary(end),
            "Invalid Lexer bump: the token would end past the source or inside a character"
        );
        self.place.end = end;
    }

    /// An iterator that gives each token with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// A lexer for another type of token at the same place, with these extras converted.
    pub fn morph<Other>(self) -> Lexer<'source, Other>
    where
        Other: Tokens<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`Self::morph`], with new extras.
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
    where
        Other: Tokens<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`Self::morph`], with the default extras.
    pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
    where
        Other: Tokens<'source, Source = Token::Source, Extras: Default>,
    {
        self.morph_with_extras(Default::default())
    }

    /// As [`Self::morph`], with what `convert` makes of these extras.
    pub fn morph_map_extras<Other, F>(self, convert: F) -> Lexer<'source, Other>
    where
        Other: Tokens<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        let place = Place { groups: None, ..self.place };
        Lexer { source: self.source, place, extras: convert(self.extras) }
    }
}

/// Whether a lexer's code is kept small, as on a microcontroller, with none of it written twice.
pub const SAVES_FLASH: bool = cfg!(target_os = "none");

/// What a scan moves.
#[inline(always)]
pub fn place<'l, 's, Token: Tokens<'s>>(lexer: &'l mut Lexer<'s, Token>) -> &'l mut Place {
    &mut lexer.place
}

/// Gives the groups of a rule to its callback, or takes them away after it.
#[inline]
pub fn set_groups<'s, Token: Tokens<'s>>(
    lexer: &mut Lexer<'s, Token>,
    groups: Option<&'static RuleGroups>,
) {
    lexer.place.groups = groups.map(|groups| (groups, lexer.place.end));
}

impl<'source, Token: Tokens<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[cfg_attr(target_os = "none", inline)]
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.place.start = self.place.end;
        Token::lex(self)
    }
}

impl<'source, Token: Tokens<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    fn clone(&self) -> Self {
        let place = Place { groups: None, ..self.place };
        Self { source: self.source, place, extras: self.extras.clone() }
    }
}

impl<'source, Token> fmt::Debug for Lexer<'source, Token>
where
    Token: Tokens<'source, Source: fmt::Debug, Extras: fmt::Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { source, extras, .. } = self;
        f.debug_struct("Lexer")
            .field("source", source)
            .field("extras", extras)
            .finish_non_exhaustive()
    }
}

/// An iterator over tokens and their spans, from [`Lexer::spanned`]. It dereferences to the lexer.
pub struct SpannedIter<'source, Token: Tokens<'source>>(Lexer<'source, Token>);

impl<'source, Token: Tokens<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'source, Token: Tokens<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'source, Token: Tokens<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Tokens<'source>> DerefMut for SpannedIter<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
