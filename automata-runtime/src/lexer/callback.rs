//! What a callback returns comes in, and what the lexer does next goes out.

use super::{Lexer, Tokens};

/// From a callback: pass over the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// From a callback: a token, or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Give a token with this field, or this token.
    Emit(T),
    /// Pass over the match.
    Skip,
}

/// From a callback: a token, none, or an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Give a token with this field, or this token.
    Emit(T),
    /// Pass over the match.
    Skip,
    /// Give this error.
    Error(E),
}

/// A callback that passes over every match.
#[inline]
pub fn skip<'source, Token: Tokens<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// Calls a closure, whose parameter gets its type from here.
#[inline(always)]
pub fn call_back<'lexer, 'source, Token: Tokens<'source>, Outcome>(
    lexer: &'lexer mut Lexer<'source, Token>,
    callback: impl FnOnce(&'lexer mut Lexer<'source, Token>) -> Outcome,
) -> Outcome {
    callback(lexer)
}

/// What the lexer does with a match.
pub enum Action<Token, Error> {
    /// Gives this token.
    Emit(Token),
    /// Reads on.
    Skip,
    /// Gives this error.
    Fail(Error),
    /// Gives the error that it would if no rule had matched.
    Refuse,
}

/// What the callback of a variant may return. A variant with no field has `()` for `Field`.
#[diagnostic::on_unimplemented(
    message = "a callback for this variant cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return `{Field}`, or an `Option`, `Result`, `Filter` or `FilterResult` of it; for a variant with no field, also `bool`, `Skip` or a token"
)]
pub trait TokenOutcome<'source, Field, Token: Tokens<'source>> {
    /// `variant` makes a token of a field.
    fn action(self, variant: impl FnOnce(Field) -> Token) -> Action<Token, Token::Error>;
}

/// [`TokenOutcome::action`], with the type of the field taken from `variant`.
#[inline(always)]
pub fn field_action<'source, Field, Token: Tokens<'source>>(
    variant: fn(Field) -> Token,
    outcome: impl TokenOutcome<'source, Field, Token>,
) -> Action<Token, Token::Error> {
    outcome.action(variant)
}

macro_rules! token_outcomes {
    ($(<$($field:ident)? $(; $error:ident)?> $type:ty => $target:ty, |$variant:pat_param| {
        $($pattern:pat => $action:expr),*
    })*) => {$(
        impl<'s, Token: Tokens<'s> $(, $field)? $(, $error: Into<Token::Error>)?>
            TokenOutcome<'s, $target, Token> for $type
        {
            #[inline(always)]
            fn action(self, $variant: impl FnOnce($target) -> Token) -> Action<Token, Token::Error> {
                match self { $($pattern => $action),* }
            }
        }
    )*};
}

token_outcomes! {
    <F> F => F, |variant| { field => Action::Emit(variant(field)) }
    <F> Option<F> => F, |variant| {
        Some(field) => Action::Emit(variant(field)),
        None => Action::Refuse
    }
    <F; E> Result<F, E> => F, |variant| {
        Ok(field) => Action::Emit(variant(field)),
        Err(error) => Action::Fail(error.into())
    }
    <F> Filter<F> => F, |variant| {
        Filter::Emit(field) => Action::Emit(variant(field)),
        Filter::Skip => Action::Skip
    }
    <F; E> FilterResult<F, E> => F, |variant| {
        FilterResult::Emit(field) => Action::Emit(variant(field)),
        FilterResult::Skip => Action::Skip,
        FilterResult::Error(error) => Action::Fail(error.into())
    }
    <> bool => (), |variant| { true => Action::Emit(variant(())), false => Action::Refuse }
    <> Skip => (), |_| { Skip => Action::Skip }
    <; E> Result<Skip, E> => (), |_| {
        Ok(Skip) => Action::Skip,
        Err(error) => Action::Fail(error.into())
    }
    <> Token => (), |_| { token => Action::Emit(token) }
    <; E> Result<Token, E> => (), |_| {
        Ok(token) => Action::Emit(token),
        Err(error) => Action::Fail(error.into())
    }
    <> Filter<Token> => (), |_| {
        Filter::Emit(token) => Action::Emit(token),
        Filter::Skip => Action::Skip
    }
    <; E> FilterResult<Token, E> => (), |_| {
        FilterResult::Emit(token) => Action::Emit(token),
        FilterResult::Skip => Action::Skip,
        FilterResult::Error(error) => Action::Fail(error.into())
    }
}

/// What the field of a variant with no callback may be: the token's text, or a pointer to it.
#[diagnostic::on_unimplemented(
    message = "this variant needs a callback to make its `{Self}` from the token's text",
    label = "with no callback, its field is given a `{Slice}`",
    note = "put one after the string, such as `|lex| lex.slice().to_owned()` or `|lex| lex.slice().parse().ok()`"
)]
pub trait TextField<Slice> {
    /// The field for this text.
    fn from_text(text: Slice) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'source, Text: ?Sized> TextField<&'source Text> for &'source Text {
    #[inline(always)]
    fn from_text(text: Self) -> Self {
        text
    }
}

#[diagnostic::do_not_recommend]
impl<Text: ?Sized> TextField<&Text> for *const Text {
    #[inline(always)]
    fn from_text(text: &Text) -> Self {
        text
    }
}

/// What the callback of a `skip` may return.
#[diagnostic::on_unimplemented(
    message = "a callback for `skip` cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return `()` or `Skip`, or a `Result` of either"
)]
pub trait SkipOutcome<'source, Token: Tokens<'source>>: Sized {
    /// To read on, unless this is an error.
    #[inline(always)]
    fn action(self) -> Action<Token, Token::Error> {
        Action::Skip
    }
}

impl<'source, Token: Tokens<'source>> SkipOutcome<'source, Token> for () {}

impl<'source, Token: Tokens<'source>> SkipOutcome<'source, Token> for Skip {}

impl<'s, Token: Tokens<'s>, E: Into<Token::Error>> SkipOutcome<'s, Token> for Result<(), E> {
    #[inline(always)]
    fn action(self) -> Action<Token, Token::Error> {
        self.map_or_else(|error| Action::Fail(error.into()), |()| Action::Skip)
    }
}

impl<'s, Token: Tokens<'s>, E: Into<Token::Error>> SkipOutcome<'s, Token> for Result<Skip, E> {
    #[inline(always)]
    fn action(self) -> Action<Token, Token::Error> {
        SkipOutcome::<Token>::action(self.map(|Skip| ()))
    }
}
