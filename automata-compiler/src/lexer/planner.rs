//! A lexer's DFA comes in, and the blocks of its direct code go out.
//!
//! A block takes a run of its state's self-loop, and then one more move or an [`Exit`].

use super::dfa::{TRAP, TokenDfa};
use super::exits::{End, Exit, exits};
use super::flow_graph::{Behind, Block, BlockId, FlowGraph, Fork, Step, Target, wide_bytes};
use super::keywords::Keywords;
use super::overshoot::Overshoot;
use super::rule::Action;
use super::subset::{Rules, Starts};
use super::symbols::Symbols;
use super::verdicts::Verdict;
use crate::search::Haystack;
use crate::tables::bytes::ByteSet;
use automata_core::StateId;
use automata_core::internals::Neighbour;

/// States past this many are left to the table, which bounds the time in rustc and the stack frame.
const MOST_BLOCKS: usize = 1000;
const LONGEST_LITERAL: usize = 16;

impl FlowGraph {
    pub(super) fn new(rules: &Rules<'_>, dfa: &TokenDfa, keywords: Option<Keywords>) -> Self {
        let mut planner = Planner {
            symbols: &rules.symbols,
            dfa,
            keywords: keywords.as_ref(),
            exits: exits(dfa, &rules.symbols, keywords.as_ref()),
            blocks: vec![None; dfa.grid.height()],
            sources: vec![Source::Entry],
        };

        let blanks = planner.blanks(rules);
        let mut blocks = vec![Block::Fork(planner.entry(blanks))];
        let (overshoot, mut is_adrift) = (Overshoot::new(dfa), vec![false]);
        while let Some(&source) = planner.sources.get(blocks.len()) {
            is_adrift.push(matches!(source, Source::State(it) if overshoot.is_adrift[it.index()]));
            blocks.push(match source {
                Source::State(state) => planner.block(state),
                Source::Behind(states) => Block::Behind(planner.behind(states)),
                Source::Entry => unreachable!("only the first block is the entry"),
            });
        }
        let has_marks =
            planner.exits.iter().any(|exit| matches!(exit, Exit::Accept { end: End::Mark, .. }));
        Self { blanks, names: Planner::names(&blocks), has_marks, blocks, is_adrift, keywords }
    }
}

/// What a block is made from.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    Entry,
    State(StateId),
    /// The states to which one symbol leads from the start states, if those differ.
    Behind(Starts),
}

struct Planner<'a> {
    symbols: &'a Symbols,
    dfa: &'a TokenDfa,
    keywords: Option<&'a Keywords>,
    /// For each state, what happens when the machine dies there.
    exits: Vec<Exit>,
    /// The block of each state, and the source of each block.
    blocks: Vec<Option<BlockId>>,
    sources: Vec<Source>,
}

impl Planner<'_> {
    fn exit(&self, state: StateId, verdict: Verdict) -> Exit {
        Exit::of(verdict, state, self.keywords)
    }

    /// The bytes that start a skipped token which, cut anywhere, leaves two such tokens.
    fn blanks(&self, rules: &Rules<'_>) -> ByteSet {
        let dfa = self.dfa;
        let start = dfa.start(Neighbour::Edge);
        let begins = |column, state| self.firsts(column).iter().all(|&first| first == state);
        let is_blank = |state: StateId| {
            matches!(self.exits[state.index()], Exit::Accept { rule, end: End::Back(0), is_name: false } if rules.rules[rule].action == Action::Skip)
                && dfa.moves(state).all(|(column, to)| to == state && begins(column, state))
        };
        let blank = dfa.moves(start).filter(|&(column, to)| begins(column, to) && is_blank(to));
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
        if self.blocks[state.index()].is_none() && self.sources.len() < MOST_BLOCKS {
            self.blocks[state.index()] = Some(self.sources.len());
            self.sources.push(Source::State(state));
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
        let fork = self.fork(self.dfa.start(Neighbour::Edge), blanks, true);
        Fork { run: ByteSet::default(), at_end: Exit::NoToken, ..fork }
    }

    /// Where `column` leads from each start state.
    fn firsts(&self, column: usize) -> Starts {
        self.dfa.starts.map(|start| self.dfa.grid.row(start)[column])
    }

    /// The move on a token's first symbol, or `None` if no token starts so.
    fn first_step(&mut self, column: usize) -> Option<Step> {
        let firsts = self.firsts(column);
        if firsts.iter().all(|&first| first == firsts[0]) {
            return (firsts[0] != TRAP).then(|| Step::Take(self.target(firsts[0])));
        }
        let known = self.sources.iter().position(|&source| source == Source::Behind(firsts));
        let block = known.unwrap_or_else(|| {
            self.sources.push(Source::Behind(firsts));
            self.sources.len() - 1
        });
        Some(Step::Take(Target::Block(block)))
    }

    fn behind(&mut self, states: Starts) -> Behind {
        let at_start = self.first_target(states[Neighbour::Edge as usize]);
        let (symbols, mut by_byte, mut wide) = (self.symbols, Vec::new(), None);
        for (number, column) in symbols.columns.iter().enumerate() {
            let target = self.first_target(states[column.kind as usize]);
            add(&mut by_byte, column.narrow, target);
            if symbols.is_wide(number) {
                let is_same = wide.is_none_or(|known| known == target);
                wide = Some(if is_same { target } else { Target::Exit(Exit::Table) });
            }
        }
        if let Some(target) = wide {
            add(&mut by_byte, wide_bytes(), target);
        }
        by_byte.retain(|arm| arm.0 != ByteSet::default());
        by_byte.sort_by_key(|arm| std::cmp::Reverse(arm.0.len()));
        Behind { at_start: (at_start != by_byte[0].1).then_some(at_start), by_byte }
    }

    fn first_target(&mut self, state: StateId) -> Target {
        if state == TRAP { Target::Exit(Exit::Table) } else { self.target(state) }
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
            let step = |planner: &mut Self| match is_entry {
                true => planner.first_step(column),
                false => Some(planner.step(state, column)),
            };
            let error = Step::Take(Target::Exit(Exit::NoMatch));
            let bytes = symbols.columns[column].narrow & !run;
            if bytes != ByteSet::default() {
                add(&mut by_byte, bytes, step(self).unwrap_or(error));
            }
            if symbols.is_wide(column) && !run.covers(wide_bytes()) {
                let step = if self.is_exotic(state, column) {
                    Step::Stop(Exit::Table)
                } else {
                    let is_text = symbols.source == Haystack::Str;
                    step(self).unwrap_or(if is_text { error } else { Step::Stop(otherwise) })
                };
                match by_column.iter_mut().find(|arm| arm.1 == step) {
                    Some(arm) => arm.0.push(column),
                    None => by_column.push((vec![column], step)),
                }
            }
        }
        // No decoding is needed to stop, or to enter a run that will take the rest of the character.
        if let [(_, step)] = by_column[..] {
            let is_run = |block: BlockId| matches!(self.sources[block], Source::State(it) if self.takes_all_wide(it, it));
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

fn add<T: Copy + PartialEq>(arms: &mut Vec<(ByteSet, T)>, bytes: ByteSet, step: T) {
    match arms.iter_mut().find(|arm| arm.1 == step) {
        Some(arm) => arm.0 |= bytes,
        None => arms.push((bytes, step)),
    }
}
