//! The Myhill–Nerode classes: a DFA comes in, and the classes of words that no suffix tells apart
//! go out. They are the states of the minimal DFA, and pair marking finds the suffixes, in
//! O(n² × classes).

use super::pair_marking::Marking;
use crate::dfa::Dfa;
use crate::support::budget::{Budget, LimitError};
use crate::support::ids::StateId;

/// The Myhill–Nerode classes of a language. A class is a state of [`Self::minimal`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NerodeClasses {
    minimal: Dfa,
    members: Vec<String>,
    marking: Marking,
}

impl Dfa {
    /// The Myhill–Nerode classes of the words over the alphabet.
    ///
    /// ```
    /// use automata_core::{Budget, Expr, Nfa, StateId};
    ///
    /// let budget = Budget::default();
    /// let expr = Expr::parse_textbook("(aaa)*", None)?;
    /// let dfa = Nfa::from_expr(&expr, &expr.symbols(), budget)?.determinize(budget)?;
    /// let classes = dfa.nerode_classes(budget)?;
    /// assert_eq!(classes.shortest_members(), ["", "a", "aa"]);
    /// assert_eq!(classes.separating_suffix(StateId::new(1), StateId::new(2)).unwrap(), "a");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn nerode_classes(&self, budget: Budget) -> Result<NerodeClasses, LimitError> {
        let minimal = self.minimize();
        let marking = minimal.minimize_by_marking(budget)?;
        let tree = minimal.breadth_first_tree();
        let members = minimal.states().map(|state| tree.word_to(state, &minimal)).collect();
        Ok(NerodeClasses { minimal, members, marking })
    }
}

impl NerodeClasses {
    /// The minimal DFA, which takes each word to its class.
    pub fn minimal(&self) -> &Dfa {
        &self.minimal
    }

    /// The shortest member of each class. They come shortest first, then by code point.
    pub fn shortest_members(&self) -> &[String] {
        &self.members
    }

    /// The shortest suffix that makes members of the language out of one class and not out of the
    /// other. Every two different classes have one, which proves that no DFA is smaller.
    ///
    /// Panics on a state of a larger automaton.
    pub fn separating_suffix(&self, first: StateId, second: StateId) -> Option<String> {
        self.marking.separating_suffix(first, second)
    }
}
