//! A rule comes in, and its tokens go out, with a warning for each run of terminals that could be
//! meant as notation. A backslash before a terminal puts it beyond doubt.

use super::pieces::{OTHER_BARS, Piece, QUOTES, Quotes, Token};
use super::rules::{Rule, Rules};
use super::suspects::Suspects;
use crate::typed::declaration::is_word;
use crate::typed::markup::COMMENT_SIGNS;
use crate::typed::warning::{Warnings, quoted};

/// What becomes of quotes, comments, separators and the punctuation that ends a rule.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reading {
    /// They are terminals.
    Literal,
    /// They are notation.
    Loose,
}

pub(super) struct Examiner<'a> {
    rules: &'a Rules,
    reading: Reading,
    suspects: Suspects<'a>,
    /// Whether some rule has a `|`, so that nothing else is likely to stand for it.
    has_bars: bool,
    warnings: &'a mut Warnings,
}

impl<'a> Examiner<'a> {
    pub(super) fn new(rules: &'a Rules, reading: Reading, warnings: &'a mut Warnings) -> Self {
        let has_bars = rules.list.iter().any(|rule| rule.right.contains('|'));
        Self { rules, reading, suspects: Suspects::new(rules), has_bars, warnings }
    }

    pub(super) fn tokens(&mut self, rule: &Rule) -> Vec<Token> {
        let (variables, mut text) = (&self.rules.variables, rule.right.as_str());
        // In BNF, quotes have one meaning.
        let is_bnf = !["->", "→"].contains(&rule.arrow.as_str()) && rule.arrow.contains([':', '⩴']);
        let mut quotes = if is_bnf { Quotes::Enclose } else { Quotes::Terminals };
        let mut tokens = variables.tokens(text, quotes);
        if let Some(at) = comment(text, &tokens) {
            let is_notation =
                self.question(rule, &text[at..], "a comment", "give it a line of its own");
            text = if is_notation { &text[..at] } else { text };
            tokens.retain(|token| token.span.start < text.len());
        }
        let quotation = tokens.iter().zip(1..).find_map(|(token, next)| {
            let is_quote =
                |t: &&Token| matches!(t.piece, Piece::Terminal(c) if QUOTES.contains(&c));
            let closing =
                tokens[next..].iter().take(16).find(is_quote).filter(|_| is_quote(&token))?;
            Some(&text[token.span.start..closing.span.end])
                .filter(|q| q.len() == 3 || !q.contains(' '))
        });
        if quotation.is_some_and(|text| self.question(rule, text, "a quotation", "drop the quotes"))
        {
            quotes = Quotes::Enclose;
            tokens = variables.tokens(text, quotes);
        }
        if let [.., before, Token { piece: Piece::Terminal(';' | ',' | '.' | '。'), span }] =
            &tokens[..]
            && before.piece != Piece::Bar
            && self.question(rule, &text[span.clone()], "the end of the rule", "delete it")
        {
            tokens.pop();
        }
        self.other_bars(rule, &mut tokens);
        self.separators(rule, &mut tokens);
        self.suspects.check(rule, &tokens, self.warnings);
        tokens
    }

    /// Warns that `text` could be terminals or notation, and says whether it is taken for notation.
    fn question(&mut self, rule: &Rule, text: &str, meaning: &str, fix: &str) -> bool {
        let (shown, first) = (quoted(text), text.chars().next().unwrap_or_default());
        let kind = if text.len() == first.len_utf8() { "a terminal" } else { "terminals" };
        let message = match self.reading {
            Reading::Literal => format!("{shown} is read as {kind}, not as {meaning}"),
            Reading::Loose => {
                format!("{shown} is read as {meaning}, since it cannot be {kind} here")
            }
        };
        let help = format!("for {meaning}, {fix}; for a terminal, write `\\{first}`");
        self.warnings.on_line(rule.line, message, help);
        self.reading == Reading::Loose
    }

    /// `∣` is a bar, unless the rule is laid out as our writer would lay out that terminal.
    fn other_bars(&self, rule: &Rule, tokens: &mut [Token]) {
        let is_bar = |t: &Token| matches!(t.piece, Piece::Terminal(c) if OTHER_BARS.contains(&c));
        let is_terminal = |t: &Token| matches!(t.piece, Piece::Terminal(_) | Piece::Escaped(_));
        let is_typeset = |alternative: &[Token]| {
            let words: Vec<_> = alternative.chunk_by(|a, b| a.span.end == b.span.start).collect();
            let is_variable = |word: &[Token]| word.len() == 1 && !is_terminal(&word[0]);
            match words[..] {
                [word] => word.len() == 1 || word.iter().all(is_terminal),
                [name, word] | [word, name] if is_variable(name) => word.iter().all(is_terminal),
                _ => false,
            }
        };
        let mut alternatives = tokens.split(|token| token.piece == Piece::Bar);
        if tokens.iter().any(is_bar) && !(rule.arrow == "->" && alternatives.all(is_typeset)) {
            tokens
                .iter_mut()
                .filter(|token| is_bar(token))
                .for_each(|token| token.piece = Piece::Bar);
        }
    }

    /// `a / b`, `a, b`, `a + b` and `a or b`.
    fn separators(&mut self, rule: &Rule, tokens: &mut Vec<Token>) {
        let is_bar = |token: &Token| token.piece == Piece::Bar;
        let mut dropped = Vec::new();
        for at in 1..tokens.len().saturating_sub(1) {
            let (Piece::Terminal(symbol), start) = (tokens[at].piece, tokens[at].span.start) else {
                continue;
            };
            let is_or =
                rule.right[start..].starts_with("or ") && rule.right[..start].ends_with(' ');
            let last = at + usize::from(is_or && tokens[at + 1].span.len() == 1);
            let (before, Some(after)) = (&tokens[at - 1], tokens.get(last + 1)) else { continue };
            let span = start..tokens[last].span.end;
            // `a + S` and `S , a` are everyday productions.
            let is_lone_variable = |token: &Token, beyond: Option<&Token>| {
                matches!(token.piece, Piece::Variable(_)) && beyond.is_none_or(is_bar)
            };
            let is_everyday = is_lone_variable(before, at.checked_sub(2).map(|at| &tokens[at]))
                != is_lone_variable(after, tokens.get(last + 2));
            let is_doubtful = match symbol {
                '/' => !(is_everyday && self.has_bars) && after.piece != tokens[at].piece,
                ',' | '+' | '∪' => {
                    !is_everyday && (span.end < after.span.start || !self.has_bars)
                }
                _ => is_or || OTHER_BARS.contains(&symbol),
            };
            let is_inside = !is_bar(before) && !is_bar(after) && before.piece != tokens[at].piece;
            let can_be_bar = self.reading == Reading::Literal || !self.has_bars && symbol != '+';
            if is_doubtful
                && is_inside
                && can_be_bar
                && self.question(rule, &rule.right[span], "a choice", "write `|`")
            {
                tokens[at].piece = Piece::Bar;
                dropped.extend((last > at).then_some(last));
            }
        }
        let mut numbers = 0..;
        tokens.retain(|_| numbers.next().is_some_and(|at| dropped.binary_search(&at).is_err()));
    }
}

/// Whether a text begins with two words or more, and no bar among them.
fn is_prose(text: &str) -> bool {
    let words: Vec<_> = text.splitn(4, ' ').take(3).collect();
    let is_plain = |word: &&str| word.chars().all(char::is_alphanumeric);
    words.len() > 1 && words.iter().all(is_plain) && words.iter().any(|word| is_word(word))
}

/// Where a comment or a remark in parentheses may begin.
fn comment(text: &str, tokens: &[Token]) -> Option<usize> {
    let begins_comment = |window: &[Token]| {
        let [before, sign, after, ..] = window else { return false };
        let (rest, is_spaced) = (&text[sign.span.start..], before.span.end < sign.span.start);
        let is_enclosed = rest.starts_with(['(', '[']) && rest.ends_with([')', ']']);
        let is_prose =
            rest.starts_with("where ") || text[..sign.span.start].ends_with("  ") && is_prose(rest);
        let is_remark = is_enclosed && rest.len() > 2 || is_prose;
        let is_sign =
            COMMENT_SIGNS.iter().chain(&["--", ";", "<-", "←"]).any(|sign| rest.starts_with(sign));
        let is_last_variable = matches!(after.piece, Piece::Variable(_))
            && text[after.span.end..].trim_start().chars().next().is_none_or(|next| next == '|');
        matches!(sign.piece, Piece::Terminal(_))
            && (is_sign || is_remark)
            && (is_spaced || rest.starts_with("//") || rest.starts_with("; "))
            && before.piece != Piece::Bar
            && after.piece != Piece::Bar
            && !is_last_variable
    };
    tokens.windows(3).find(|window| begins_comment(window)).map(|window| window[1].span.start)
}
