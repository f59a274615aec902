//! A lexer's DFA comes in, and the blocks of its direct code go out.
//!
//! A block remembers no earlier match. Where the machine dies and the token's end does not follow
//! from the state alone, the block leaves the token to the table.

use super::keywords::Keywords;
use super::machine::{Machine, TRAP};
use super::rule::{Action, RuleId};
use super::subset::Rules;
use super::symbols::Symbols;
use super::verdicts::Verdict;
use crate::tables::bytes::ByteSet;
use automata_core::StateId;

/// States past this many are left to the table, which bounds the time in rustc and the stack frame.
const MOST_BLOCKS: usize = 1000;
const LONGEST_LITERAL: usize = 16;

/// A position in [`Plan::blocks`].
pub(super) type BlockId = usize;

pub(super) struct Plan {
    /// Bytes that can be passed over one by one before a token.
    pub(super) blanks: ByteSet,
    /// The first is where a token starts, and nothing leads back to it.
    pub(super) blocks: Vec<Block>,
    pub(super) keywords: Option<Keywords>,
}

pub(super) enum Block {
    /// Takes these bytes. If they are not there, the table takes over.
    Literal(Vec<u8>, Target),
    Fork(Fork),
}

/// Takes a run of bytes, and then chooses by the next symbol.
pub(super) struct Fork {
    pub(super) run: ByteSet,
    pub(super) by_byte: Vec<(ByteSet, Step)>,
    /// If not empty, a byte beyond ASCII is decoded, and these choose by its column.
    pub(super) by_column: Vec<(Vec<usize>, Step)>,
    pub(super) otherwise: Exit,
    /// At the end of a source that is not partial.
    pub(super) at_end: Exit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    /// Moves past the symbol.
    Take(Target),
    Stop(Exit),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    Block(BlockId),
    Exit(Exit),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    /// The token ends `back` bytes before here. If `is_name`, it may be a keyword instead.
    Accept {
        rule: RuleId,
        back: usize,
        is_name: bool,
    },
    NoMatch,
    NoToken,
    /// The table reads the token from its start.
    Table,
}

impl Plan {
    pub(super) fn new(rules: &Rules<'_>, machine: &Machine, keywords: Option<Keywords>) -> Self {
        let mut planner = Planner {
            symbols: &rules.symbols,
            machine,
            keywords: keywords.as_ref(),
            exits: Vec::new(),
            blocks: vec![None; machine.grid.height()],
            states: vec![machine.start],
        };
        planner.find_exits();
        let blanks = planner.blanks(rules);
        let mut blocks = vec![Block::Fork(planner.entry(blanks))];
        while let Some(&state) = planner.states.get(blocks.len()) {
            blocks.push(planner.block(state));
        }
        Self { blanks, blocks, keywords }
    }
}

struct Planner<'a> {
    symbols: &'a Symbols,
    machine: &'a Machine,
    keywords: Option<&'a Keywords>,
    /// For each state, what happens when the machine dies there.
    exits: Vec<Exit>,
    /// The block of each state, and the state of each block.
    blocks: Vec<Option<BlockId>>,
    states: Vec<StateId>,
}

impl Planner<'_> {
    fn exit(&self, state: StateId, verdict: Verdict) -> Exit {
        let is_name = self.keywords.is_some_and(|keywords| keywords.ends.contains(&state));
        match verdict {
            Verdict::Settled(Some(rule)) => Exit::Accept { rule, back: 0, is_name },
            _ => Exit::Table,
        }
    }

    /// A state that matches nothing, and that just one other leads to, falls back as that one does.
    fn find_exits(&mut self) {
        let machine = self.machine;
        let mut sources = vec![Vec::new(); machine.grid.height()];
        for state in machine.states() {
            for (column, to) in machine.moves(state) {
                let source = (!self.symbols.is_wide(column)).then_some(state.index());
                if sources[to.index()].last() != Some(&source) {
                    sources[to.index()].push(source);
                }
            }
        }
        // States are numbered breadth first, so an only source has its exit by now.
        for state in machine.states() {
            let before = match sources[state.index()][..] {
                [Some(source)] if state != machine.start => self.exits.get(source),
                _ => None,
            };
            self.exits.push(match (machine.verdict(state), before) {
                (Verdict::NONE, Some(&Exit::Accept { rule, back, is_name })) => {
                    Exit::Accept { rule, back: back + 1, is_name }
                }
                (verdict, _) => self.exit(state, verdict),
            });
        }
    }

    /// The bytes that start a skipped token which, cut anywhere, leaves two such tokens.
    fn blanks(&self, rules: &Rules<'_>) -> ByteSet {
        let machine = self.machine;
        let first = machine.grid.row(machine.start);
        let is_blank = |state: StateId| {
            matches!(self.exits[state.index()], Exit::Accept { rule, back: 0, is_name: false } if rules.rules[rule].action == Action::Skip)
                && machine.moves(state).all(|(column, to)| to == state && first[column] == state)
        };
        let blank = machine.moves(machine.start).filter(|&(_, to)| is_blank(to));
        blank.fold(ByteSet::default(), |all, (column, _)| all | self.symbols.narrow[column])
    }

    fn target(&mut self, state: StateId) -> Target {
        if self.machine.moves(state).next().is_none()
            && matches!(self.machine.verdict(state), Verdict::Settled(_))
        {
            return Target::Exit(self.exits[state.index()]);
        }
        if self.blocks[state.index()].is_none() && self.states.len() < MOST_BLOCKS {
            self.blocks[state.index()] = Some(self.states.len());
            self.states.push(state);
        }
        self.blocks[state.index()].map_or(Target::Exit(Exit::Table), Target::Block)
    }

    fn is_exotic(&self, state: StateId, column: usize) -> bool {
        self.symbols.is_wide(column)
            && self.keywords.is_some_and(|keywords| keywords.exotic.contains(&(state, column)))
    }

    fn step(&mut self, state: StateId, column: usize) -> Step {
        match (self.machine.grid.row(state)[column], self.machine.verdict(state)) {
            (TRAP, verdict @ Verdict::Open(_)) => {
                Step::Stop(self.exit(state, self.machine.verdicts.after(verdict, column)))
            }
            (TRAP, _) => Step::Stop(self.exits[state.index()]),
            (to, _) => Step::Take(self.target(to)),
        }
    }

    /// Whether every character beyond ASCII leads from `state` to `to`.
    fn takes_all_wide(&self, state: StateId, to: StateId) -> bool {
        let mut wide =
            (0..self.symbols.width()).filter(|&column| self.symbols.is_wide(column)).peekable();
        let row = self.machine.grid.row(state);
        wide.peek().is_some()
            && wide.all(|column| row[column] == to && !self.is_exotic(state, column))
    }

    /// The start state, which takes no run, and at which a byte that starts no token is an error.
    fn entry(&mut self, blanks: ByteSet) -> Fork {
        let start = self.machine.start;
        let mut fork = self.fork(start, blanks);
        let known = fork.by_byte.iter().fold(blanks, |all, arm| all | arm.0);
        let narrow = self.symbols.narrow.iter().fold(ByteSet::default(), |all, &bytes| all | bytes);
        add(&mut fork.by_byte, narrow & !known, Step::Take(Target::Exit(Exit::NoMatch)));
        Fork { run: ByteSet::default(), at_end: Exit::NoToken, ..fork }
    }

    fn block(&mut self, state: StateId) -> Block {
        let (mut literal, mut end) = (Vec::new(), state);
        while let Some((byte, to)) = self.only_move(end).filter(|_| literal.len() < LONGEST_LITERAL)
        {
            literal.push(byte);
            end = to;
        }
        if literal.len() > 1 {
            return Block::Literal(literal, self.target(end));
        }
        let mut run =
            if self.takes_all_wide(state, state) { wide_bytes() } else { ByteSet::default() };
        for (column, _) in self.machine.moves(state).filter(|&(_, to)| to == state) {
            run |= self.symbols.narrow[column];
        }
        Block::Fork(self.fork(state, run))
    }

    /// The one byte without which the table would take over at `state`, and where it leads.
    fn only_move(&self, state: StateId) -> Option<(u8, StateId)> {
        if self.exits[state.index()] != Exit::Table || self.machine.verdict(state) != Verdict::NONE
        {
            return None;
        }
        let mut moves = self.machine.moves(state);
        let (column, to) = moves.next().filter(|_| moves.next().is_none())?;
        let bytes = self.symbols.narrow[column];
        bytes
            .iter()
            .next()
            .filter(|_| bytes.len() == 1 && !self.symbols.is_wide(column))
            .map(|byte| (byte, to))
    }

    /// The choice at `state`, once the bytes of `run` are taken.
    fn fork(&mut self, state: StateId, run: ByteSet) -> Fork {
        let (symbols, otherwise) = (self.symbols, self.exits[state.index()]);
        let (mut by_byte, mut by_column) = (Vec::new(), Vec::<(Vec<usize>, Step)>::new());
        for column in 0..symbols.width() {
            let bytes = symbols.narrow[column] & !run;
            if bytes != ByteSet::default() {
                add(&mut by_byte, bytes, self.step(state, column));
            }
            if symbols.is_wide(column) && !run.covers(wide_bytes()) {
                let step = if self.is_exotic(state, column) {
                    Step::Stop(Exit::Table)
                } else {
                    self.step(state, column)
                };
                match by_column.iter_mut().find(|arm| arm.1 == step) {
                    Some(arm) => arm.0.push(column),
                    None => by_column.push((vec![column], step)),
                }
            }
        }
        // No decoding is needed to stop, or to enter a run that will take the rest of the character.
        if let [(_, step)] = by_column[..] {
            let is_run =
                |block: BlockId| self.takes_all_wide(self.states[block], self.states[block]);
            if matches!(step, Step::Stop(_))
                || matches!(step, Step::Take(Target::Block(block)) if is_run(block))
            {
                add(&mut by_byte, wide_bytes(), step);
                by_column.clear();
            }
        }
        by_byte.retain(|arm| arm.1 != Step::Stop(otherwise));
        by_column.retain(|arm| arm.1 != Step::Stop(otherwise));
        let at_end = match self.machine.verdict(state) {
            verdict @ Verdict::Open(_) => {
                self.exit(state, self.machine.verdicts.after(verdict, symbols.width()))
            }
            Verdict::Settled(_) => otherwise,
        };
        Fork { run, by_byte, by_column, otherwise, at_end }
    }
}

pub(super) fn wide_bytes() -> ByteSet {
    ByteSet::range(0x80..=0xFF)
}

fn add(arms: &mut Vec<(ByteSet, Step)>, bytes: ByteSet, step: Step) {
    match arms.iter_mut().find(|arm| arm.1 == step) {
        Some(arm) => arm.0 |= bytes,
        None if bytes == ByteSet::default() => {}
        None => arms.push((bytes, step)),
    }
}

impl Block {
    /// The blocks that it leads to, once for each way.
    pub(super) fn successors(&self) -> Vec<BlockId> {
        let steps = match self {
            Self::Literal(_, target) => vec![Step::Take(*target)],
            Self::Fork(fork) => fork
                .by_byte
                .iter()
                .map(|arm| arm.1)
                .chain(fork.by_column.iter().map(|arm| arm.1))
                .collect(),
        };
        let block =
            |step| if let Step::Take(Target::Block(block)) = step { Some(block) } else { None };
        steps.into_iter().filter_map(block).collect()
    }
}
