//! The XML of any JFLAP version comes in, and the states and arrows that were drawn go out, with
//! their labels still as they were typed.

use super::xml::Element;
use crate::error::{Error, Result};
use std::collections::{HashMap, HashSet};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Acceptor,
    Mealy,
    Moore,
}

/// The versions that read a label differently. Only the earlier ones have ranges.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Version {
    UpTo7,
    Eight,
}

/// A drawing. Its states have distinct names, and `start` and the arrows index them.
pub(super) struct Diagram {
    pub(super) kind: Kind,
    pub(super) version: Version,
    pub(super) states: Vec<State>,
    pub(super) start: usize,
    pub(super) arrows: Vec<Arrow>,
    /// The input symbols that the file lists, which only version 8 does.
    pub(super) declared: String,
}

pub(super) struct State {
    pub(super) name: String,
    pub(super) is_final: bool,
    pub(super) output: String,
}

pub(super) struct Arrow {
    pub(super) line: usize,
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) label: String,
    pub(super) output: String,
}

impl Diagram {
    pub(super) fn new(root: &Element) -> Result<Self> {
        if root.name != "structure" {
            let cause = format!("this XML is no JFLAP file: its root is `<{}>`", root.name);
            return Err(Error::new(cause, "give a JFLAP file, a transition table or a grammar"));
        }
        if root.attribute("type").is_some() { version_8(root) } else { versions_4_to_7(root) }
    }
}

fn versions_4_to_7(root: &Element) -> Result<Diagram> {
    let kind = kind(root.required("type")?.text.trim())?;
    // Version 4 has no wrapper.
    let automaton = root.child("automaton").unwrap_or(root);
    let (mut states, mut starts) = (States::default(), Vec::new());
    for element in automaton.all("state") {
        let id = element.attribute("id").ok_or_else(|| element.lacks("`id`"))?;
        if element.child("initial").is_some() {
            starts.push((states.list.len(), element.line));
        }
        let state = states.add(id, element.attribute("name").unwrap_or(""), element.line)?;
        state.is_final = element.child("final").is_some();
        state.output = element.text_of("output");
    }
    let arrows = automaton
        .all("transition")
        .map(|element| states.arrow(element, element.text_of("read"), element.text_of("transout")));
    let arrows = arrows.collect::<Result<_>>()?;
    let start = only_start(&starts)?;
    Ok(Diagram {
        kind,
        version: Version::UpTo7,
        states: states.with_distinct_names(),
        start,
        arrows,
        declared: String::new(),
    })
}

fn version_8(mut machine: &Element) -> Result<Diagram> {
    while let Some("editor_panel" | "transition_graph") = machine.attribute("type") {
        machine = machine.required("structure")?;
    }
    let kind = kind(machine.attribute("type").unwrap_or(""))?;
    let part = |kind: &'static str| machine.part(kind);
    let declared: String = part("input_alph").map(|symbol| symbol.text.as_str()).collect();
    // Spaces stand between the symbols of a label, unless they are symbols themselves.
    let spaces_are_symbols = declared.contains(' ');
    let input = |element: &Element| {
        let label = element.text_of("input");
        if spaces_are_symbols { label } else { label.replace(' ', "") }
    };

    let mut states = States::default();
    for element in part("state_set") {
        states.add(&element.required("id")?.text, &element.text_of("name"), element.line)?;
    }
    for element in part("final_states") {
        let state = states.find(element)?;
        states.list[state].is_final = true;
    }
    let mut move_outputs = HashMap::new();
    for element in part("output_set") {
        let (state, output) = (states.find(element.required("state")?)?, element.text_of("output"));
        match kind {
            Kind::Moore => states.list[state].output = output,
            _ => _ = move_outputs.insert((state, input(element)), output),
        }
    }
    let mut arrows = Vec::new();
    for element in part("transition_set") {
        let mut arrow = states.arrow(element, input(element), String::new())?;
        match move_outputs.get(&(arrow.from, arrow.label.clone())) {
            Some(output) => arrow.output.clone_from(output),
            None if kind == Kind::Mealy => return Err(element.lacks("entry in the `output_set`")),
            None => {}
        }
        arrows.push(arrow);
    }
    let starts = part("start_state").filter(|element| element.child("id").is_some());
    let starts = starts.map(|element| Ok((states.find(element)?, element.line)));
    let start = only_start(&starts.collect::<Result<Vec<_>>>()?)?;
    let states = states.with_distinct_names();
    Ok(Diagram { kind, version: Version::Eight, states, start, arrows, declared })
}

fn kind(name: &str) -> Result<Kind> {
    let what = match name {
        "fa" | "fsa" => return Ok(Kind::Acceptor),
        "mealy" | "mealy_machine" => return Ok(Kind::Mealy),
        "moore" | "moore_machine" => return Ok(Kind::Moore),
        "pda" => "a pushdown automaton".to_owned(),
        "turing" | "turingbb" | "block_tm" => "a Turing machine".to_owned(),
        "regex" => "an expression of version 8".to_owned(),
        other => format!("a structure of type {other:?}"),
    };
    Err(Error::new(
        format!("this JFLAP file holds {what}, not a finite automaton"),
        "give a finite automaton, a Mealy or Moore machine, a grammar, or an expression of version 7",
    ))
}

/// The one initial state, out of the states and lines that are marked so.
fn only_start(starts: &[(usize, usize)]) -> Result<usize> {
    match *starts {
        [(start, _)] => Ok(start),
        [] => Err(Error::new(
            "the machine has no initial state",
            "in JFLAP, right-click a state and choose Initial",
        )),
        [_, (_, line), ..] => {
            Err(Error::new("a second state is initial", "keep only one `<initial/>`").on_line(line))
        }
    }
}

/// The states so far, and the ids by which the file refers to them.
#[derive(Default)]
struct States {
    list: Vec<State>,
    by_id: HashMap<String, usize>,
}

impl States {
    fn add(&mut self, id: &str, name: &str, line: usize) -> Result<&mut State> {
        let (id, index) = (id.trim(), self.list.len());
        if self.by_id.insert(id.to_owned(), index).is_some() {
            let cause = format!("two states have the id {id:?}");
            return Err(Error::new(cause, "give each state its own id").on_line(line));
        }
        let name = if name.trim().is_empty() { format!("q{id}") } else { name.to_owned() };
        self.list.push(State { name, is_final: false, output: String::new() });
        Ok(&mut self.list[index])
    }

    /// The state whose id is the text of `element`, or of its `<id>`.
    fn find(&self, element: &Element) -> Result<usize> {
        let id = element.child("id").unwrap_or(element).text.trim();
        self.by_id.get(id).copied().ok_or_else(|| {
            let cause = format!("no state has the id {id:?}");
            Error::new(cause, "add that state, or correct the id").on_line(element.line)
        })
    }

    fn arrow(&self, element: &Element, label: String, output: String) -> Result<Arrow> {
        let (from, to) = (element.required("from")?, element.required("to")?);
        Ok(Arrow { line: element.line, from: self.find(from)?, to: self.find(to)?, label, output })
    }

    /// JFLAP tells states apart by id, so their names may repeat.
    fn with_distinct_names(mut self) -> Vec<State> {
        let mut names = Names::new(self.list.iter().map(|state| state.name.clone()));
        let mut seen = HashSet::new();
        for state in &mut self.list {
            if !seen.insert(state.name.clone()) {
                state.name = names.fresh(&state.name);
            }
        }
        self.list
    }
}

/// A supply of state names that are not in use.
pub(super) struct Names {
    used: HashSet<String>,
    /// The last number that was put after each stem.
    numbers: HashMap<String, usize>,
}

impl Names {
    pub(super) fn new(used: impl IntoIterator<Item = String>) -> Self {
        Self { used: used.into_iter().collect(), numbers: HashMap::new() }
    }

    /// The first free one of `stem.1`, `stem.2` and so on.
    pub(super) fn fresh(&mut self, stem: &str) -> String {
        let number = self.numbers.entry(stem.to_owned()).or_default();
        loop {
            *number += 1;
            let name = format!("{stem}.{number}");
            if self.used.insert(name.clone()) {
                return name;
            }
        }
    }
}
