//! Arranges blocks for a language with no `goto`, so that nearly every move is a direct jump.
//!
//! A block with one way in is written where that is. The others are heads, each with a label. Heads
//! are cut into strongly connected components by Kosaraju's algorithm and written in topological
//! order, so a move forwards is a `break` and a move back is a `continue`. Only a loop that can be
//! entered at several heads needs a variable to say which.

use super::flow_graph::{Block, BlockId};

/// These bound how deep the code nests, for the sake of the compiler's stack.
const DEEPEST_INLINE: usize = 16;
const MOST_COMPONENTS: usize = 100;
const MOST_LABELS_IN_LOOP: usize = 32;

pub(super) struct Layout {
    /// The first has just the block at which a token starts.
    pub(super) components: Vec<Component>,
    /// For each head, its component and its position there.
    pub(super) places: Vec<Option<(usize, usize)>>,
}

#[derive(Default)]
pub(super) struct Component {
    pub(super) heads: Vec<BlockId>,
    /// The heads that are reached through the top of the component.
    pub(super) entries: Vec<BlockId>,
    /// Whether the heads are the arms of one `match`, with no labels of their own.
    pub(super) is_flat: bool,
}

impl Layout {
    pub(super) fn new(blocks: &[Block]) -> Self {
        let next = heads(blocks);
        let mut components = components(&next);
        if components.len() > MOST_COMPONENTS {
            let rest = components.split_off(MOST_COMPONENTS).concat();
            components.push(rest);
        }
        let mut layout = Self { components: Vec::new(), places: vec![None; blocks.len()] };
        for (number, heads) in components.into_iter().enumerate() {
            for (position, &head) in heads.iter().enumerate() {
                layout.places[head] = Some((number, position));
            }
            let is_flat = heads.len() > MOST_LABELS_IN_LOOP;
            layout.components.push(Component { heads, entries: Vec::new(), is_flat });
        }
        for (from, targets) in next.iter().enumerate() {
            for &to in targets {
                if !layout.is_direct(from, to)
                    && let Some((number, _)) = layout.places[to]
                    && !layout.components[number].entries.contains(&to)
                {
                    layout.components[number].entries.push(to);
                }
            }
        }
        layout
    }

    /// Whether one head reaches another by that one's own label.
    pub(super) fn is_direct(&self, from: BlockId, to: BlockId) -> bool {
        matches!((self.places[from], self.places[to]), (Some(from), Some(to))
            if from.0 == to.0 && from.1 < to.1 && !self.components[to.0].is_flat)
    }
}

/// For each head, the heads that it and the blocks written inside it lead to. A block's moves to
/// itself are its own affair.
fn heads(blocks: &[Block]) -> Vec<Vec<BlockId>> {
    let mut successors: Vec<_> = blocks.iter().map(Block::successors).collect();
    let mut sources = vec![Vec::new(); blocks.len()];
    for (block, targets) in successors.iter_mut().enumerate() {
        targets.retain(|&to| to != block);
        targets.iter().for_each(|&to| sources[to].push(block));
    }
    // The head that each block is written in, and how deep. An only source is numbered earlier.
    let mut homes: Vec<(BlockId, usize)> = Vec::new();
    for (block, sources) in sources.iter().enumerate() {
        homes.push(match sources[..] {
            [source] if homes[source].1 < DEEPEST_INLINE => (homes[source].0, homes[source].1 + 1),
            _ => (block, 0),
        });
    }
    let mut next = vec![Vec::new(); blocks.len()];
    for (block, targets) in successors.into_iter().enumerate() {
        next[homes[block].0].extend(targets.into_iter().filter(|&to| homes[to].0 == to));
    }
    next
}

/// The components that block 0 reaches, in topological order, and each in reverse postorder.
fn components(next: &[Vec<BlockId>]) -> Vec<Vec<BlockId>> {
    let (mut order, mut is_open) = (Vec::new(), vec![false; next.len()]);
    let (mut path, mut previous) = (vec![(0, next[0].iter())], vec![Vec::new(); next.len()]);
    is_open[0] = true;
    while let Some((head, targets)) = path.last_mut() {
        let head = *head;
        if let Some(&to) = targets.next() {
            previous[to].push(head);
            if !std::mem::replace(&mut is_open[to], true) {
                path.push((to, next[to].iter()));
            }
        } else {
            order.push(head);
            path.pop();
        }
    }
    order.reverse();
    let (mut components, mut component_of) = (Vec::<Vec<BlockId>>::new(), vec![None; next.len()]);
    for &head in &order {
        if component_of[head].is_none() {
            let mut open = vec![head];
            while let Some(member) = open.pop() {
                if component_of[member].is_none() {
                    component_of[member] = Some(components.len());
                    open.extend(&previous[member]);
                }
            }
            components.push(Vec::new());
        }
        components[component_of[head].expect("it has just been given one")].push(head);
    }
    components
}

/// The parts one after another, where `break` with the label of a later one jumps to it.
pub(super) fn sequence(parts: Vec<(String, String)>) -> String {
    let mut code: String =
        parts[1..].iter().rev().map(|(label, _)| format!("{label}: {{ ")).collect();
    code += &parts.into_iter().map(|(_, part)| part).collect::<Vec<_>>().join(" } ");
    code
}

/// A `match` whose last arm takes all that the others do not.
pub(super) fn choice(subject: &str, arms: impl IntoIterator<Item = (String, String)>) -> String {
    let (mut code, mut arms) = (format!("match {subject} {{"), arms.into_iter().peekable());
    while let Some((pattern, body)) = arms.next() {
        code += &format!(" {} => {{ {body} }}", if arms.peek().is_some() { &pattern } else { "_" });
    }
    code + " }"
}
