//! A lexer's DFA comes in, and the blocks of its direct code go out.
//!
//! A block takes a run of its state's self-loop, and then one more move or an [`Exit`].

use super::dfa::{TRAP, TokenDfa};
use super::exits::{End, Exit, exits};
use super::keywords::Keywords;
use super::rule::Action;
use super::subset::Rules;
use super::symbols::Symbols;
use super::verdicts::Verdict;
use crate::search::Haystack;
use crate::tables::bytes::ByteSet;
use automata_core::StateId;
use automata_core::internals::Neighbour;

/// States past this many are left to the table, which bounds the time in rustc and the stack frame.
const MOST_BLOCKS: usize = 1000;
const LONGEST_LITERAL: usize = 16;

/// A position in [`FlowGraph::blocks`].
pub(super) type BlockId = usize;

pub(super) struct FlowGraph {
    /// Bytes that can be passed over one by one before a token.
    pub(super) blanks: ByteSet,
    /// The run that most tokens are likely to be, and for which the lexer keeps a window.
    pub(super) names: Option<ByteSet>,
    /// Whether any exit goes back to [`End::Mark`].
    pub(super) has_marks: bool,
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

impl FlowGraph {
    pub(super) fn new(rules: &Rules<'_>, dfa: &TokenDfa, keywords: Option<Keywords>) -> Self {
        let mut planner = Planner {
            symbols: &rules.symbols,
            dfa,
            keywords: keywords.as_ref(),
            exits: exits(dfa, &rules.symbols, keywords.as_ref()),
            blocks: vec![None; dfa.grid.height()],
            states: vec![dfa.start],
        };

        let blanks = planner.blanks(rules);
        let mut blocks = vec![Block::Fork(planner.entry(blanks))];
        while let Some(&state) = planner.states.get(blocks.len()) {
            blocks.push(planner.block(state));
        }
        let has_marks =
            planner.exits.iter().any(|exit| matches!(exit, Exit::Accept { end: End::Mark, .. }));
        Self { blanks, names: Planner::names(&blocks), has_marks, blocks, keywords }
    }
}

struct Planner<'a> {
    symbols: &'a Symbols,
    dfa: &'a TokenDfa,
    keywords: Option<&'a Keywords>,
    /// For each state, what happens when the machine dies there.
    exits: Vec<Exit>,
    /// The block of each state, and the state of each block.
    blocks: Vec<Option<BlockId>>,
    states: Vec<StateId>,
}

impl Planner<'_> {
    fn exit(&self, state: StateId, verdict: Verdict) -> Exit {
        Exit::of(verdict, state, self.keywords)
    }

    /// The bytes that start a skipped token which, cut anywhere, leaves two such tokens.
    fn blanks(&self, rules: &Rules<'_>) -> ByteSet {
        let dfa = self.dfa;
        let first = dfa.grid.row(dfa.start);
        let is_blank = |state: StateId| {
            matches!(self.exits[state.index()], Exit::Accept { rule, end: End::Back(0), is_name: false } if rules.rules[rule].action == Action::Skip)
                && dfa.moves(state).all(|(column, to)| to == state && first[column] == state)
        };
        let blank = dfa.moves(dfa.start).filter(|&(_, to)| is_blank(to));
        blank.fold(ByteSet::default(), |all, (column, _)| all | self.symbols.columns[column].narrow)
    }

    /// The run that the most small letters lead to from the start, unless it goes on past a space.
    fn names(blocks: &[Block]) -> Option<ByteSet> {
        let Block::Fork(entry) = &blocks[0] else { return None };
        let arm =
            entry.by_byte.iter().max_by_key(|arm| (arm.0 & ByteSet::range(b'a'..=b'z')).len())?;
        let Step::Take(Target::Block(block)) = arm.1 else { return None };
        let Block::Fork(Fork { run, .. }) = blocks[block] else { return None };
        (run.covers(ByteSet::range(b'a'..=b'z')) && !run.meets(ByteSet::one(b' '))).then_some(run)
    }

    fn target(&mut self, state: StateId) -> Target {
        if self.dfa.moves(state).next().is_none()
            && matches!(self.dfa.verdict(state), Verdict::Settled(_))
        {
            return Target::Exit(self.exits[state.index()]);
        }
        if self.blocks[state.index()].is_none() && self.states.len() < MOST_BLOCKS {
            self.blocks[state.index()] = Some(self.states.len());
            self.states.push(state);
        }
        self.blocks[state.index()].map_or(Target::Exit(Exit::Table), Target::Block)
    }

    /// Whether a wide column may be part of a keyword that the hash does not know, or the start of a
    /// character that a partial source cuts short.
    fn is_exotic(&self, state: StateId, column: usize) -> bool {
        self.symbols.columns[column].kind == Neighbour::Invalid
            || self.keywords.is_some_and(|keywords| keywords.exotic.contains(&(state, column)))
    }

    fn step(&mut self, state: StateId, column: usize) -> Step {
        match (self.dfa.grid.row(state)[column], self.dfa.verdict(state)) {
            (TRAP, verdict @ Verdict::Open(_)) => {
                Step::Stop(self.exit(state, self.dfa.verdicts.after(verdict, column)))
            }
            (TRAP, _) => Step::Stop(self.exits[state.index()]),
            (to, _) => Step::Take(self.target(to)),
        }
    }

    /// Whether every character beyond ASCII leads from `state` to `to`.
    fn takes_all_wide(&self, state: StateId, to: StateId) -> bool {
        let mut wide =
            (0..self.symbols.width()).filter(|&column| self.symbols.is_wide(column)).peekable();
        let row = self.dfa.grid.row(state);
        wide.peek().is_some()
            && wide.all(|column| row[column] == to && !self.is_exotic(state, column))
    }

    /// The start state, which takes no run, and at which a byte that starts no token is an error.
    fn entry(&mut self, blanks: ByteSet) -> Fork {
        let fork = self.fork(self.dfa.start, blanks, true);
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
        for (column, _) in self.dfa.moves(state).filter(|&(_, to)| to == state) {
            run |= self.symbols.columns[column].narrow;
        }
        Block::Fork(self.fork(state, run, false))
    }

    /// The one byte without which the table would take over at `state`, and where it leads.
    fn only_move(&self, state: StateId) -> Option<(u8, StateId)> {
        if self.exits[state.index()] != Exit::Table || self.dfa.verdict(state) != Verdict::NONE {
            return None;
        }
        let mut moves = self.dfa.moves(state);
        let (column, to) = moves.next().filter(|_| moves.next().is_none())?;
        let bytes = self.symbols.columns[column].narrow;
        bytes
            .iter()
            .next()
            .filter(|_| bytes.len() == 1 && !self.symbols.is_wide(column))
            .map(|byte| (byte, to))
    }

    /// The choice at `state`, once the bytes of `run` are taken.
    fn fork(&mut self, state: StateId, run: ByteSet, is_entry: bool) -> Fork {
        let (symbols, otherwise) = (self.symbols, self.exits[state.index()]);
        let (mut by_byte, mut by_column) = (Vec::new(), Vec::<(Vec<usize>, Step)>::new());
        for column in 0..symbols.width() {
            let is_error = is_entry && self.dfa.grid.row(state)[column] == TRAP;
            let error = Step::Take(Target::Exit(Exit::NoMatch));
            let bytes = symbols.columns[column].narrow & !run;
            if bytes != ByteSet::default() {
                add(&mut by_byte, bytes, if is_error { error } else { self.step(state, column) });
            }
            if symbols.is_wide(column) && !run.covers(wide_bytes()) {
                let step = if self.is_exotic(state, column) {
                    Step::Stop(Exit::Table)
                } else if is_error && symbols.source == Haystack::Str {
                    error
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
        let at_end = match self.dfa.verdict(state) {
            verdict @ Verdict::Open(_) => {
                self.exit(state, self.dfa.verdicts.after(verdict, symbols.width()))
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
