//! A lexer's DFA comes in, and the blocks of its direct code go out.
//!
//! A block takes a run of its state's self-loop, and then one more move or an [`Exit`].

use super::dfa::{TRAP, TokenDfa};
use super::exits::{End, Exit, exits};
use super::flow_graph::{Behind, Block, BlockId, FlowGraph, Fork, Note, Step, Target, wide_bytes};
use super::keywords::Keywords;
use super::overshoot::Overshoot;
use super::rule::{Action, Rule, RuleId};
use super::subset::{Rules, Starts};
use super::symbols::Symbols;
use super::verdicts::Verdict;
use crate::search::Haystack;
use crate::tables::bytes::ByteSet;
use automata_common::sorting::sort_by;
use automata_core::StateId;
use automata_core::internals::Neighbour;

/// States past this many are left to the table, which bounds the time in rustc and the stack frame.
const MOST_BLOCKS: usize = 1000;
const LONGEST_LITERAL: usize = 16;

impl FlowGraph {
    pub(super) fn new(rules: &Rules<'_>, dfa: &TokenDfa, keywords: Option<&Keywords>) -> Self {
        let exits = exits(dfa, &rules.symbols, keywords);
        let mut planner = Planner {
            symbols: &rules.symbols,
            dfa,
            keywords,
            notes_rules: exits.contains(&Exit::Recall),
            notes_ends: exits
                .iter()
                .any(|exit| matches!(exit, Exit::Accept { end: End::Mark, .. })),
            exits,
            blocks: vec![None; dfa.grid.height()],
            sources: vec![Source::Entry],
        };

        let blanks = planner.blanks(rules);
        let mut entry = planner.entry(blanks);
        let singles = take_singles(&mut entry, rules.rules);
        let mut blocks = vec![Block::Fork(entry)];
        let (overshoot, mut is_adrift) = (Overshoot::new(dfa), vec![false]);
        while let Some(&source) = planner.sources.get(blocks.len()) {
            is_adrift.push(matches!(source, Source::State(it) if overshoot.is_adrift[it.index()]));
            blocks.push(match source {
                Source::State(state) => planner.block(state),
                Source::Behind(states) => Block::Behind(planner.behind(states)),
                Source::Entry => unreachable!("only the first block is the entry"),
            });
        }
        Self { blanks, singles, blocks, is_adrift, has_keywords: keywords.is_some() }
    }
}

/// Takes out the arms whose one byte is a whole token, of a rule whose number fits in a byte.
fn take_singles(entry: &mut Fork, rules: &[Rule]) -> Vec<(ByteSet, RuleId)> {
    let mut singles = Vec::new();
    entry.by_byte.retain(|&(bytes, step)| match step {
        Step::Take(Target::Exit(Exit::Accept {
            rule: rule @ ..256,
            end: End::Back(0),
            is_name: false,
        })) if rules[rule].action == Action::Unit => {
            singles.push((bytes, rule));
            false
        }
        _ => true,
    });
    singles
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
    /// Whether any of those goes back to a noted rule, and whether any to a noted end alone.
    notes_rules: bool,
    notes_ends: bool,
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
        self.blocks[state.index()].map_or(Target::Exit(Exit::HandOn), Target::Block)
    }

    /// Whether a wide column may be part of a keyword that the hash does not know, or the start of a
    /// character that a partial source cuts short.
    fn is_exotic(&self, state: StateId, column: usize) -> bool {
        self.symbols.columns[column].kind == Neighbour::Invalid
            || self
                .keywords
                .is_some_and(|keywords| keywords.exotic.binary_search(&(state, column)).is_ok())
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
                wide = Some(if is_same { target } else { Target::Exit(Exit::HandOn) });
            }
        }
        if let Some(target) = wide {
            add(&mut by_byte, wide_bytes(), target);
        }
        by_byte.retain(|arm| arm.0 != ByteSet::default());
        sort_by(&mut by_byte, |a, b| b.0.len().cmp(&a.0.len()));
        Behind { at_start: (at_start != by_byte[0].1).then_some(at_start), by_byte }
    }

    fn first_target(&mut self, state: StateId) -> Target {
        if state == TRAP { Target::Exit(Exit::HandOn) } else { self.target(state) }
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
        if self.exits[state.index()] != Exit::HandOn || self.dfa.verdict(state) != Verdict::NONE {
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

    fn moves_alike(&self, state: StateId, other: StateId, column: usize) -> bool {
        let [own, others] = [state, other].map(|state| self.dfa.grid.row(state)[column]);
        own == others && own != TRAP
    }

    /// The head of a loop, if `state` would also jump into its middle, as one after a string's opening
    /// quote may at an escape. A loop with one way in needs no variable to say where it is.
    fn header(&mut self, state: StateId) -> Option<(StateId, BlockId)> {
        let dfa = self.dfa;
        let is_header = |&(column, head): &(usize, StateId)| {
            let is_middle = |middle| middle != head && dfa.grid.row(middle).contains(&head);
            dfa.grid.row(head)[column] == head
                && dfa.verdict(head) == Verdict::NONE
                && dfa
                    .moves(state)
                    .any(|(at, to)| self.moves_alike(state, head, at) && is_middle(to))
        };
        if dfa.grid.row(state).contains(&state) {
            return None;
        }
        let (_, head) = dfa.moves(state).find(is_header)?;
        if let Target::Block(block) = self.target(head) { Some((head, block)) } else { None }
    }

    /// The choice at `state`, once the bytes of `run` are taken.
    fn fork(&mut self, state: StateId, run: ByteSet, is_entry: bool) -> Fork {
        let (symbols, otherwise) = (self.symbols, self.exits[state.index()]);
        let (mut by_byte, mut by_column) = (Vec::new(), Vec::<(Vec<usize>, Step)>::new());
        let header = if is_entry || run != ByteSet::default() { None } else { self.header(state) };
        for column in 0..symbols.width() {
            let step = |planner: &mut Self| match header {
                _ if is_entry => planner.first_step(column),
                Some((header, block)) if planner.moves_alike(state, header, column) => {
                    Some(Step::Enter(block))
                }
                _ => Some(planner.step(state, column)),
            };
            let bytes = symbols.columns[column].narrow & !run;
            if bytes != ByteSet::default() {
                add(&mut by_byte, bytes, step(self).unwrap_or(Step::ERROR));
            }
            if symbols.is_wide(column) && !run.covers(wide_bytes()) {
                let step = if self.is_exotic(state, column) {
                    Step::Stop(Exit::HandOn)
                } else {
                    let is_text = symbols.source == Haystack::Str;
                    step(self).unwrap_or(if is_text { Step::ERROR } else { Step::Stop(otherwise) })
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
            if matches!(step, Step::Stop(_) | Step::Enter(_))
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
        let note = match self.dfa.verdict(state) {
            Verdict::Settled(Some(rule)) if self.notes_rules => Note::Match(rule),
            Verdict::Settled(Some(_)) if self.notes_ends => Note::End,
            Verdict::Open(_) if self.notes_rules => Note::Unsure,
            _ => Note::Nothing,
        };
        Fork { run, note, by_byte, by_column, otherwise, at_end }
    }
}

fn add<T: Copy + PartialEq>(arms: &mut Vec<(ByteSet, T)>, bytes: ByteSet, step: T) {
    match arms.iter_mut().find(|arm| arm.1 == step) {
        Some(arm) => arm.0 |= bytes,
        None => arms.push((bytes, step)),
    }
}
