//! Takes the groups out of look-arounds. In their place a match leaves a *mark*, an empty group that notes
//! where it last passed, and the body is run there once more for its groups.

use super::engines::{PATIENT_BACKTRACKER, PIKE, pike};
use super::groups::{groups_in, is_certain};
use super::lengths::Lengths;
use super::materials::{Choices, Materials, Thrift};
use super::nfa::look_around::bytes_in;
use super::nfa::nodes::Marks;
use super::pattern::Pattern;
use super::plan::Plan;
use super::prefilter::ScanChoice;
use crate::tokens::data::{Data, data};
use crate::tokens::part::Account;
use automata_core::LimitError;
use automata_core::internals::{Around, Meter, Node, Repeat, Side, preferred};
use std::cell::RefCell;

/// What a copy of one node is charged.
const STEPS_PER_NODE: usize = 16;

/// A look-around's body, with the groups from `first` on numbered from 1.
pub(super) struct Body {
    node: Node,
    side: Side,
    first: u32,
    count: u32,
}

/// The tree with marks, and the body for each.
pub(super) fn split(pattern: &Pattern, meter: &mut Meter) -> Result<(Node, Vec<Body>), LimitError> {
    let mut splitter = Splitter { bodies: Vec::new(), meter };
    let node = if pattern.looks_around {
        splitter.node(&pattern.node, false)?
    } else {
        pattern.node.clone()
    };
    Ok((node, splitter.bodies))
}

struct Splitter<'a> {
    bodies: Vec<Body>,
    meter: &'a mut Meter,
}

fn renumbered(node: &Node, first: u32) -> Node {
    match node {
        Node::Group(inner, number) => {
            Node::Group(renumbered(inner, first).into(), number + 1 - first)
        }
        Node::Around(body, around) => Node::Around(renumbered(body, first).into(), *around),
        _ => node.rebuilt(&mut |part| renumbered(part, first)),
    }
}

fn looking(body: &Node, side: Side, is_negated: bool) -> Node {
    Node::Around(body.without_groups().into(), Around { side, is_negated })
}

impl Splitter<'_> {
    fn copy(&mut self, node: &Node) -> Result<Node, LimitError> {
        let mut size = 0;
        node.walk(&mut |_| size += STEPS_PER_NODE);
        self.meter.spend(size).map(|()| node.clone())
    }

    fn node(&mut self, node: &Node, is_repeated: bool) -> Result<Node, LimitError> {
        match node {
            Node::Around(..) if groups_in(node).is_empty() => Ok(node.without_groups()),
            // As in PCRE2, the branches of a look-behind are tried in order, whatever their lengths.
            Node::Around(body, Around { side: Side::Behind, .. })
                if matches!(**body, Node::Union(_)) =>
            {
                let (mut earlier, mut ways) = (Vec::new(), Vec::new());
                for branch in body.children() {
                    let guards = self.copy(&Node::Concat(earlier.clone()))?;
                    ways.push(Node::Concat(vec![
                        guards,
                        self.marked(branch, Side::Behind, is_repeated)?,
                    ]));
                    earlier.push(looking(branch, Side::Behind, true));
                }
                Ok(Node::Union(ways))
            }
            Node::Around(body, around) => self.marked(body, around.side, is_repeated),
            Node::Repeat(_, Repeat { max: None | Some(2..), .. }) => {
                node.try_rebuilt(&mut |part| self.node(part, true))
            }
            _ => node.try_rebuilt(&mut |part| self.node(part, is_repeated)),
        }
    }

    fn marked(&mut self, body: &Node, side: Side, is_repeated: bool) -> Result<Node, LimitError> {
        let (groups, mut parts) = (groups_in(body), vec![looking(body, side, false)]);
        // A group keeps its value through a later pass that skips it, so then each has its own mark.
        if !is_repeated || groups.iter().all(|&group| is_certain(body, group)) {
            let ends = groups.first().zip(groups.last());
            parts.extend(
                ends.map(|(&first, &last)| self.mark(body, side, first, last)).transpose()?,
            );
            return Ok(Node::Concat(parts));
        }
        for group in groups {
            let (mark, test) =
                (self.mark(body, side, group, group)?, self.passing(body, side, group)?);
            let [passes, skips] = [false, true].map(|is_negated| looking(&test, side, is_negated));
            parts.push(Node::Union(vec![Node::Concat(vec![passes, mark]), skips]));
        }
        Ok(Node::Concat(parts))
    }

    fn mark(&mut self, body: &Node, side: Side, first: u32, last: u32) -> Result<Node, LimitError> {
        // An atomic group may have made copies of the look-around.
        if self.bodies.iter().all(|known| known.first != first) {
            let node = renumbered(
                &self.copy(body)?.without_groups_where(&|it| it < first || it > last),
                first,
            );
            self.bodies.push(Body { node, side, first, count: last + 1 - first });
        }
        Ok(Node::Group(Node::EmptyString.into(), first))
    }

    /// What a look-around matches if its groups include this one.
    fn passing(&mut self, body: &Node, side: Side, group: u32) -> Result<Node, LimitError> {
        let only = if side == Side::Ahead { preferred(body, self.meter)? } else { body.clone() };
        self.through(&only, group)
    }

    /// The paths of `node` that pass the group.
    fn through(&mut self, node: &Node, group: u32) -> Result<Node, LimitError> {
        let (parts, mut ways) = (node.children(), Vec::new());
        match node {
            _ if is_certain(node, group) => return self.copy(node),
            _ if !groups_in(node).contains(&group) => {}
            Node::Around(body, around) => {
                ways.push(looking(&self.passing(body, around.side, group)?, around.side, false))
            }
            &Node::Repeat(ref body, Repeat { min, max, greedy }) => {
                let passes = |min, max| Node::Repeat(body.clone(), Repeat { min, max, greedy });
                let last = max.unwrap_or(min.max(1));
                for place in 1..=last {
                    let before = passes(
                        place - 1,
                        Some(place - 1).filter(|_| max.is_some() || place < last),
                    );
                    let after = passes(min.saturating_sub(place), max.map(|max| max - place));
                    ways.push(Node::Concat(vec![
                        self.copy(&before)?,
                        self.through(body, group)?,
                        self.copy(&after)?,
                    ]));
                }
            }
            Node::Concat(_) => {
                for place in
                    (0..parts.len()).filter(|&place| groups_in(&parts[place]).contains(&group))
                {
                    let mut all =
                        parts.iter().map(|part| self.copy(part)).collect::<Result<Vec<_>, _>>()?;
                    all[place] = self.through(&parts[place], group)?;
                    ways.push(Node::Concat(all));
                }
            }
            _ => {
                ways =
                    parts.iter().map(|part| self.through(part, group)).collect::<Result<_, _>>()?
            }
        }
        Ok(Node::joined(ways, Node::Union))
    }
}

/// The runtime's `GroupsOf` for each body.
pub(super) fn engines(
    bodies: &[Body],
    pattern: &Pattern,
    choices: Choices,
    meter: &RefCell<Meter>,
) -> Result<Vec<Data>, LimitError> {
    // A body is known to match where it is asked to start.
    static PREFERRED: &[&super::choose::Kind] = &[&PATIENT_BACKTRACKER, &PIKE];
    let choices = Choices {
        preferred: PREFERRED,
        scan: ScanChoice::None,
        thrift: choices.thrift.max(Thrift::Dfas),
        is_streamless: true,
        ..choices
    };
    let one = |&Body { ref node, side, first, count }: &Body| {
        let own = &pattern.with_tree(node.clone(), pattern.unit, count as usize);
        let engine = match side {
            Side::Ahead => Plan::within(own, choices, meter)?.groups,
            Side::Behind => behind(own, choices, meter)?,
        };
        Ok(data!(GroupsOf { first: 2 * (first as usize - 1), slots: 2 * count as usize, engine }))
    };
    bodies.iter().map(one).collect()
}

fn behind(own: &Pattern, choices: Choices, meter: &RefCell<Meter>) -> Result<Data, LimitError> {
    let (node, bodies) = split(own, &mut meter.borrow_mut())?;
    let materials = &Materials::new(own, node, choices, meter)?;
    let (node, tags) = (&materials.node, 2 * (own.groups.len() - 1));
    let body = pike::vm(
        materials,
        node,
        &materials.nodes(node, Marks::Groups)?,
        tags,
        "it finds the groups of a look-behind",
    )?;
    let longest = Lengths::of(node, own.unit).max.map_or(Data::Shared("UNBOUNDED"), Data::Number);
    let engine = data!(Behind { body, longest, bytes: bytes_in(node) }).reference();
    Ok(after(engine, &engines(&bodies, own, choices, meter)?))
}

/// `engine`, and then those of the bodies.
pub(super) fn after(engine: Data, bodies: &[Data]) -> Data {
    if bodies.is_empty() {
        return engine;
    }
    let why = "each look-around with groups is run once more, where the match last passed it";
    data!(LookGroups { engine, bodies: Data::array(bodies).reference() })
        .explained(Account::new("groups in look-around", why))
}
