//! Limits on construction, and the meter that checks them while it runs.

use std::fmt;

/// How deep parentheses and unary operators may nest.
pub const MAX_NESTING: u32 = 250;
pub(crate) const MAX_PATTERN_BYTES: usize = 4 << 20;
pub(crate) const MAX_SYMBOLS: u64 = 1_000_000;

const DEFAULT_STATES: usize = 200_000;
/// A step stores a few words at most, so this bounds memory as well as time.
const STEPS_PER_STATE: u64 = 100;

/// How large a construction may grow.
///
/// It caps the states of each automaton built, and the steps spent on it: 100 for each state
/// allowed, and never fewer than the default budget has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    states: usize,
    steps: u64,
}

impl Budget {
    /// A budget of `max_states` states. The default is 200,000.
    pub fn new(max_states: usize) -> Self {
        let states = max_states.min(u32::MAX as usize / 2);
        Self { states, steps: states.max(DEFAULT_STATES) as u64 * STEPS_PER_STATE }
    }

    /// The most states that one automaton may have.
    pub fn max_states(self) -> usize {
        self.states
    }

    /// A budget for an attempt that has an alternative, and so should give up early.
    pub(crate) fn attempt(states: usize, steps: usize) -> Meter {
        Self { states, steps: steps as u64 }.meter()
    }

    pub(crate) fn meter(self) -> Meter {
        Meter { budget: self, spent: 0 }
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(DEFAULT_STATES)
    }
}

/// What a chain of constructions has spent of one budget.
pub struct Meter {
    budget: Budget,
    spent: u64,
}

impl Meter {
    /// Counts work, and fails once there has been too much.
    pub fn spend(&mut self, steps: usize) -> Result<(), LimitError> {
        self.spent = self.spent.saturating_add(steps as u64);
        if self.spent > self.budget.steps {
            return Err(LimitError::Work { max_steps: self.budget.steps });
        }
        Ok(())
    }

    /// Checks the size that an automaton has reached.
    pub fn allow_states(&self, states: usize) -> Result<(), LimitError> {
        if states > self.budget.states {
            return Err(LimitError::States { max_states: self.budget.states });
        }
        Ok(())
    }
}

/// A construction outgrew its [`Budget`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LimitError {
    /// An automaton needs too many states.
    States {
        /// The limit that was passed.
        max_states: usize,
    },
    /// The construction needs too much time or memory.
    Work {
        /// The limit that was passed.
        max_steps: u64,
    },
    /// An expression has too many symbols once its repeats are written out.
    Symbols {
        /// The limit that was passed.
        max_symbols: u64,
    },
}

impl fmt::Display for LimitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::States { max_states } => {
                write!(f, "the automaton passes the limit of {max_states} states")
            }
            Self::Work { max_steps } => {
                write!(f, "the construction passes the work limit of {max_steps} steps")
            }
            Self::Symbols { max_symbols } => write!(
                f,
                "with its repeats written out, the expression passes the limit of \
                 {max_symbols} symbols"
            ),
        }
    }
}

impl std::error::Error for LimitError {}
