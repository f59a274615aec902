//! What direct code does when the machine dies. A DFA comes in, and an exit for each state goes out.
//!
//! Maximal munch goes back to the last match. Where all paths to a state agree on that match's rule
//! or on how far back it is, that is known here, and direct code need not note it.

use super::dfa::TokenDfa;
use super::keywords::Keywords;
use super::rule::RuleId;
use super::symbols::Symbols;
use super::verdicts::Verdict;
use automata_core::StateId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    /// If `is_name`, the token may be a keyword instead.
    Accept {
        rule: RuleId,
        end: End,
        is_name: bool,
    },
    /// The last match, whose rule and end must have been noted. If there is none, as [`Self::HandOn`].
    Recall,
    NoMatch,
    NoToken,
    /// The next tier reads the token from its start: the whole of the direct code, and then the table.
    HandOn,
}

/// Where a token ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    /// This many bytes before here.
    Back(usize),
    /// Where the machine last matched, which it must have noted.
    Mark,
}

impl Exit {
    /// For a token that ends at `state`.
    pub(super) fn of(verdict: Verdict, state: StateId, keywords: Option<&Keywords>) -> Self {
        let is_name = keywords.is_some_and(|keywords| keywords.ends.binary_search(&state).is_ok());
        match verdict {
            Verdict::Settled(Some(rule)) => Self::Accept { rule, end: End::Back(0), is_name },
            _ => Self::HandOn,
        }
    }

    /// The same exit, one symbol on.
    fn later(self, may_be_wide: bool) -> Self {
        match self {
            Self::Accept { rule, end: End::Back(bytes), is_name } if !may_be_wide => {
                Self::Accept { rule, end: End::Back(bytes + 1), is_name }
            }
            _ => self.marked(),
        }
    }

    fn marked(self) -> Self {
        match self {
            Self::Accept { rule, is_name, .. } => Self::Accept { rule, end: End::Mark, is_name },
            _ => self,
        }
    }

    /// An exit that is right wherever either is.
    fn join(self, other: Self) -> Self {
        match self {
            _ if self == other => self,
            _ if self.marked() == other.marked() => self.marked(),
            _ => Self::Recall,
        }
    }
}

/// A forward data-flow analysis. A state's exit changes at most three times.
pub(super) fn exits(dfa: &TokenDfa, symbols: &Symbols, keywords: Option<&Keywords>) -> Vec<Exit> {
    let own = |state| {
        let verdict = dfa.verdict(state);
        (verdict != Verdict::NONE || dfa.starts.contains(&state))
            .then(|| Exit::of(verdict, state, keywords))
    };
    let mut exits: Vec<_> = dfa.states().map(own).collect();
    let mut open: Vec<_> = dfa.states().filter(|state| exits[state.index()].is_some()).collect();
    while let Some(state) = open.pop() {
        let Some(exit) = exits[state.index()] else { continue };
        for (column, to) in dfa.moves(state).filter(|&(_, to)| dfa.verdict(to) == Verdict::NONE) {
            let later = exit.later(symbols.is_wide(column));
            let joined = Some(exits[to.index()].map_or(later, |known| known.join(later)));
            if std::mem::replace(&mut exits[to.index()], joined) != joined {
                open.push(to);
            }
        }
    }
    exits.into_iter().map(|exit| exit.unwrap_or(Exit::HandOn)).collect()
}
