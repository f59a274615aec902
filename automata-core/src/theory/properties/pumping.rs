//! The pumping lemma: a DFA and a member come in, and a split uvw goes out such that every uvⁱw is
//! a member. A run that is long enough visits a state twice, and v is what it reads in between.
//!
//! All of it is done on the minimal DFA, so the answers depend on the language alone.

use crate::dfa::Dfa;
use crate::support::budget::{Budget, LimitError, Meter};
use crate::support::ids::StateId;
use crate::theory::automata::graph::Search;
use std::collections::{HashMap, VecDeque};
use std::fmt;

/// A member uvw of a language that has every uvⁱw.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Split {
    /// u, which comes before the loop.
    pub prefix: String,
    /// v, which can be left out or repeated. It is not empty.
    pub pumped: String,
    /// w, which comes after the loop.
    pub suffix: String,
}

impl Split {
    /// uvⁱw, for i = `times`.
    pub fn word(&self, times: usize) -> String {
        format!("{}{}{}", self.prefix, self.pumped.repeat(times), self.suffix)
    }
}

impl Dfa {
    /// A length from which on every member can be pumped: the number of states of the minimal DFA
    /// without its trap, and at least 1.
    pub fn pumping_length(&self) -> usize {
        self.minimize().search_from_finals().order.len().max(1)
    }

    /// Splits a member at the first loop of its run, so uv is no longer than the pumping length.
    /// That works for every member of that length or more, and for some shorter ones.
    ///
    /// ```
    /// use automata_core::{Budget, Expr, Nfa};
    ///
    /// let budget = Budget::default();
    /// let expr = Expr::parse_textbook("a(bc)*d", None)?;
    /// let dfa = Nfa::from_expr(&expr, &expr.symbols(), budget)?.determinize(budget)?;
    /// let split = dfa.pump("abcbcd")?;
    /// assert_eq!([&split.prefix, &split.pumped, &split.suffix], ["a", "bc", "bcd"]);
    /// assert!(dfa.accepts(&split.word(5)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pump(&self, word: &str) -> Result<Split, PumpError> {
        if !self.accepts(word) {
            return Err(PumpError::NotAMember);
        }
        let dfa = self.minimize();
        let mut first_visit = HashMap::from([(dfa.start, 0)]);
        let mut state = dfa.start;
        for (at, symbol) in word.char_indices() {
            let end = at + symbol.len_utf8();
            state = dfa.walk(state, &word[at..end]).ok_or(PumpError::NotAMember)?;
            if let Some(start) = first_visit.insert(state, end) {
                let [prefix, pumped, suffix] =
                    [&word[..start], &word[start..end], &word[end..]].map(str::to_owned);
                return Ok(Split { prefix, pumped, suffix });
            }
        }
        Err(PumpError::TooShort { pumping_length: dfa.pumping_length() })
    }

    /// The shortest member that [`Self::pump`] can split, and of those the first by code point, or
    /// `None` if the language is finite. One search for each state at worst: O(n² × classes).
    pub fn shortest_pumpable(&self, budget: Budget) -> Result<Option<Split>, LimitError> {
        let mut meter = budget.meter();
        let dfa = self.minimize();
        let (before, after) = (dfa.graph().search([dfa.start]), dfa.search_from_finals());
        let around = |state| Some((before.distance(state)? + after.distance(state)?, state));
        let mut candidates: Vec<_> =
            dfa.useful_states_from_cycles_on().into_iter().filter_map(around).collect();
        candidates.sort_unstable();

        let tree = dfa.breadth_first_tree();
        let (mut shortest, mut best) = (usize::MAX, None::<Split>);
        for (outside, state) in candidates {
            let longest = shortest.saturating_sub(outside);
            let Some(pumped) = dfa.shortest_loop(state, longest, &mut meter)? else { continue };
            let length = outside + pumped.chars().count();
            meter.spend(length.saturating_mul(dfa.grid.width))?;
            let (prefix, suffix) = (tree.word_to(state, &dfa), dfa.way_out(state, &after));
            let split = Split { prefix, pumped, suffix };
            if best.as_ref().is_none_or(|best| (length, split.word(1)) < (shortest, best.word(1))) {
                (shortest, best) = (length, Some(split));
            }
        }
        Ok(best)
    }

    /// The first of the shortest words that lead back to `home`, up to the length `longest`.
    fn shortest_loop(
        &self,
        home: StateId,
        longest: usize,
        meter: &mut Meter,
    ) -> Result<Option<String>, LimitError> {
        let mut parents = HashMap::new();
        let mut queue = VecDeque::from([(home, 0)]);
        while let Some((from, depth)) = queue.pop_front().filter(|&(_, depth)| depth < longest) {
            meter.spend(4 * self.grid.width)?;
            for (class, &to) in self.alphabet.classes().zip(self.grid.row(from)) {
                let last = (from, self.alphabet.representative(class));
                if to == home {
                    let back = std::iter::successors(Some(last), |(q, _)| parents.get(q).copied());
                    let backwards: Vec<char> = back.map(|(_, symbol)| symbol).collect();
                    return Ok(Some(backwards.into_iter().rev().collect()));
                }
                parents.entry(to).or_insert_with(|| {
                    queue.push_back((to, depth + 1));
                    last
                });
            }
        }
        Ok(None)
    }

    /// The first of the shortest words that lead from a live state to a final one.
    fn way_out(&self, mut state: StateId, finals: &Search) -> String {
        let mut word = String::new();
        for left in (0..finals.distance(state).unwrap_or(0)).rev() {
            let is_nearer = |&class: &_| finals.distance(self.next(state, class)) == Some(left);
            let Some(class) = self.alphabet.classes().find(is_nearer) else { break };
            word.push(self.alphabet.representative(class));
            state = self.next(state, class);
        }
        word
    }
}

/// Why a word was not split.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PumpError {
    /// The word is not in the language.
    NotAMember,
    /// Its run visits no state twice.
    TooShort {
        /// The length from which on every member can be split.
        pumping_length: usize,
    },
}

impl fmt::Display for PumpError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotAMember => f.write_str("the word is not in the language"),
            Self::TooShort { pumping_length } => write!(
                f,
                "the word is shorter than the pumping length {pumping_length}, and its run visits \
                 no state twice"
            ),
        }
    }
}

impl std::error::Error for PumpError {}
