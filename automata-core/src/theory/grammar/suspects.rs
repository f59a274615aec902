//! The tokens of a rule come in, and a warning goes out for terminals that look like ε or ∅, like a
//! variable with no rule, or like the operators of an expression. They stay terminals.

use super::pieces::{Piece, Token};
use super::rules::{Rule, Rules};
use crate::typed::signs::{self, Sign};
use crate::typed::warning::{Warnings, quoted};
use std::collections::HashSet;

pub(super) struct Suspects<'a> {
    rules: &'a Rules,
    /// The `q` of each variable such as `q1`.
    stems: HashSet<&'a str>,
    /// Whether no variable is a capital or in brackets, so that nothing gives away a missing one.
    are_lowercase: bool,
    /// Whether `e` has none of its neighbours in the alphabet for company.
    is_e_alone: bool,
}

/// Some terminals, what else they could mean, and how to write that.
type Suspect<'t> = (&'t str, &'static str, String);

impl<'a> Suspects<'a> {
    pub(super) fn new(rules: &'a Rules) -> Self {
        let names = rules.variables.names.iter();
        let stem = |name: &'a String| Some(without_index(name)).filter(|s| s.len() < name.len());
        let mut alternatives = rules.list.iter().flat_map(|rule| rule.right.split('|'));
        Self {
            rules,
            stems: names.clone().filter_map(stem).collect(),
            are_lowercase: names.clone().all(|name| name.starts_with(char::is_lowercase)),
            is_e_alone: alternatives
                .all(|text| text.trim() == "e" || !text.contains(['d', 'e', 'f'])),
        }
    }

    pub(super) fn check(&self, rule: &Rule, tokens: &[Token], warnings: &mut Warnings) {
        let text = rule.right.as_str();
        let alternatives =
            tokens.split(|token| token.piece == Piece::Bar).filter(|a| !a.is_empty());
        let suspects = alternatives.filter_map(|alternative| {
            (self.sign(text, alternative))
                .or_else(|| self.missing_variable(text, alternative))
                .or_else(|| operator(text, alternative))
        });
        for (text, meaning, fix) in suspects.chain(group(text, tokens)) {
            let bare = text.trim_start_matches('\\');
            let kind = if bare.chars().nth(1).is_none() { "a terminal" } else { "terminals" };
            let message = format!("{} is read as {kind}, not as {meaning}", quoted(text));
            warnings.on_line(rule.line, message, format!("{fix}, or {}", self.as_terminals(bare)));
        }
    }

    /// How to write a suspect beyond doubt.
    fn as_terminals(&self, text: &str) -> String {
        let variables = &self.rules.variables;
        let is_name = |&(at, _): &(usize, char)| variables.find(&text[..at]).is_some();
        if let Some((at, _)) = text.char_indices().take(64).filter(is_name).last() {
            return format!(
                "write {} to keep this reading",
                quoted(&format!("{}\\{}", &text[..at], &text[at..]))
            );
        }
        if text.contains(|symbol: char| !symbol.is_alphanumeric()) {
            return "put `\\` before each sign to keep this reading".to_owned();
        }
        let (first, rest) = text.split_at(text.chars().next().map_or(0, char::len_utf8));
        let first =
            if rest.is_empty() { format!("\\{first}") } else { first.escape_unicode().to_string() };
        format!("write {} to keep this reading", quoted(&(first + rest)))
    }

    fn sign<'t>(&self, text: &'t str, alternative: &[Token]) -> Option<Suspect<'t>> {
        let is_terminal = |t: &Token| matches!(t.piece, Piece::Terminal(_) | Piece::Escaped(_));
        alternative.iter().find(|token| is_terminal(token))?;
        let whole = source(text, alternative);
        let mut runs = alternative.split(|token| !is_terminal(token));
        let word = runs.find(|run| !run.is_empty()).map_or("", |run| source(text, run));
        let alone = match whole {
            "e" if self.is_e_alone => Some(Sign::EmptyString),
            "^" | "/\\" => Some(Sign::EmptyString),
            "{}" | "{ }" => Some(Sign::EmptySet),
            _ => Sign::standing_alone(whole),
        };
        let resembled = alternative.iter().find_map(|token| match token.piece {
            Piece::Terminal(symbol) => {
                let sign = Sign::resembled_by(symbol)?;
                (sign != Sign::EmptySet || alternative.len() == 1)
                    .then(|| (&text[token.span.clone()], sign))
            }
            _ => None,
        });
        let named = || Some((word, Sign::named_by(word.strip_prefix('\\').unwrap_or(word))?));
        let (text, sign) = alone.map(|sign| (whole, sign)).or(resembled).or_else(named)?;
        let spelling = if sign == Sign::EmptyString { 'λ' } else { sign.spelling() };
        let also = if sign == Sign::EmptyString { " or `ε`" } else { "" };
        Some((text, sign.meaning(), format!("write `{spelling}`{also} for that")))
    }

    /// `q2` beside `q0` and `q1`, `S'` beside `S`, or the last word of `start -> a rest`.
    fn missing_variable<'t>(&self, text: &'t str, alternative: &[Token]) -> Option<Suspect<'t>> {
        let is_bare =
            |token: &Token| matches!(token.piece, Piece::Terminal(_) | Piece::Variable(_));
        let words =
            alternative.chunk_by(|a, b| a.span.end == b.span.start && is_bare(a) && is_bare(b));
        let words: Vec<_> = words.filter(|word| is_bare(&word[0])).collect();
        let is_unknown = |name: &&str| self.rules.variables.find(name).is_none();
        let indexed = words.iter().flat_map(|word| {
            let is_index =
                |token: &Token| source(text, std::slice::from_ref(token)).starts_with(is_index);
            // Each part is some letters and the index after them.
            word.chunk_by(move |a, b| is_index(b) || !text[..a.span.end].ends_with(ends_name))
        });
        let indexed = indexed
            .flat_map(|part| (part.len().saturating_sub(16)..part.len()).map(|at| &part[at..]));
        let indexed =
            indexed.filter(|part| matches!(part[part.len() - 1].piece, Piece::Terminal(_)));
        let indexed = indexed.map(|part| source(text, part)).find(|name| {
            let is_primed = name.strip_suffix(['\'', '′']).is_some_and(|stem| !is_unknown(&stem));
            let stem = without_index(name);
            is_primed || stem.len() < name.len() && self.stems.contains(stem)
        });
        let has_variable = alternative.iter().any(|t| matches!(t.piece, Piece::Variable(_)));
        let spaced = alternative.chunk_by(|a, b| a.span.end == b.span.start).skip(1);
        let last = spaced.last().filter(|_| self.are_lowercase && !has_variable);
        let last =
            last.map(|word| source(text, word)).filter(|w| w.chars().all(char::is_lowercase));
        let name = indexed.or(last).filter(is_unknown)?;
        Some((name, "a variable, since it has no rule", "add a rule for it".to_owned()))
    }
}

fn is_index(symbol: char) -> bool {
    symbol.is_numeric() || symbol == '_'
}

fn ends_name(symbol: char) -> bool {
    symbol.is_numeric() || matches!(symbol, '\'' | '′')
}

fn without_index(name: &str) -> &str {
    name.trim_end_matches(is_index)
}

/// The text of some tokens, of which there is at least one.
fn source<'t>(text: &'t str, tokens: &[Token]) -> &'t str {
    &text[tokens[0].span.start..tokens[tokens.len() - 1].span.end]
}

/// `a*`, `[a-z]`, `0-9` or `…`.
fn operator<'t>(text: &'t str, alternative: &[Token]) -> Option<Suspect<'t>> {
    let is =
        |token: &Token, signs: &str| matches!(token.piece, Piece::Terminal(c) if signs.contains(c));
    let terminals = alternative.split(|token| matches!(token.piece, Piece::Variable(_)));
    let listing =
        terminals.filter(|run| !run.is_empty()).map(|run| source(text, run)).find(|run| {
            let is_class =
                run.len() > 3 && run.starts_with(['[', '{']) && run.ends_with([']', '}']);
            is_class || signs::range(run).is_some() || ["...", "…", "⋯"].contains(run)
        });
    if let Some(listing) = listing {
        return Some((listing, "a choice of symbols", "list them with `|` between".to_owned()));
    }
    if let Some([_, dot, _]) = alternative.windows(3).find(|three| is(&three[1], "·⋅∘")) {
        return Some((&text[dot.span.clone()], "concatenation", "leave it out".to_owned()));
    }
    let is_repeat = |pair: &&[Token]| {
        let [operand, sign] = pair else { return false };
        let is_operand =
            matches!(operand.piece, Piece::Terminal(c) if c.is_alphanumeric() || c == ')');
        is_operand && is(sign, "*∗⁺?^") && operand.span.end == sign.span.start
    };
    let repeat = source(text, alternative.windows(2).find(is_repeat)?);
    Some((repeat, "an operator", "write a rule for it, such as `A -> aA | λ`".to_owned()))
}

/// The parentheses of `(a | b) S`.
fn group<'t>(text: &'t str, tokens: &[Token]) -> Option<Suspect<'t>> {
    let signs =
        tokens.iter().filter(|t| matches!(t.piece, Piece::Terminal('(' | ')') | Piece::Bar));
    let mut signs: Vec<_> = signs.collect();
    signs.dedup_by_key(|token| token.piece);
    let is_group = |w: &&[&Token]| {
        w[0].piece == Piece::Terminal('(')
            && w[1].piece == Piece::Bar
            && w[2].piece == Piece::Terminal(')')
    };
    let group = signs.windows(3).find(is_group)?;
    let text = &text[group[0].span.start..group[2].span.end];
    Some((text, "a group", "write out each alternative".to_owned()))
}
