//! A simplified tree comes in, and a program goes out that tries its matches in order of preference.
//! Only loops jump backwards. Forks have no guards yet, and every run may give back.

use super::look_around::tempered;
use super::op::{Lazy, Lead, Op, Pc, Probe, Run, Save, Symbol};
use super::sets::{Counting, SetId, Sets};
use crate::search::factor::{inside_groups, is_leaf};
use automata_core::ClassId;
use automata_core::internals::{Around, Node, Repeat, Side, Unit};

/// The most symbols that one operation reads.
const MAX_READ: usize = 32;
/// Up to this many copies of a set are tested one by one. So are more, if they are a range of bytes.
const MAX_UNROLLED: u32 = 4;

pub(super) fn lower(node: &Node, unit: Unit, sets: &mut Sets<'_>) -> Vec<Op> {
    let mut lowering = Lowering { ops: Vec::new(), last_label: 0, looking: None, unit, sets };
    lowering.node(node);
    lowering.ops.push(Op::Match);
    lowering.ops
}

struct Lowering<'a, 'c> {
    ops: Vec<Op>,
    /// The last place that something jumps to. A read must not grow across it.
    last_label: Pc,
    /// The side of the look-around that is being lowered.
    looking: Option<Side>,
    unit: Unit,
    sets: &'a mut Sets<'c>,
}

impl Lowering<'_, '_> {
    fn node(&mut self, node: &Node) {
        match node {
            Node::EmptyString => {}
            Node::Symbol(_) | Node::Set(_) => self.leaf(node),
            Node::Assert(look) => self.ops.push(Op::Assert(*look)),
            Node::Around(body, around) => self.look_around(body, *around),
            Node::Concat(parts) => parts.iter().for_each(|part| self.node(part)),
            Node::Union(branches) if !branches.is_empty() => self.union(branches),
            Node::Group(inner, number) => {
                self.save(2 * number, false);
                self.node(inner);
                self.save(2 * number + 1, false);
            }
            Node::Repeat(body, repeat) => self.repeat(body, *repeat),
            _ => self.leaf(node),
        }
    }

    fn label(&mut self) -> Pc {
        self.last_label = self.ops.len();
        self.last_label
    }

    /// Adds a fork or a jump, whose target [`Self::land`] fills in.
    fn leave(&mut self, op: fn(Pc) -> Op) -> Pc {
        self.ops.push(op(0));
        self.ops.len() - 1
    }

    fn land(&mut self, sources: impl IntoIterator<Item = Pc>) {
        for source in sources {
            let here = self.label();
            *self.ops[source].target_mut().expect("it is a fork or a jump") = here;
        }
    }

    /// Chooses between what comes next and the place where the result is landed.
    fn choose(&mut self, prefers_next: bool) -> Pc {
        let fork = self.leave(Op::fork);
        if prefers_next {
            return fork;
        }
        let jump = self.leave(Op::Jump);
        self.land([fork]);
        jump
    }

    fn save(&mut self, slot: u32, is_behind: bool) {
        self.ops.push(Op::Save(Save { slot, is_behind, is_undone: false }));
    }

    fn read(&mut self, symbol: Symbol) {
        let may_grow = self.last_label < self.ops.len();
        // A read starts with a whole character.
        let is_inside = self.unit == Unit::Char && matches!(symbol, Symbol::Byte(0x80..=0xBF));
        match self.ops.last_mut() {
            Some(Op::Read(symbols)) if may_grow && (is_inside || symbols.len() < MAX_READ) => {
                symbols.push(symbol);
            }
            _ => self.ops.push(Op::Read(vec![symbol])),
        }
    }

    fn leaf(&mut self, leaf: &Node) {
        match (leaf, self.unit) {
            _ if self.looking == Some(Side::Behind) => {
                let set = self.set(leaf, Counting::Symbols);
                self.ops.push(Op::ReadBack(set));
            }
            (&Node::Symbol(symbol), Unit::Byte) => self.read(Symbol::Byte(symbol as u8)),
            (&Node::Symbol(symbol), Unit::Char) => {
                symbol
                    .encode_utf8(&mut [0; 4])
                    .bytes()
                    .for_each(|byte| self.read(Symbol::Byte(byte)));
            }
            _ => {
                let set = self.set(leaf, Counting::Symbols);
                self.read(Symbol::Set(set));
            }
        }
    }

    fn set(&mut self, leaf: &Node, counting: Counting) -> SetId {
        let classes: Vec<ClassId> = match leaf {
            Node::Set(set) => self.sets.classes_in(set),
            Node::Symbol(symbol) => {
                self.sets.columns.alphabet.class_of(*symbol).into_iter().collect()
            }
            _ => Vec::new(),
        };
        self.sets.intern(classes, counting)
    }

    fn look_around(&mut self, body: &Node, around @ Around { side, is_negated }: Around) {
        if is_leaf(body) {
            let set = self.set(body, Counting::Symbols);
            return self.ops.push(Op::Peek(set, around));
        }
        let (enter, outer) = (self.ops.len(), self.looking.replace(side));
        self.ops.push(Op::Enter {
            exit: 0,
            is_negated,
            is_behind: side == Side::Behind,
            guard: None,
        });
        self.node(body);
        self.ops.push(Op::Cut { enter, is_negated });
        self.looking = outer;
        self.land([enter]);
    }

    fn union(&mut self, branches: &[Node]) {
        let mut exits = Vec::new();
        for branch in &branches[..branches.len() - 1] {
            let fork = self.leave(Op::fork);
            self.node(branch);
            exits.push(self.leave(Op::Jump));
            self.land([fork]);
        }
        self.node(&branches[branches.len() - 1]);
        self.land(exits);
    }

    fn repeat(&mut self, body: &Node, repeat: Repeat) {
        // Any match settles a look-around, and the shortest is found soonest.
        let repeat = Repeat { greedy: repeat.greedy && self.looking.is_none(), ..repeat };
        let (Repeat { min, max, greedy }, is_forwards) =
            (repeat, self.looking != Some(Side::Behind));
        let is_run = is_leaf(inside_groups(body)) && max.is_none_or(|max| max > min + 1 || max > 2);
        if is_forwards && (is_run || (greedy && max.is_none() && tempered(body).is_some())) {
            return self.run_in_groups(body, repeat);
        }
        let Some(max) = max else {
            (1..min).for_each(|_| self.node(body));
            let head = self.label();
            if min > 0 {
                self.node(body);
            }
            let exit = self.choose(greedy);
            if min == 0 {
                self.node(body);
            }
            self.ops.push(Op::Jump(head));
            return self.land([exit]);
        };
        (0..min).for_each(|_| self.node(body));
        let mut exits = Vec::new();
        for _ in min..max {
            exits.push(self.choose(greedy));
            self.node(body);
        }
        self.land(exits);
    }

    /// `(x)+` is `x+`, with the group around its last symbol.
    fn run_in_groups(&mut self, mut body: &Node, repeat: Repeat) {
        if !matches!(body, Node::Group(..)) {
            return self.run(body, repeat);
        }
        let exit = (repeat.min == 0).then(|| self.choose(repeat.greedy));
        self.run(inside_groups(body), Repeat { min: repeat.min.max(1), ..repeat });
        while let Node::Group(inner, number) = body {
            self.save(2 * number, true);
            self.save(2 * number + 1, false);
            body = inner;
        }
        self.land(exit);
    }

    fn run(&mut self, leaf: &Node, Repeat { min, max, greedy }: Repeat) {
        if let Some((free, guarded)) = tempered(leaf) {
            (0..min).for_each(|_| self.node(leaf));
            self.node(&free);
            return self.repeat(&Node::Concat(vec![guarded, free]), Repeat::STAR);
        }
        let lead = Lead::Nothing;
        if max == Some(min) {
            let set = self.set(leaf, Counting::Symbols);
            let is_range = self.sets.list[set.0].narrow.as_folded_range().is_some();
            if min <= MAX_UNROLLED || (is_range && min <= 16) {
                (0..min).for_each(|_| self.leaf(leaf));
            } else {
                self.ops.push(Op::Run(Run { set, min, max, give_back: None, lead }));
            }
        } else if greedy {
            let is_counted = min > 1 || max.is_some();
            let set =
                self.set(leaf, if is_counted { Counting::Symbols } else { Counting::Nothing });
            let give_back = Some(Probe::default());
            self.ops.push(Op::Run(Run { set, min, max, give_back, lead }));
        } else {
            self.run(leaf, Repeat::power(min));
            let set = self.set(leaf, Counting::Symbols);
            self.ops.push(Op::Lazy(Lazy {
                memo: None,
                set,
                skipped: set,
                max: max.map(|max| max - min),
                lead,
            }));
        }
    }
}
