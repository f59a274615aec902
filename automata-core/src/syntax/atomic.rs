//! Removes atomic groups. A tree that has some comes in, and one with the same matches and groups goes
//! out, in which look-ahead does their work.
//!
//! Where an atomic group ends depends only on where it starts: it takes the first path that gets to its
//! end. So each choice inside it is *guarded*. A later branch may be taken only if no earlier one can get
//! to the group's end from here, which makes `(?>a|ab)` into `a|(?!a)ab`, and `x++` into `x+(?!x)`. A guard
//! is left out where the next symbols already tell the branches apart.
//!
//! A guard holds a copy of the rest of its group, so each level of nesting can square the size.

use super::expr::{Around, Node, Repeat, Side};
use super::next_symbols::{Rest, are_apart};
use crate::support::budget::{LimitError, Meter};

/// The number of a [`Node::Group`] that stands for an atomic group, until it is removed.
pub(super) const ATOMIC: u32 = u32::MAX;
/// What a copy of one node is charged.
const STEPS_PER_NODE: usize = 16;
/// What a node of a guard is charged besides, for the engines that will be built from it.
const STEPS_PER_GUARD_NODE: usize = 800;

type Built<T = Node> = Result<T, LimitError>;

pub(super) fn without_atomic_groups(node: &Node, meter: &mut Meter) -> Built {
    Ok(Guards { meter }.inside_out(node, &Rest::Anything)?.without_groups_where(&|n| n == ATOMIC))
}

/// The tree of `(?>node)`, which has just the preferred match of `node` at each place.
pub fn preferred(node: &Node, meter: &mut Meter) -> Built {
    Guards { meter }.guarded(node, &Rest::GroupEnd(&Rest::Anything))
}

fn look_ahead(body: Node, is_negated: bool) -> Node {
    Node::Around(body.into(), Around { side: Side::Ahead, is_negated })
}

fn repeated(body: Node, min: u32, max: Option<u32>) -> Node {
    if max == Some(0) {
        return Node::EmptyString;
    }
    Node::Repeat(body.into(), Repeat { min, max, greedy: true })
}

fn sequence(parts: impl IntoIterator<Item = Node>) -> Node {
    let mut flat = Vec::new();
    for part in parts {
        match part {
            Node::EmptyString => {}
            Node::Concat(inner) => flat.extend(inner),
            part => flat.push(part),
        }
    }
    if flat.is_empty() { Node::EmptyString } else { Node::joined(flat, Node::Concat) }
}

struct Guards<'a> {
    meter: &'a mut Meter,
}

impl Guards<'_> {
    fn copy(&mut self, node: &Node) -> Built {
        self.charge(node, STEPS_PER_NODE).map(|()| node.clone())
    }

    fn charge(&mut self, node: &Node, steps_per_node: usize) -> Built<()> {
        let mut steps = 0;
        node.walk(&mut |_| steps += steps_per_node);
        self.meter.spend(steps)
    }

    /// Guards every atomic group in `node`, the inner ones first. Each stays marked as a group.
    fn inside_out(&mut self, node: &Node, rest: &Rest<'_>) -> Built {
        let mut place = 0;
        node.try_rebuilt(&mut |part| {
            place += 1;
            match node {
                Node::Group(_, ATOMIC) => {
                    let body = self.inside_out(part, &Rest::Anything)?;
                    self.guarded(&body, &Rest::GroupEnd(rest))
                }
                Node::Around(..) => self.inside_out(part, &Rest::Anything),
                Node::Concat(parts) => self.inside_out(part, &Rest::Parts(&parts[place..], rest)),
                Node::Repeat(_, Repeat { max: None | Some(2..), .. }) => {
                    let again = [self.copy(part)?.starred()];
                    self.inside_out(part, &Rest::Parts(&again, rest))
                }
                _ => self.inside_out(part, rest),
            }
        })
    }

    /// `node` with only the path that gets to the end of the group first, if `rest` follows it.
    fn guarded(&mut self, node: &Node, rest: &Rest<'_>) -> Built {
        match node {
            Node::Concat(parts) => {
                let each = (1..)
                    .zip(parts)
                    .map(|(next, part)| self.guarded(part, &Rest::Parts(&parts[next..], rest)));
                Ok(sequence(each.collect::<Built<Vec<_>>>()?))
            }
            Node::Union(branches) => {
                let branches = Vec::from_iter(branches.iter().map(|branch| (branch, rest)));
                self.choice(&branches).map(Node::Union)
            }
            Node::Repeat(body, repeat) => self.repeat(body, *repeat, rest),
            Node::Group(_, number) if *number != ATOMIC => {
                node.try_rebuilt(&mut |inner| self.guarded(inner, rest))
            }
            _ => self.copy(node),
        }
    }

    /// What must match for `first` and then `rest` to get to the end of the group.
    fn way_out(&mut self, first: &Node, rest: &Rest<'_>) -> Built {
        let parts = [first].into_iter().chain(rest.in_group()).map(|part| self.copy(part));
        let whole = sequence(parts.collect::<Built<Vec<_>>>()?);
        Ok(whole.without_groups().shortest_tail())
    }

    /// Each branch, with what follows it, behind a guard against those before it.
    fn choice(&mut self, branches: &[(&Node, &Rest<'_>)]) -> Built<Vec<Node>> {
        let (mut earlier, mut guarded) = (Vec::<Vec<_>>::new(), Vec::new());
        for &(branch, rest) in branches {
            let way = Rest::Parts(std::slice::from_ref(branch), rest);
            let own = way.next_symbols(self.meter)?;
            self.meter.spend(earlier.len())?;
            let rivals = branches.iter().zip(&earlier).filter(|(_, it)| !are_apart(it, &own));
            let rivals = rivals.map(|((rival, rest), _)| self.way_out(rival, rest));
            let rivals = rivals.collect::<Built<Vec<_>>>()?;
            guarded.push(match &rivals[..] {
                [] => self.guarded(branch, rest)?,
                all if all.contains(&Node::EmptyString) => Node::EmptySet,
                _ => {
                    let guard = look_ahead(Node::joined(rivals, Node::Union), true);
                    self.charge(&guard, STEPS_PER_GUARD_NODE)?;
                    sequence([guard, self.guarded(branch, rest)?])
                }
            });
            earlier.push(way.next_symbols_in_group(self.meter)?);
        }
        Ok(guarded)
    }

    /// One more pass, followed by `more`, and no more: each guarded, in that order.
    fn pass_or_stop(
        &mut self,
        body: &Node,
        greedy: bool,
        more: &Rest<'_>,
        rest: &Rest<'_>,
    ) -> Built<(Node, Node)> {
        let (pass, stop) = ((body, more), (&Node::EmptyString, rest));
        let mut both = self.choice(&if greedy { [pass, stop] } else { [stop, pass] })?;
        Ok((both.remove(usize::from(!greedy)), both.remove(0)))
    }

    fn repeat(&mut self, body: &Node, repeat: Repeat, rest: &Rest<'_>) -> Built {
        let Repeat { min, max, greedy } = repeat;
        let star = [self.copy(body)?.starred()];
        let more = &Rest::Parts(&star, rest);
        // Most bodies need no guard however many passes follow, and so need not be written out.
        let (pass, stop) = self.pass_or_stop(body, greedy, more, rest)?;
        let is_plain = pass == *body && !body.is_nullable();
        match max {
            _ if is_plain && (max == Some(min) || stop == Node::EmptyString) => {
                return Ok(repeated(pass, min, max));
            }
            None if is_plain || (greedy && min <= 1 && !body.is_nullable()) => {
                return Ok(sequence([repeated(pass, min, None), stop]));
            }
            Some(max)
                if is_plain && self.way_out(&Node::EmptyString, rest)? == Node::EmptyString =>
            {
                let fewer = sequence([repeated(pass.clone(), min, Some(max - 1)), stop]);
                return Ok(Node::Union(vec![repeated(pass, max, Some(max)), fewer]));
            }
            _ => {}
        }
        let mut passes = Vec::new();
        for done in 1..=max.unwrap_or(min) {
            let left =
                [repeated(self.copy(body)?, min.saturating_sub(done), max.map(|max| max - done))];
            let more = &Rest::Parts(&left, rest);
            if done <= min {
                passes.push(self.guarded(body, more)?);
                continue;
            }
            let (pass, mut stop) = self.pass_or_stop(body, greedy, more, rest)?;
            if !greedy {
                // It must not skip this pass only to make the next.
                stop = look_ahead(self.way_out(&stop, rest)?, false);
                self.charge(&stop, STEPS_PER_GUARD_NODE)?;
            }
            passes.push(Node::Union(vec![pass, stop]));
        }
        if max.is_none() {
            passes.push(self.star(body, greedy, more, rest)?);
        }
        Ok(sequence(passes))
    }

    /// As in Perl, a pass that reads nothing is the last.
    fn star(&mut self, body: &Node, greedy: bool, more: &Rest<'_>, rest: &Rest<'_>) -> Built {
        let mut ways = self.by_emptiness(body)?;
        ways.insert(if greedy { ways.len() } else { 0 }, Node::EmptyString);
        let branches = ways.iter().map(|way| (way, if way.is_nullable() { rest } else { more }));
        let (mut passes, mut stops) = (Vec::new(), Vec::new());
        for (way, guarded) in ways.iter().zip(self.choice(&Vec::from_iter(branches))?) {
            if way.is_nullable() { &mut stops } else { &mut passes }.push(guarded);
        }
        let [pass, stop] = [passes, stops].map(|ways| Node::joined(ways, Node::Union));
        Ok(sequence([pass.starred(), stop]))
    }

    /// The paths of `node` in order, as branches that each read something always or never.
    fn by_emptiness(&mut self, node: &Node) -> Built<Vec<Node>> {
        let mut ways = Vec::new();
        match node {
            _ if !node.is_nullable() => ways.push(self.copy(node)?),
            Node::Group(inner, number) => {
                let group = |way: Node| Node::Group(way.into(), *number);
                ways.extend(self.by_emptiness(inner)?.into_iter().map(group));
            }
            Node::Union(branches) => {
                for branch in branches {
                    ways.extend(self.by_emptiness(branch)?);
                }
            }
            Node::Concat(parts) => {
                ways.push(Node::EmptyString);
                for part in parts {
                    let (whole, split) = (std::slice::from_ref(part), self.by_emptiness(part)?);
                    for way in std::mem::take(&mut ways) {
                        for end in if way.is_nullable() { &split[..] } else { whole } {
                            ways.push(sequence([self.copy(&way)?, self.copy(end)?]));
                        }
                    }
                }
            }
            Node::Repeat(_, Repeat { max: Some(0), .. }) => ways.push(Node::EmptyString),
            Node::Repeat(body, repeat @ Repeat { min: 0, max, greedy }) => {
                let later =
                    Node::Repeat(body.clone(), Repeat { max: max.map(|max| max - 1), ..*repeat });
                for way in self.by_emptiness(body)? {
                    ways.push(if way.is_nullable() {
                        way
                    } else {
                        sequence([way, self.copy(&later)?])
                    });
                }
                ways.insert(if *greedy { ways.len() } else { 0 }, Node::EmptyString);
            }
            Node::Repeat(body, repeat @ Repeat { min, max, .. }) => {
                let mut parts = (0..*min).map(|_| self.copy(body)).collect::<Built<Vec<_>>>()?;
                let later = Repeat { min: 0, max: max.map(|max| max - min), ..*repeat };
                parts.push(Node::Repeat(body.clone(), later));
                return self.by_emptiness(&Node::Concat(parts));
            }
            _ => ways.push(self.copy(node)?),
        }
        Ok(ways)
    }
}
