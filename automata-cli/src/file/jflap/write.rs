//! A machine comes in, and a JFLAP 7 file goes out, with the states on a grid.

use super::arrows::{Arrow, Drawing};
use crate::error::{Error, Result};
use automata_core::Machine;
use quick_xml::escape::escape;
use std::collections::VecDeque;

/// The distances between columns and rows. JFLAP draws a state 40 wide.
const PITCH: (usize, usize) = (160, 120);
const MARGIN: usize = 80;

/// The file, and a warning for each way in which JFLAP will read another language from it.
pub fn to_jff(machine: &Machine) -> Result<(String, Vec<&'static str>)> {
    let Drawing { names, arrows, warnings, .. } = Drawing::new(machine);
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
    Ok((xml + "\t</automaton>\n</structure>\n", warnings.into_iter().collect()))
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
