//! The steps that a walk has taken, kept as the table of a lazy DFA. Each stream has its own.
//!
//! A state is a list of generations, without the places where they began. A move says what becomes of each.

use super::StreamAutomaton;
use super::step::{END, NotYet, Place, Stepper, Wanted};
use super::text::Text;
use crate::cast;
use alloc::vec::Vec;
use automata_common::interner::Interner;

/// The table is emptied when it takes more words than this, which is 1 MiB.
const MAX_WORDS: u32 = if cfg!(test) { 1 << 9 } else { 1 << 18 };

/// A state starts with the column before it, if that matters, and whether a thread starts there.
const HEAD: usize = 2;

/// The action of a move that has not been worked out, and of one after which the generations are as before.
const UNKNOWN: u32 = 0;
pub(super) const PLAIN: u32 = 1;
const FIRST_ACTION: u32 = 2;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Move {
    pub(super) to: u32,
    pub(super) action: u32,
}

/// What any other move does. A generation one past the last is that which has just begun.
pub(super) struct Action<'a> {
    /// The generation that matched before the symbol, and its pattern.
    pub(super) matched: Option<(usize, usize)>,
    pub(super) survivors: &'a [u32],
}

#[derive(Default)]
pub(super) struct Transitions {
    states: Interner,
    actions: Interner,
    moves: Vec<Move>,
    stepper: Stepper,
    list: Vec<u32>,
}

impl Transitions {
    fn intern(&mut self, automaton: &StreamAutomaton<'_>) -> u32 {
        let state = self.states.intern(&self.list);
        self.moves.resize(self.states.len() * automaton.reader.edge, Move::default());
        cast::number(state)
    }

    fn begin_state(
        &mut self,
        automaton: &StreamAutomaton<'_>,
        text: Text<'_>,
        at: usize,
        is_seeking: bool,
    ) {
        let before =
            if automaton.has_tests { automaton.reader.before(text.bytes, at).0 } else { 0 };
        self.list.clear();
        self.list.extend([cast::number(before), is_seeking.into()]);
    }

    /// The state in which a search starts at `at`.
    pub(super) fn start(
        &mut self,
        automaton: &StreamAutomaton<'_>,
        text: Text<'_>,
        at: usize,
    ) -> u32 {
        self.begin_state(automaton, text, at, true);
        self.list.push(END);
        self.intern(automaton)
    }

    /// The state with a doomed thread at every node, and no other.
    pub(super) fn everywhere(
        &mut self,
        automaton: &StreamAutomaton<'_>,
        text: Text<'_>,
        at: usize,
    ) -> u32 {
        self.begin_state(automaton, text, at, false);
        self.list.extend((0..automaton.nodes.count()).map(cast::number).chain([END]));
        self.intern(automaton)
    }

    /// `state`, with the threads of `other` as its doomed ones.
    pub(super) fn with_doomed(
        &mut self,
        automaton: &StreamAutomaton<'_>,
        state: u32,
        other: u32,
    ) -> u32 {
        let [own, other] = [state, other].map(|state| self.states.get(cast::index(state)));
        self.list.clear();
        self.list.extend(&own[..HEAD]);
        self.list.extend(other[HEAD..].iter().filter(|&&node| node != END));
        self.list.extend(own[HEAD..].iter().skip_while(|&&node| node != END));
        self.intern(automaton)
    }

    pub(super) fn has_doomed(&self, state: u32) -> bool {
        self.states.get(cast::index(state))[HEAD] != END
    }

    /// The moves from a state, on each class. Those on invalid bytes are never kept.
    #[inline(always)]
    pub(super) fn row(&self, automaton: &StreamAutomaton<'_>, state: u32) -> &[Move] {
        &self.moves[cast::index(state) * automaton.reader.edge..][..automaton.reader.edge]
    }

    #[inline(always)]
    pub(super) fn action(&self, action: u32) -> Action<'_> {
        let (head, survivors) = self.actions.get(cast::index(action - FIRST_ACTION)).split_at(2);
        Action {
            matched: (head[0] != END).then(|| (cast::index(head[0]), cast::index(head[1]))),
            survivors,
        }
    }

    /// The move at `at`, and the length of its symbol. Where that has not come the length is 0, and there is a move
    /// only if no thread needs it.
    #[inline(always)]
    pub(super) fn next(
        &mut self,
        automaton: &StreamAutomaton<'_>,
        state: u32,
        text: Text<'_>,
        at: usize,
    ) -> Result<(Move, usize), NotYet> {
        let symbol = text.symbol(&automaton.reader, at);
        if let Some((column, length)) = symbol
            && let Some(&known) =
                self.row(automaton, state).get(column).filter(|it| it.action != UNKNOWN)
        {
            return Ok((known, length));
        }
        self.work_out(automaton, state, text, at, symbol)
    }

    #[inline(never)]
    fn work_out(
        &mut self,
        automaton: &StreamAutomaton<'_>,
        state: u32,
        text: Text<'_>,
        at: usize,
        symbol: Option<(usize, usize)>,
    ) -> Result<(Move, usize), NotYet> {
        let (head, threads) = self.states.get(cast::index(state)).split_at(HEAD);
        let (is_seeking, generations) =
            (head[1] == 1, threads.iter().filter(|&&node| node == END).count() - 1);
        self.list.clear();
        self.list.extend(threads);
        self.list.extend(
            is_seeking.then_some([cast::number(automaton.nodes.start), END]).iter().flatten(),
        );
        let place = Place {
            automaton,
            nodes: automaton.nodes,
            look_arounds: automaton.look_arounds,
            text,
            at,
        };
        self.stepper.step(place, &self.list, symbol.map(|it| it.0), Wanted::Preferred)?;

        let (Stepper { matched, survivors, .. }, length) =
            (&self.stepper, symbol.map_or(0, |it| it.1));
        let is_plain =
            matched.is_none() && survivors.iter().copied().eq(0..cast::number(generations));
        let action = if is_plain {
            PLAIN
        } else {
            self.list.clear();
            self.list.extend(<[u32; 2]>::from(matched.unwrap_or((END, 0))).iter().chain(survivors));
            FIRST_ACTION + cast::number(self.actions.intern(&self.list))
        };
        self.begin_state(
            automaton,
            text,
            at + length,
            is_seeking && self.stepper.matched.is_none(),
        );
        self.list.extend(&self.stepper.next);
        let (next, width) = (Move { to: self.intern(automaton), action }, automaton.reader.edge);
        if let Some((column, _)) = symbol.filter(|it| it.0 < width)
            && !(self.stepper.has_looked || automaton.has_own_context)
        {
            self.moves[cast::index(state) * width + column] = next;
        }
        Ok((next, length))
    }

    #[inline(always)]
    pub(super) fn is_full(&self) -> bool {
        2 * self.moves.len() + self.states.words() + self.actions.words() > cast::index(MAX_WORDS)
    }

    /// Forgets all but the states `kept`, which get new numbers.
    #[cold]
    pub(super) fn empty<'k>(
        &mut self,
        automaton: &StreamAutomaton<'_>,
        kept: impl Iterator<Item = &'k mut u32>,
    ) {
        let old = core::mem::take(&mut self.states);
        self.actions = Interner::default();
        self.moves.clear();
        for state in kept {
            self.list.clear();
            self.list.extend(old.get(cast::index(*state)));
            *state = self.intern(automaton);
        }
    }
}
