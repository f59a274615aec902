//! A line comes in, and the moves that it lists go out, if it is nothing but moves.
//!
//! A move is a head, which gives its state and its label, and then its targets: `δ(p, a) =`,
//! `(p, a) ->`, `p, a ->` or `p --a-->`. Diagrams put the label last, as in `p -> q : a`.

use super::pieces::{LONGEST_LABEL, group, is_name, name, skip};
use crate::machine::table::cells::members;
use crate::typed::declaration::is_word;
use crate::typed::markup::COMMENT_SIGNS;
use crate::typed::signs::{after_arrow, is_one_of};

/// The names of the transition function.
const FUNCTIONS: &[&str] =
    &["δ", "Δ", "∂", "𝛿", "d", "delta", "f", "t", "trans", "transition", "move", "next"];
const SHAFT: [char; 6] = ['-', '=', '–', '—', '−', '─'];

/// Moves from one state on one label, as they were typed. A name may have its markers.
#[derive(Clone)]
pub(super) struct Move<'a> {
    pub(super) from: &'a str,
    pub(super) label: &'a str,
    /// Each is a state, a set of them, or a sign for none.
    pub(super) targets: Vec<&'a str>,
    pub(super) form: Form<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form<'a> {
    /// `δ(p, a) = q` with the name of its function, or `(p, a) -> q` with none.
    Equation(&'a str),
    /// `p --a--> q`.
    Arrow,
    /// `p -> q : a` or `p, a -> q`, which could be a rule of a grammar or a title.
    Loose,
    /// `p a q`, which could be a row of a table.
    Bare,
}

pub(super) fn moves(line: &str) -> Option<Vec<Move<'_>>> {
    let unbraced = |text| skip(text).strip_prefix('{').unwrap_or(text);
    let captioned = || {
        let (caption, rest) = line.split_once([':', '='])?;
        let mut words = caption.split_whitespace().map(|word| word.trim_end_matches('s'));
        words.any(|word| is_one_of(word, FUNCTIONS)).then_some(rest)
    };
    sequence(line)
        .or_else(|| sequence(unbraced(unnumbered(line))))
        .or_else(|| sequence(unbraced(captioned()?)))
        .or_else(|| by_state(unnumbered(line)))
        .or_else(|| Some(vec![bare(line)?]))
}

/// Whether a text begins as a move does, whatever follows.
pub(super) fn begins_move(text: &str) -> bool {
    let is_call = call(text).is_some_and(|(function, _)| !function.is_empty());
    is_call || name(text).is_some_and(|(_, rest)| labelled_arrow(rest).is_some())
}

/// A line without its bullet or its number.
pub(super) fn unnumbered(line: &str) -> &str {
    let Some((first, rest)) = line.trim_start().split_once(char::is_whitespace) else {
        return line;
    };
    let number = first.trim_start_matches('(').strip_suffix(['.', ')', ':']).unwrap_or("");
    let is_number =
        number.parse::<u32>().is_ok() || number.parse::<char>().is_ok() && !first.ends_with(':');
    if is_number || ["-", "*", "+", "•", "◦", "·", "–"].contains(&first) {
        rest
    } else {
        line
    }
}

fn sequence(mut rest: &str) -> Option<Vec<Move<'_>>> {
    let mut moves = Vec::new();
    loop {
        rest = statement(skip(rest), &mut moves)?;
        if is_end(rest) {
            return Some(moves);
        }
        rest = skip(rest.trim_start_matches(|c: char| c.is_whitespace() || ",;.|".contains(c)));
        rest = rest.strip_prefix("and ").unwrap_or(rest);
    }
}

/// Adds the moves of one equation or one path of arrows, and gives the rest.
fn statement<'a>(text: &'a str, moves: &mut Vec<Move<'a>>) -> Option<&'a str> {
    let Some((first, mut rest)) = head(text) else {
        let (only, rest) = label_last(text).or_else(|| tuple(text))?;
        moves.push(only);
        return Some(rest);
    };
    // In `δ(p, a) = δ(p, b) = q`, each head has the targets.
    let mut heads = vec![first];
    while let Some((next, after)) = equation(skip(rest)) {
        heads.push(next);
        rest = after;
    }
    let (mut targets, mut rest) = targets(rest)?;
    let is_arrow = heads[0].form == Form::Arrow;
    if heads.len() > 1 && targets.len() > 1 {
        return None;
    }
    moves.extend(heads.into_iter().map(|head| Move { targets: targets.clone(), ..head }));
    while let (Some((label, after)), &[from], true) = (labelled_arrow(rest), &targets[..], is_arrow)
    {
        (targets, rest) = self::targets(after)?;
        moves.push(Move { from, label, targets: targets.clone(), form: Form::Arrow });
    }
    Some(rest)
}

fn head(text: &str) -> Option<(Move<'_>, &str)> {
    equation(text).or_else(|| {
        let (from, rest) = name(text)?;
        let head = |label, form| Move { from, label, targets: Vec::new(), form };
        if let Some((label, rest)) = labelled_arrow(rest) {
            return Some((head(label, Form::Arrow), rest));
        }
        let linked = skip(rest).strip_prefix(',').or(skip(rest).strip_prefix("on "));
        let (label, rest) = up_to_arrow(linked.unwrap_or(rest))?;
        let is_label = linked.is_some() || label.chars().count() == 1;
        (is_label && !label.is_empty()).then(|| (head(label, Form::Loose), rest))
    })
}

fn equation(text: &str) -> Option<(Move<'_>, &str)> {
    let (function, rest) = call(text)?;
    let (arguments, rest) = group(rest)?;
    let (from, label) = name(&arguments[1..arguments.len() - 1])?;
    let label = skip(label).strip_prefix([',', ';'])?.trim();
    let rest = skip(rest);
    let rest =
        after_arrow(rest).or(rest.strip_prefix(":=")).or(rest.strip_prefix(['=', ':', '∋']))?;
    Some((Move { from, label, targets: Vec::new(), form: Form::Equation(function) }, rest))
}

/// The name of a function such as `δ`, `δ'` or `δ_N`, or none, and the text from its bracket on.
fn call(text: &str) -> Option<(&str, &str)> {
    let (at, _) = text.char_indices().take(16).find(|(_, symbol)| matches!(symbol, '(' | '['))?;
    let function = text[..at].trim();
    let stem = function.split(['_', '\'', '′']).next()?.trim_end_matches(char::is_numeric);
    let is_named = is_one_of(stem, FUNCTIONS) && !function.contains(' ');
    (function.is_empty() || is_named).then(|| (function, &text[at..]))
}

/// The label of `--a-->`, `-(a)->` or `-->|a|`, and the rest.
fn labelled_arrow(text: &str) -> Option<(&str, &str)> {
    let text = skip(text);
    if let Some(rest) = after_arrow(text) {
        return rest.trim_start().strip_prefix('|')?.split_once('|');
    }
    let (label, rest) = up_to_arrow(text.strip_prefix(SHAFT)?.trim_start_matches(SHAFT))?;
    let inside = label.strip_prefix('(').and_then(|label| label.strip_suffix(')'));
    Some((inside.unwrap_or(label).trim(), rest))
}

fn up_to_arrow(text: &str) -> Option<(&str, &str)> {
    let mut places = text.char_indices().take(LONGEST_LABEL);
    places.find_map(|(at, _)| Some((text[..at].trim(), after_arrow(&text[at..])?)))
}

/// `p -> q : a`, `p -> q on a` or `p -> q [label="a"]`.
fn label_last(text: &str) -> Option<(Move<'_>, &str)> {
    let (from, rest) = name(text)?;
    let (to, rest) = name(after_arrow(skip(rest))?)?;
    let rest = skip(rest);
    let (label, rest) = if let Some((brackets, rest)) = group(rest) {
        let inside = brackets[1..brackets.len() - 1].trim();
        let value = inside.strip_prefix("label").and_then(|value| skip(value).strip_prefix('='));
        let is_class = brackets.starts_with('[') && inside.contains('-');
        (value.unwrap_or(if is_class { brackets } else { inside }), rest)
    } else {
        let links = [":", "on input ", "on ", "with ", "via ", "reading "];
        let rest = links.iter().find_map(|link| rest.strip_prefix(link))?.trim_start();
        // The label runs on over a space only after a comma.
        let ends = |&(at, symbol): &(usize, char)| {
            at > 0 && (symbol == ';' || symbol.is_whitespace() && !rest[..at].ends_with(','))
        };
        rest.split_at(rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at))
    };
    let label = label.trim();
    let label = label.strip_suffix([',', '.']).filter(|bare| !bare.is_empty()).unwrap_or(label);
    Some((Move { from, label, targets: vec![to], form: Form::Loose }, rest))
}

/// `(p, a, q)`, as a member of the relation Δ.
fn tuple(text: &str) -> Option<(Move<'_>, &str)> {
    let (brackets, rest) = group(text).filter(|_| text.starts_with('('))?;
    let [from, label, to] = members(&brackets[1..brackets.len() - 1]).ok()?[..] else {
        return None;
    };
    let triple = Move { from, label, targets: vec![to], form: Form::Equation("") };
    (is_name(from) && is_name(to)).then_some((triple, rest))
}

/// `p: a -> q, b -> r`.
fn by_state(line: &str) -> Option<Vec<Move<'_>>> {
    let (from, rest) = name(line)?;
    let each = members(skip(rest).strip_prefix(':')?).ok()?.into_iter().map(|part| {
        let (label, to) = up_to_arrow(part).filter(|(label, _)| label.chars().count() == 1)?;
        is_name(to).then(|| Move { from, label, targets: vec![to.trim()], form: Form::Loose })
    });
    each.collect::<Option<Vec<_>>>().filter(|moves| !moves.is_empty())
}

fn bare(line: &str) -> Option<Move<'_>> {
    let cells = line.split(|symbol: char| symbol.is_whitespace() || ",;|\"".contains(symbol));
    let cells: Vec<_> = cells.filter(|cell| !cell.is_empty()).take(4).collect();
    let [from, label, to] = cells[..] else { return None };
    let is_symbol = label.parse().is_ok_and(char::is_alphanumeric);
    let triple = Move { from, label, targets: vec![to], form: Form::Bare };
    (is_symbol && is_name(from) && is_name(to)).then_some(triple)
}

/// One target, or several with commas between them.
fn targets(text: &str) -> Option<(Vec<&str>, &str)> {
    let dash = || {
        let (sign, rest) = skip(text).split_at_checked(skip(text).chars().next()?.len_utf8())?;
        sign.starts_with(SHAFT).then_some((sign, rest.trim_start_matches(SHAFT)))
    };
    let (first, mut rest) = name(text).or_else(dash)?;
    let mut targets = vec![first];
    while let Some(next) = skip(rest).strip_prefix(',').map(skip)
        && !next.starts_with("and ")
        && !begins_move(next)
        && head(next).is_none()
        && let Some((target, after)) = name(next)
    {
        targets.push(target);
        rest = after;
    }
    Some((targets, rest))
}

/// Whether only punctuation, a comment or a remark in parentheses is left.
fn is_end(rest: &str) -> bool {
    let rest = rest.trim_start_matches(|c: char| c.is_whitespace() || ",;.}|\\".contains(c));
    let is_remark = |(remark, after): (&str, &str)| {
        let mut words = remark[1..remark.len() - 1].split_whitespace();
        remark.starts_with('(')
            && after.trim().is_empty()
            && words.any(is_word)
            && tuple(remark).is_none()
    };
    rest.is_empty()
        || COMMENT_SIGNS.iter().any(|sign| rest.starts_with(sign))
        || group(rest).is_some_and(is_remark)
}
