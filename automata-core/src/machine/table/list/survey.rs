//! Lines come in, and go out sorted into moves and the rest, if they are a list of moves at all.

use super::notation::{self, Form, Move};
use super::pieces;
use crate::machine::table::cells::Line;
use crate::machine::table::grid::unmarked;
use crate::machine::table::row::{Arrows, Marks};
use crate::machine::table::spelling::key;
use crate::typed::declaration::{Role, declarations, is_word, tokens};
use crate::typed::markup::COMMENT_SIGNS;
use crate::typed::signs::{after_arrow, is_one_of};
use std::collections::{HashMap, HashSet};

/// A move is looked for at this many words of a line that is not all moves.
const MOST_WORDS: usize = 200;

pub(super) struct Survey<'a> {
    pub(super) moves: Vec<(usize, Move<'a>)>,
    /// The other lines, without the comments.
    pub(super) others: Vec<(&'a Line, Other)>,
}

/// What a line is, if it is no moves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Other {
    /// A title, prose, or a line such as `Start: p`.
    Aside,
    /// A state with its markers, such as `-> p`.
    Marked,
    /// Prose that may tell of a move.
    Doubtful,
    /// A mistyped move, a row of a table or a rule of a grammar.
    Stray,
}

impl<'a> Survey<'a> {
    /// `None` if the lines are more like a table or a grammar.
    pub(super) fn new(lines: &'a [Line]) -> Option<Self> {
        let is_comment = |line: &Line| {
            let text = line.text.trim_start();
            COMMENT_SIGNS.iter().chain(&["-- "]).any(|sign| text.starts_with(sign))
        };
        let lines = lines.iter().filter(|line| !is_comment(line));
        let mut read: Vec<_> =
            lines.map(|line| (line, notation::moves(&line.text).unwrap_or_default())).collect();
        // A star before every move is a bullet, and marks no final state.
        let listing = || read.iter().filter(|(_, moves)| !moves.is_empty());
        if listing().all(|(line, _)| line.text.starts_with("* ")) {
            for (line, moves) in read.iter_mut().filter(|(_, moves)| !moves.is_empty()) {
                *moves = notation::moves(&line.text[2..]).unwrap_or_default();
            }
        }
        drop_lookalikes(&mut read);
        let all = || read.iter().flat_map(|(_, moves)| moves);
        all().next()?;
        let names: HashSet<_> = all().flat_map(ends).collect();
        let is_name = |name: &str| names.contains(&key(unmarked(name)));
        let others = read.iter().filter(|(_, moves)| moves.is_empty());
        let others: Vec<_> = others.map(|(line, _)| (*line, sort(&line.text, &is_name))).collect();

        let has = |is_form: fn(Form) -> bool| all().any(|listed| is_form(listed.form));
        let has_final = others.iter().any(|(line, other)| {
            let declared = declarations(&line.text, &is_name);
            *other == Other::Marked || declared.iter().any(|d| d.role == Role::Final)
        });
        let strays = others.iter().filter(|(_, other)| *other == Other::Stray);
        let is_outweighed = strays.clone().count() > read.len() - others.len();
        let rules = strays.clone().filter(|(line, _)| is_rule(&line.text)).count();
        let is_list = if has(|form| form == Form::Bare) {
            has_final && strays.count() == 0
        } else if has(|form| form == Form::Arrow) {
            !is_outweighed && (has_final || rules < read.len() - others.len())
        } else if has(|form| form == Form::Loose) {
            !is_outweighed && has_final
        } else {
            // A grammar may come with the equations that it was made from.
            !is_outweighed && rules == 0
        };
        let numbered =
            |(line, moves): (&'a Line, Vec<_>)| moves.into_iter().map(|m| (line.number, m));
        is_list.then(|| Self { moves: read.into_iter().flat_map(numbered).collect(), others })
    }
}

/// The [`key`] of each state that a move names.
fn ends(listed: &Move) -> Vec<String> {
    let members = listed.targets.iter().flat_map(|set| tokens(set.trim_matches(['{', '}'])));
    let names = members.chain(listed.targets.iter().copied().filter(|set| set.contains(',')));
    names.chain([listed.from]).map(|name| key(unmarked(name))).collect()
}

/// Forgets the moves that are titles such as `NFA -> DFA: example`, or rows of a table.
fn drop_lookalikes(read: &mut [(&Line, Vec<Move>)]) {
    let all = || read.iter().flat_map(|(_, moves)| moves);
    let mut uses = HashMap::new();
    all().flat_map(ends).for_each(|name| *uses.entry(name).or_insert(0usize) += 1);
    let are_rows = all().any(|m| m.form == Form::Bare && uses.contains_key(m.label));
    let has_clearer = all().any(|m| m.form != Form::Bare);
    let is_alone = all().nth(1).is_none();
    let is_title = |m: &Move| !is_alone && is_word(m.from) && ends(m).iter().all(|n| uses[n] == 1);
    for (_, moves) in read {
        moves.retain(|listed| match listed.form {
            Form::Bare => !are_rows && !has_clearer && !is_title(listed),
            Form::Loose => !is_title(listed),
            Form::Equation(_) | Form::Arrow => true,
        });
    }
}

/// Whether a line begins as `S -> aS` does, and not as the title `NFA -> DFA`.
fn is_rule(text: &str) -> bool {
    let head = pieces::name(notation::unnumbered(text));
    head.is_some_and(|(name, rest)| {
        !is_word(name) && !name.starts_with('(') && after_arrow(rest.trim_start()).is_some()
    })
}

fn has_arrow(text: &str) -> bool {
    text.char_indices().any(|(at, _)| after_arrow(&text[at..]).is_some())
}

fn sort(text: &str, is_name: &dyn Fn(&str) -> bool) -> Other {
    let whole = text;
    let text = notation::unnumbered(text).trim();
    let starts = text.match_indices([' ', ',', ';', ':']).map(|(at, _)| at + 1).take(MOST_WORDS);
    let holds_move = starts.into_iter().any(|at| notation::begins_move(&text[at..]));
    let words = text.split(|symbol: char| !symbol.is_alphanumeric() && symbol != '_');
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    let states = words.iter().filter(|word| is_name(word)).count();
    let is_prose = words.iter().filter(|word| is_word(word) && !is_name(word)).count() > 1;
    let is_definition = match tokens(text)[..] {
        [name, ":" | "=", ..] => !is_name(name) || text.contains('{'),
        _ => false,
    };
    let is_extended =
        ["δ*", "δ^", "δ\u{302}", "δ∗", "\\hat"].iter().any(|name| text.contains(name));
    let is_default = words.iter().any(|word| is_one_of(word, &["other", "otherwise", "else"]));
    match () {
        _ if notation::begins_move(text) => Other::Stray,
        _ if is_extended => Other::Aside,
        _ if holds_move && states > 0 => {
            if is_prose {
                Other::Doubtful
            } else {
                Other::Stray
            }
        }
        _ if marked(whole).is_some_and(|(_, name)| is_name(name)) => Other::Marked,
        _ if is_definition || !declarations(text, is_name).is_empty() => Other::Aside,
        _ if is_rule(text) => Other::Stray,
        _ if is_prose && (states > 1 || states > 0 && is_default) => Other::Doubtful,
        _ if is_prose || states == 0 => Other::Aside,
        _ if words.first().is_some_and(|word| is_word(word) && !is_name(word))
            && !has_arrow(text) =>
        {
            if states > 1 {
                Other::Doubtful
            } else {
                Other::Aside
            }
        }
        _ => Other::Stray,
    }
}

/// The markers and the state of a line such as `-> p` or `*q`, or Mermaid's `[*] --> p`.
pub(super) fn marked(text: &str) -> Option<(Marks, &str)> {
    let mut marks = Marks::default();
    let text = text.trim();
    let name = match text.strip_suffix("[*]") {
        Some(rest) => {
            marks.is_final = true;
            rest.trim_end().strip_suffix('>')?.trim_end_matches('-').trim_end()
        }
        None => marks.take(text.strip_prefix("[*]").unwrap_or(text).trim(), Arrows::Any).ok()?,
    };
    (marks.any() && pieces::is_name(name)).then_some((marks, name))
}
