//! Why a textbook pattern is refused, and the words for each reason: both readings, then the fix.

use crate::syntax::error::SyntaxError;
use crate::typed::signs::Sign;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Refusal {
    DanglingPlus,
    PlusAndBar,
    Bracket,
    Question,
    Dot,
    Anchor,
    Bang,
    Braces,
    RegexEscape,
    ComplementAndPostfix,
    UnbracedExponent,
    BadExponent,
    HugeExponent,
    TrailingBackslash,
    UnknownCharacter,
    UnknownCommand,
    Lookalike(Sign),
    Quotes,
    OutsideAlphabet,
    MissingOperand,
    Unclosed,
    Unopened,
    TooDeep,
}

pub(super) type Refused = (Refusal, Range<usize>);

impl Refusal {
    pub(super) fn explain(self, pattern: &str, span: Range<usize>) -> SyntaxError {
        let it: String = pattern[span.clone()].chars().take(24).collect();
        let or_regex =
            |textbook: &str| format!("for regex syntax write `regex(\"…\")`; {textbook}");
        let regex_only = |meaning: &str, textbook: &str| {
            (
                format!(
                    "`{it}` {meaning} in regex syntax, but this is textbook notation, where it is not an operator"
                ),
                or_regex(&format!("here, write {textbook}, or `\\{it}` for the character itself")),
            )
        };
        let (message, help): (String, String) = match self {
            Self::TooDeep => return SyntaxError::too_deep(pattern, span),
            Self::DanglingPlus => (
                "`+` lacks an operand: it is union in textbook notation, and \"one or more\" in regex syntax".into(),
                or_regex("here, write `a^+` for one or more, and `a+b` or `a+λ` for a union"),
            ),
            Self::PlusAndBar => (
                "`+` and `|` in one pattern: `+` is union in textbook notation, and \"one or more\" in regex syntax".into(),
                or_regex("here, write `^+` for one or more, and spell every union the same way"),
            ),
            Self::Bracket => regex_only("encloses a class", "a union such as `(a+b+c)`"),
            Self::Question => regex_only("means \"optional\"", "`(a+λ)`"),
            Self::Dot => regex_only("means \"any character\"", "`Σ` for any symbol, `·` to concatenate"),
            Self::Anchor => regex_only("is an anchor", "nothing, since the whole string is matched"),
            Self::Braces => regex_only("encloses a count", "`a^3` for a power, `(a+b)` for a choice"),
            Self::Bang => (
                "`!` could be a complement or the character itself".into(),
                or_regex("here, write `~` for a complement, or `\\!` for the character"),
            ),
            Self::RegexEscape => (
                format!("`{it}` is an escape of regex syntax, but in textbook notation a backslash goes only before punctuation, a space or a reserved letter"),
                or_regex("here, drop the backslash for the character itself"),
            ),
            Self::ComplementAndPostfix => (
                "textbooks disagree on whether `~a*` means `~(a*)` or `(~a)*`".into(),
                "add parentheses to say which you mean".into(),
            ),
            Self::UnbracedExponent => {
                let digits = it.trim_start_matches(|c: char| !c.is_ascii_digit());
                let (first, rest) = digits.split_at(digits.len().min(1));
                (
                    format!("`{it}` could be the power {digits}, or the power {first} followed by `{rest}`"),
                    format!("write `^{{{digits}}}` or `^{{{first}}}{rest}`"),
                )
            }
            Self::BadExponent => (
                "an exponent must be a number, `*` or `+`".into(),
                "write `a^3`, `a^{12}`, `a^*` or `a^+`; a backslash makes `^` or a superscript a symbol".into(),
            ),
            Self::HugeExponent => (
                "the exponent is too large: it passes the limit of a million symbols".into(),
                "use a smaller exponent, or `*` and a check of the length".into(),
            ),
            Self::TrailingBackslash => {
                ("the pattern ends in a backslash".into(), "write `\\\\` for the character itself".into())
            }
            Self::UnknownCharacter => (
                format!("{it:?} is neither a symbol nor an operator of textbook notation"),
                "put a backslash before it for the character itself".into(),
            ),
            Self::UnknownCommand => (
                format!("`{it}` is neither an escape nor one of the LaTeX commands that are read"),
                or_regex("here, write operators as signs, such as `~(a)` for a complement"),
            ),
            Self::Lookalike(sign) => (
                format!("`{it}` could be {} or the character itself", sign.meaning()),
                format!("write `{}` for the one, or `\\{it}` for the other", sign.spelling()),
            ),
            Self::Quotes => (
                format!("`{it}` could begin a quotation, or be the character itself"),
                format!("write symbols without quotes, `λ` for the empty string, or `\\{it}` for the character"),
            ),
            Self::OutsideAlphabet => (
                format!("the symbol `{it}` is not in the alphabet"),
                "add it to `alphabet`, or take it out of the pattern".into(),
            ),
            Self::MissingOperand => (
                format!("`{it}` lacks an operand"),
                format!("write `λ` for the empty string, or `\\{it}` for the character itself"),
            ),
            Self::Unclosed => {
                ("this `(` is never closed".into(), "add a `)`, or write `\\(` for the character".into())
            }
            Self::Unopened => {
                ("this `)` closes nothing".into(), "add a `(`, or write `\\)` for the character".into())
            }
        };
        SyntaxError::new(pattern, span, message, help)
    }
}
