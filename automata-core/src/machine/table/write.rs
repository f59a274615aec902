//! A machine comes in, and an aligned table goes out that reads back as the same machine.

use super::cells::{Brackets, find_outside, members};
use super::doubts::{is_declaration, other_reading};
use super::read::mentioned;
use super::spelling::{LABEL_PUNCTUATION, NO_MOVE, is_corner_word};
use super::typeset::NO_FINAL_STATE;
use crate::machine::{Machine, Reads};
use crate::support::ids::StateId;
use crate::symbols::set::SymbolSet;
use crate::typed::signs::EMPTY_STRING;
use std::collections::{BTreeMap, BTreeSet};

/// Symbols that no move reads get a column each up to this many, and one class past it.
const MAX_IDLE_COLUMNS: usize = 16;
/// A longer cell pushes its own row out of line, and does not widen every other.
const MAX_ALIGNED: usize = 48;

impl Machine {
    /// Writes the transition table, in the notation of [`Self::parse_table`].
    ///
    /// It reads back with the same names in the same order, the same Σ, start and final states,
    /// and the same set of moves. A class of one symbol comes back as that symbol. No spelling
    /// in it draws a warning.
    ///
    /// ```
    /// use automata_core::Machine;
    ///
    /// let moves = [("even", "a", "odd"), ("odd", "a", "even")];
    /// let machine = Machine::new(["even", "odd"], 'a'.into(), moves, "even", ["odd"])?;
    /// assert_eq!(machine.to_table(), "         a\n-> even  odd\n * odd   even\n");
    /// # Ok::<(), automata_core::MachineError>(())
    /// ```
    pub fn to_table(&self) -> String {
        let all_names = self.names.iter().map(String::as_str).collect();
        let names: Vec<_> = self.names.iter().map(|name| spell_name(name, &all_names)).collect();
        let columns = self.columns();

        let both = self.is_accepting(self.start);
        let marker = |state| match (state == self.start, self.is_accepting(state), both) {
            (true, true, _) => "->*",
            (true, false, _) => "->",
            (false, true, true) => "  *",
            (false, true, false) => " *",
            (false, false, true) => "   ",
            (false, false, false) => "  ",
        };
        // A corner shows where the table begins, if no start row right under the header does.
        let corner = if self.start.index() == 0 { "" } else { "δ" };
        let labels = columns.iter().map(|(reads, _)| spell_label(reads));
        let mut lines = vec![[corner.to_owned()].into_iter().chain(labels).collect::<Vec<_>>()];
        for state in self.states() {
            let head = format!("{} {}", marker(state), names[state.index()]);
            let cells = columns.iter().map(|(_, moves)| {
                let targets = moves.range((state, StateId::new(0))..).take_while(|m| m.0 == state);
                match &targets.map(|m| names[m.1.index()].as_str()).collect::<Vec<_>>()[..] {
                    [] => NO_MOVE.to_owned(),
                    [only] => (*only).to_owned(),
                    several => format!("{{{}}}", several.join(", ")),
                }
            });
            lines.push([head].into_iter().chain(cells).collect());
        }
        let mut text = aligned(&lines);
        if !self.accepting.contains(&true) {
            text.extend([NO_FINAL_STATE, "\n"]);
        }
        text
    }

    /// Each label with its moves: symbols, then strings, then classes, then ε.
    fn columns(&self) -> Vec<(Reads, BTreeSet<(StateId, StateId)>)> {
        let mut columns: BTreeMap<Reads, BTreeSet<_>> = BTreeMap::new();
        for transition in &self.transitions {
            let reads = match &transition.reads {
                Reads::AnyOf(symbols) if symbols.len() == 1 => {
                    Reads::Word(symbols.iter().collect())
                }
                other => other.clone(),
            };
            columns.entry(reads).or_default().insert((transition.from, transition.to));
        }
        let idle = self.sigma.difference(&mentioned(columns.keys()));
        if idle.len() > MAX_IDLE_COLUMNS {
            columns.insert(idle.into(), BTreeSet::new());
        } else {
            columns.extend(idle.iter().map(|symbol| (symbol.into(), BTreeSet::new())));
        }
        if columns.is_empty() {
            columns.insert("".into(), BTreeSet::new());
        }
        let mut columns: Vec<_> = columns.into_iter().collect();
        columns.sort_by_key(|(reads, _)| match reads {
            Reads::Word(word) if word.is_empty() => 4,
            Reads::Word(word) => usize::from(word.chars().count() > 1),
            Reads::AnyOf(symbols) => 2 + usize::from(symbols.contains(char::MAX)),
        });
        columns
    }
}

fn aligned(lines: &[Vec<String>]) -> String {
    let length = |cell: &String| cell.chars().count();
    let widths: Vec<_> = (0..lines[0].len())
        .map(|at| lines.iter().map(|line| length(&line[at])).filter(|&n| n <= MAX_ALIGNED).max())
        .collect();
    let mut text = String::new();
    for line in lines {
        for (cell, width) in line.iter().zip(&widths) {
            text += cell;
            text += &" ".repeat(width.unwrap_or(0).saturating_sub(length(cell)) + 2);
        }
        text.truncate(text.trim_end().len());
        text.push('\n');
    }
    text
}

/// Escapes what is invisible, backslashes, and the characters that are special at this place.
fn spell(symbol: char, is_special: impl Fn(char) -> bool) -> String {
    let is_unprintable = !symbol.is_ascii_graphic() && symbol.escape_debug().len() > 1;
    match symbol {
        '\n' | '\r' | '\t' => symbol.escape_debug().to_string(),
        _ if is_unprintable || symbol.is_whitespace() || symbol == '\u{FFFD}' => {
            symbol.escape_unicode().to_string()
        }
        _ if symbol == '\\' || is_special(symbol) => format!("\\{symbol}"),
        _ => symbol.into(),
    }
}

/// Spells `text` with its first character as a code, which nothing else can be mistaken for.
fn spell_disguised(text: &str, is_special: impl Fn(char) -> bool) -> String {
    let mut symbols = text.chars();
    let first = symbols.next().map_or("\\u{}".to_owned(), |c| c.escape_unicode().to_string());
    [first].into_iter().chain(symbols.map(|symbol| spell(symbol, &is_special))).collect()
}

fn spell_name(name: &str, all_names: &BTreeSet<&str>) -> String {
    const BRACKETS_AND_COMMA: &str = "{}[](),";
    // `(p,q)` stays as it is, and so does `{p,q}` unless it could be read as a set.
    let is_compound = name.starts_with(['{', '[', '('])
        && name.chars().all(|c| c.is_alphanumeric() || "_'∅{}[](),".contains(c))
        && is_one_group(name)
        && !(name.starts_with('{')
            && members(name).is_ok_and(|all| all.iter().all(|name| all_names.contains(name))));
    let is_special = |symbol: char| {
        ";|\"`*∗→".contains(symbol) || (!is_compound && BRACKETS_AND_COMMA.contains(symbol))
    };
    let is_stroke = |symbol: char| "-=+:─┼".contains(symbol);
    let is_marked = name.starts_with(['*', '∗']) || name.starts_with("->");
    if name.is_empty() || is_marked || is_corner_word(name) || is_declaration(name) {
        return spell_disguised(name, is_special);
    }
    // A row of nothing but strokes would be read as a rule.
    let is_rule = name.chars().all(is_stroke);
    name.chars().map(|symbol| spell(symbol, |c| is_rule || is_special(c))).collect()
}

/// Whether the bracket that opens `name` closes at its end, and no sooner.
fn is_one_group(name: &str) -> bool {
    let is_close = |symbol| matches!(symbol, '}' | ']' | ')');
    let inside = &name[1..];
    find_outside(inside, Brackets::Group, is_close).is_ok_and(|end| end + 1 == inside.len())
}

fn spell_label(reads: &Reads) -> String {
    let is_special = |symbol: char| {
        LABEL_PUNCTUATION.contains(symbol)
            || EMPTY_STRING.contains(&symbol)
            || "-=─()δ".contains(symbol)
    };
    match reads {
        Reads::Word(word) if word.is_empty() => "ε".to_owned(),
        Reads::Word(word) if word.starts_with(['*', '∗', '→']) || is_corner_word(word) => {
            spell_disguised(word, is_special)
        }
        Reads::Word(word) => {
            let plain: String = word.chars().map(|symbol| spell(symbol, is_special)).collect();
            match other_reading(&plain) {
                None => plain,
                Some(_) if word.parse::<char>().is_ok() => format!("\\{plain}"),
                Some(_) => spell_disguised(word, is_special),
            }
        }
        Reads::AnyOf(symbols) if symbols.contains(char::MAX) || symbols.is_empty() => {
            match SymbolSet::all().difference(symbols) {
                rest if rest.is_empty() => format!("[{}]", spell_ranges(symbols)),
                rest => format!("[^{}]", spell_ranges(&rest)),
            }
        }
        Reads::AnyOf(symbols) => format!("[{}]", spell_ranges(symbols)),
    }
}

fn spell_ranges(symbols: &SymbolSet) -> String {
    let spell = |symbol| spell(symbol, |symbol| ",;|\"[]{}()^-".contains(symbol));
    let spell_range = |&(first, last): &(char, char)| match (first..=last).size_hint().0 {
        ..=3 => (first..=last).map(spell).collect(),
        _ => format!("{}-{}", spell(first), spell(last)),
    };
    symbols.ranges().iter().map(spell_range).collect()
}
