//! A machine comes in, and a JFLAP 7 file goes out, with the states on a grid. Every label reads
//! back as what it was: a string that would pass for a list or an expression gets a state between
//! each two of its symbols.

use super::diagram::Names;
use super::label::is_plain;
use crate::error::{Error, Result};
use automata_core::{Machine, Reads};
use quick_xml::escape::escape;
use std::collections::VecDeque;

/// A longer run of symbols is written as a range, such as `[0-9]`.
const MAX_LISTED_RUN: usize = 64;
/// The distances between columns and rows. JFLAP draws a state 40 wide.
const PITCH: (usize, usize) = (160, 120);
const MARGIN: usize = 80;

/// The state that an arrow leaves, its label, and the state that it enters.
type Arrow = (usize, String, usize);

pub(crate) fn to_jff(machine: &Machine) -> Result<String> {
    let (names, arrows) = drawing(machine);
    let places = places(names.len(), &arrows, machine.start().index());
    let mut xml = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n");
    xml += "<structure>\n\t<type>fa</type>\n\t<automaton>\n";
    let mut own_states = machine.states();
    for (id, (name, (x, y))) in names.iter().zip(places).enumerate() {
        let visible = |c: char| if fits_xml(c) { c.into() } else { c.escape_unicode().to_string() };
        let name = escaped(&name.chars().map(visible).collect::<String>());
        xml += &format!("\t\t<state id=\"{id}\" name=\"{name}\">\n");
        xml += &format!("\t\t\t<x>{x}.0</x>\n\t\t\t<y>{y}.0</y>\n");
        if let Some(state) = own_states.next() {
            xml += if state == machine.start() { "\t\t\t<initial/>\n" } else { "" };
            xml += if machine.is_accepting(state) { "\t\t\t<final/>\n" } else { "" };
        }
        xml += "\t\t</state>\n";
    }
    for (from, label, to) in &arrows {
        if let Some(symbol) = label.chars().find(|&symbol| !fits_xml(symbol)) {
            return Err(Error::new(
                format!("a move reads {}, which a JFLAP file cannot hold", symbol.escape_unicode()),
                "list the symbols that you need with `--alphabet`",
            ));
        }
        xml += &format!("\t\t<transition>\n\t\t\t<from>{from}</from>\n\t\t\t<to>{to}</to>\n");
        xml += &match escaped(label) {
            label if label.is_empty() => "\t\t\t<read/>\n".to_owned(),
            label => format!("\t\t\t<read>{label}</read>\n"),
        };
        xml += "\t\t</transition>\n";
    }
    Ok(xml + "\t</automaton>\n</structure>\n")
}

/// The names of the states, the machine's own first, and the arrows between them.
fn drawing(machine: &Machine) -> (Vec<String>, Vec<Arrow>) {
    let mut names: Vec<_> = machine.states().map(|state| machine.name(state).to_owned()).collect();
    let mut supply = Names::new(names.clone());
    let mut arrows = Vec::new();
    for transition in machine.transitions() {
        let (from, to) = (transition.from.index(), transition.to.index());
        match &transition.reads {
            Reads::Word(word) if is_plain(word) => arrows.push((from, word.clone(), to)),
            Reads::Word(word) => {
                let (mut state, mut symbols) = (from, word.chars().peekable());
                while let Some(symbol) = symbols.next() {
                    let next = symbols.peek().map_or(to, |_| {
                        names.push(supply.fresh(&names[from]));
                        names.len() - 1
                    });
                    arrows.push((state, symbol_label(symbol), next));
                    state = next;
                }
            }
            Reads::AnyOf(symbols) => {
                for &(first, last) in symbols.ranges() {
                    if (first..=last).nth(MAX_LISTED_RUN).is_some() {
                        arrows.push((from, format!("[{first}-{last}]"), to));
                    } else {
                        arrows.extend((first..=last).map(|c| (from, symbol_label(c), to)));
                    }
                }
            }
        }
    }
    (names, arrows)
}

/// A range of one keeps the letter `λ` from being taken for the empty string.
fn symbol_label(symbol: char) -> String {
    let label = String::from(symbol);
    if is_plain(&label) { label } else { format!("[{symbol}-{symbol}]") }
}

/// A place for each state, in a column for each distance from the start. Odd columns stand half a
/// row lower, so that an arrow along a row does not run through the states between its ends.
fn places(states: usize, arrows: &[Arrow], start: usize) -> Vec<(usize, usize)> {
    let mut successors = vec![Vec::new(); states];
    arrows.iter().for_each(|&(from, _, to)| successors[from].push(to));
    let mut distances = vec![None; states];
    let mut queue = VecDeque::from([(start, 0)]);
    while let Some((state, distance)) = queue.pop_front() {
        if distances[state].is_none() {
            distances[state] = Some(distance);
            queue.extend(successors[state].iter().map(|&to| (to, distance + 1)));
        }
    }
    let unreachable = distances.iter().flatten().max().map_or(0, |last| last + 1);
    let mut heights = vec![0; unreachable + 1];
    let place = |distance: Option<usize>| {
        let column = distance.unwrap_or(unreachable);
        let row = heights[column];
        heights[column] += 1;
        (MARGIN + column * PITCH.0, MARGIN + row * PITCH.1 + column % 2 * PITCH.1 / 2)
    };
    distances.into_iter().map(place).collect()
}

/// Whether XML 1.0 has this character.
fn fits_xml(symbol: char) -> bool {
    matches!(symbol, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

/// A parser would normalize tabs and line ends, unless they are written as references.
fn escaped(text: &str) -> String {
    escape(text).replace('\t', "&#9;").replace('\n', "&#10;").replace('\r', "&#13;")
}
