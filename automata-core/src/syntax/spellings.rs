//! The spellings of other dialects. Those that the `regex` crate reads another way draw a warning, and
//! those that it cannot read are refused by name. No help changes the language that was meant.

use super::error::SyntaxError;
use super::perl::possessed;
use crate::typed::warning::Warnings;
use regex_syntax::ast::{self, AssertionKind, Ast, ErrorKind};

const GENERAL: &str =
    "this is the syntax of the `regex` crate; `\\` before punctuation makes it literal";

/// Warns of what `tree` probably does not mean. `is_perl` says that it has a look-around or an atomic
/// group, and so was not written for the `regex` crate.
pub(super) fn question(pattern: &str, tree: &Ast, is_perl: bool, warnings: &mut Warnings) {
    let span = tree.span().start.offset..tree.span().end.offset;
    let mut warn = |span, message, help| warnings.in_pattern(pattern, span, message, help);
    let parts: &[Ast] = match tree {
        Ast::Group(group) => std::slice::from_ref(&group.ast),
        Ast::Repetition(repetition) => std::slice::from_ref(&repetition.ast),
        Ast::Alternation(alternation) => &alternation.asts,
        Ast::Concat(concat) => {
            // A flag does something if anything follows it.
            let is_idle = |&(at, part): &(usize, &Ast)| {
                at + 1 == concat.asts.len() || !matches!(part, Ast::Flags(_))
            };
            let parts = concat.asts.iter().enumerate().filter(is_idle);
            return parts.for_each(|(_, part)| question(pattern, part, is_perl, warnings));
        }
        Ast::Flags(_) if &pattern[span.clone()] == "(?R)" => {
            let message = "`(?R)` is read as the flag for CRLF mode, not as recursion";
            let help = "no finite automaton can recurse: write the nesting out to a fixed depth, \
                or put the flag before what it is for";
            return warn(span, message.into(), help.into());
        }
        Ast::ClassBracketed(_) => {
            let text @ ("[[:<:]]" | "[[:>:]]") = &pattern[span.clone()] else { return };
            let (angle, end) = if text.contains('<') { ('<', "start") } else { ('>', "end") };
            let message = format!("`{text}` is read as a class, not as the {end} of a word");
            let help =
                format!("write `\\b{{{end}}}` for that, or `[:{angle}]` to keep this reading");
            return warn(span, message, help);
        }
        Ast::Assertion(assertion) if is_perl => {
            let (angle, end) = match assertion.kind {
                AssertionKind::WordBoundaryStartAngle => ('<', "start"),
                AssertionKind::WordBoundaryEndAngle => ('>', "end"),
                _ => return,
            };
            let message = format!("`\\{angle}` is read as the {end} of a word, not as `{angle}`");
            let help =
                format!("write `{angle}` for the symbol, or `\\b{{{end}}}` to keep this reading");
            return warn(span, message, help);
        }
        _ => return,
    };
    if let Some(inner) = possessed(tree).filter(|_| !is_perl) {
        let operator = inner.op.span.start.offset;
        let operand = Some(&pattern[span.start..operator]).filter(|text| text.len() <= 40);
        let repeat = [operand.unwrap_or("…"), &pattern[operator..inner.span.end.offset]].concat();
        warn(
            operator..span.end,
            format!("`{repeat}+` is read as a repeat of a repeat, not as a possessive one"),
            format!(
                "write `(?>{repeat})` for a possessive repeat, or `(?:{repeat})+` to keep this reading"
            ),
        );
    }
    parts.iter().for_each(|part| question(pattern, part, is_perl, warnings));
}

const BACKREFERENCE: (&str, &str) = (
    "backreferences are not supported",
    "no finite automaton can match them; capture both parts and compare them in Rust",
);
const RECURSION: (&str, &str) = (
    "recursion and calls of groups are not supported",
    "no finite automaton can recurse: write the group out, to a fixed depth, or name it as a part with `where`",
);

/// What the text after a `\` is in other dialects, and what works here.
fn escape(rest: &str) -> Option<(&'static str, &'static str)> {
    Some(match rest.as_bytes() {
        [b'k', b'<' | b'{' | b'\'', ..] | [b'g', b'{' | b'-' | b'0'..=b'9', ..] => BACKREFERENCE,
        [b'g', b'<' | b'\'', ..] => RECURSION,
        [b'0', ..] | [b'o', b'{', ..] | [b'1'..=b'3', b'0'..=b'7', b'0'..=b'7', ..] => (
            "octal escapes are not supported",
            "write the code in hexadecimal: `\\x00` for `\\0`, `\\x1B` for `\\033`",
        ),
        [b'1'..=b'9', ..] => BACKREFERENCE,
        [b'G', ..] => (
            "`\\G`, the end of the last match, is not supported",
            "leave it out, call `find_at`, and check that the match starts at that offset",
        ),
        [b'K', ..] => (
            "`\\K`, which drops the start of a match, is not supported",
            "put a group around what follows it, and read that group",
        ),
        [b'h', ..] => (
            "`\\h`, horizontal space in Perl and a hexadecimal digit in Oniguruma, is not supported",
            "write `[\\t\\p{Zs}]` for the first, or `[0-9a-fA-F]` for the second",
        ),
        [b'H', ..] => (
            "`\\H`, all but horizontal space in Perl and all but a hexadecimal digit in Oniguruma, is not supported",
            "write `[^\\t\\p{Zs}]` for the first, or `[^0-9a-fA-F]` for the second",
        ),
        [b'V', ..] => (
            "`\\V`, all but vertical space, is not supported",
            "write `[^\\n-\\r\\x85\\u2028\\u2029]`",
        ),
        [b'R', ..] => (
            "`\\R`, any line break, is not supported",
            "write `(?>\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])`",
        ),
        [b'N', b'{', b'A'..=b'Z', ..] => {
            ("characters by name are not supported", "write the code point, as in `\\u{2014}`")
        }
        [b'N', ..] => ("`\\N`, all but a line feed, is not supported", "write `[^\\n]`"),
        [b'Z', ..] => (
            "`\\Z`, an end of the text, is not supported",
            "write `(?=\\n?\\z)` for that of Perl and PCRE2, or `\\z` for that of Python",
        ),
        [b'Q' | b'E', ..] => (
            "quoting with `\\Q…\\E` is not supported",
            "put `\\` before each punctuation mark of the quoted text",
        ),
        [b'e', ..] => ("`\\e`, the escape character, is not supported", "write `\\x1B`"),
        [b'c', ..] => (
            "control escapes are not supported",
            "write the code in hexadecimal: `\\x01` for `\\cA`",
        ),
        [b'X', ..] => (
            "`\\X`, a grapheme cluster, is not supported",
            "split the text with the `unicode-segmentation` crate",
        ),
        _ => return None,
    })
}

/// The same for the text after a `(`.
fn group(rest: &str) -> Option<(&'static str, &'static str)> {
    Some(match rest.as_bytes() {
        [b'?', b'P', b'=', ..] => BACKREFERENCE,
        [b'?', b'P', b'>', ..]
        | [b'?', b'R', b')', ..]
        | [b'?', b'&' | b'0'..=b'9', ..]
        | [b'?', b'+' | b'-', b'0'..=b'9', ..] => RECURSION,
        [b'?', b'(', ..] => (
            "conditionals are not supported",
            "write both cases as branches: `(?:(?=if)then|(?!if)else)`",
        ),
        [b'?', b'|', ..] => (
            "branch reset is not supported",
            "write `(?:…)`, in which each branch has groups of its own, and read those that took part",
        ),
        [b'?', b'#', ..] => (
            "comments in parentheses are not supported",
            "remove it, or turn on `(?x)` and write `# …` at the end of a line",
        ),
        [b'?', b'\'', ..] => ("a name in quotes is not supported", "write `(?<name>…)`"),
        [b'*', b'A'..=b'Z' | b'a'..=b'z', ..] => (
            "verbs such as `(*SKIP)` are not supported",
            "to pass over some text, match it in a first branch, and capture what you want in a second",
        ),
        _ => return None,
    })
}

/// The error for a pattern that `regex-syntax` cannot parse.
pub(super) fn refusal(pattern: &str, error: &ast::Error) -> SyntaxError {
    let mut span = error.span().start.offset..error.span().end.offset;
    let (before, rest) = pattern.split_at(span.start);
    let foreign = match error.kind() {
        ErrorKind::NestLimitExceeded(limit) => {
            return SyntaxError::deeper_than(*limit, pattern, span);
        }
        ErrorKind::UnsupportedBackreference | ErrorKind::EscapeUnrecognized => {
            rest.strip_prefix('\\').and_then(escape)
        }
        ErrorKind::ClassEscapeInvalid if rest.starts_with("\\b") => {
            Some(("`\\b` in a class, a backspace, is not supported", "write `\\x08`"))
        }
        ErrorKind::FlagUnrecognized | ErrorKind::RepetitionMissing => {
            let starts = ["(?", "(?-", "(?R)", "("].into_iter().find(|it| before.ends_with(it));
            starts.and_then(|start| group(&pattern[span.start - start.len() + 1..]))
        }
        ErrorKind::RepetitionCountDecimalEmpty
            if before.ends_with('{') && rest.starts_with(',') =>
        {
            span.end += 1;
            Some((
                "`{,n}`, a count with no least, is not supported",
                "write `{0,n}`, or `\\{,n\\}` for those symbols",
            ))
        }
        ErrorKind::DecimalInvalid => Some((
            "the count is too large: it passes the limit of a million symbols",
            "use a smaller count, or `*` and a check of the length",
        )),
        _ => None,
    };
    let help = match error.kind() {
        ErrorKind::GroupNameDuplicate { .. } => "give each group a name of its own",
        ErrorKind::RepetitionCountInvalid | ErrorKind::ClassRangeInvalid => {
            "put the smaller end first"
        }
        _ => GENERAL,
    };
    let message = error.kind().to_string();
    let (message, help) = foreign.unwrap_or((&message, help));
    SyntaxError::new(pattern, span, message, help)
}
