//! An expression or the contents of a file come in, and the automaton at each stage of the
//! pipeline goes out.
//!
//! Without `--alphabet`, an expression ranges over all of Unicode. Its automata are still built
//! over just the symbols that it mentions, unless some member holds another.

use crate::error::{Error, Result};
use crate::file::Contents;
use crate::labels;
use automata_core::{
    Budget, Counterexample, Dfa, DfaError, Expr, LimitError, Machine, Nfa, Reads, SymbolSet,
    Warning,
};

#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "command", derive(clap::ValueEnum))]
pub enum Stage {
    /// The machine of a file, or the ε-NFA of an expression
    Nfa,
    /// The same states, without empty moves
    NoEpsilon,
    /// The result of the subset construction
    Dfa,
    /// The minimal DFA
    Minimal,
}

/// How an expression is written.
#[derive(Clone, Copy)]
pub enum Notation {
    Textbook,
    Regex,
}

/// Does some work, once, and may show meanwhile what it is.
pub type Progress = fn(what: &'static str, work: &mut dyn FnMut());

/// How a language is read, and how its automata are built.
pub struct Settings {
    /// Σ, if it is not all of Unicode.
    pub alphabet: Option<SymbolSet>,
    pub budget: Budget,
    pub progress: Progress,
}

pub struct Language {
    /// The machine of a file, as it is written there.
    written: Option<Machine>,
    nfa: Nfa,
    /// The symbols that the input or `--alphabet` names.
    mentioned: SymbolSet,
    budget: Budget,
    progress: Progress,
}

impl Language {
    /// Reads an expression. Its warnings come before any limit is met.
    pub fn from_text(
        text: &str,
        notation: Notation,
        settings: &Settings,
        warn: impl FnMut(Warning),
    ) -> Result<Self> {
        let (expr, warnings) = match notation {
            Notation::Regex => Expr::read_regex(text)?,
            Notation::Textbook => Expr::read_textbook(text, settings.alphabet.as_ref())?,
        };
        warnings.into_iter().for_each(warn);
        Ok(watched(settings.progress, "building the NFA", || Self::from_expr(&expr, settings))?)
    }

    pub fn from_file(contents: Contents, settings: &Settings) -> Result<Self> {
        let Contents::Acceptor(machine) = contents else {
            let cause = "a Mealy or Moore machine gives an output, and accepts no language";
            return Err(Error::new(cause, "use `automata run`"));
        };
        let Settings { ref alphabet, budget, progress } = *settings;
        let machine = match alphabet {
            Some(sigma) => labels::cut_down(&machine, sigma)
                .map_err(|error| error.within("with this `--alphabet`"))?,
            None => machine,
        };
        let nfa = machine.to_nfa(budget)?;
        let mentioned = alphabet.clone().unwrap_or_else(|| named(machine.sigma().clone(), &nfa));
        Ok(Self { written: Some(machine), nfa, mentioned, budget, progress })
    }

    fn from_expr(expr: &Expr, settings: &Settings) -> Result<Self, LimitError> {
        let Settings { ref alphabet, budget, progress } = *settings;
        if let Some(mentioned) = alphabet.clone() {
            let nfa = Nfa::from_expr(expr, &mentioned, budget)?;
            return Ok(Self { written: None, nfa, mentioned, budget, progress });
        }
        let mut nfa = Nfa::from_expr(expr, &SymbolSet::all(), budget)?;
        let mentioned = named(expr.symbols(), &nfa);
        if !has_member_outside(&nfa, &mentioned, budget)? {
            nfa = Nfa::from_expr(expr, &mentioned, budget)?;
        }
        Ok(Self { written: None, nfa, mentioned, budget, progress })
    }

    pub fn budget(&self) -> Budget {
        self.budget
    }

    /// Does `work`, which must print nothing, under a sign of what it is.
    pub fn with_progress<T>(&self, what: &'static str, work: impl FnOnce() -> T) -> T {
        watched(self.progress, what, work)
    }

    pub fn mentions(&self, symbol: char) -> bool {
        self.mentioned.contains(symbol)
    }

    /// The machine of a file, or `None` for an expression.
    pub fn written(&self) -> Option<&Machine> {
        self.written.as_ref()
    }

    /// The machine of a file, if it is deterministic.
    pub fn written_dfa(&self) -> Result<Option<&Machine>> {
        match self.written.as_ref().map(|machine| machine.to_dfa(self.budget)) {
            Some(Ok(_)) => Ok(self.written()),
            Some(Err(DfaError::Limit(error))) => Err(error.into()),
            _ => Ok(None),
        }
    }

    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    pub fn dfa(&self) -> Result<Dfa> {
        Ok(self.with_progress("building the DFA", || self.nfa.determinize(self.budget))?)
    }

    pub fn minimal(&self) -> Result<Dfa> {
        let dfa = self.dfa()?;
        Ok(self.with_progress("minimizing", || dfa.minimize()))
    }

    /// The automaton of a stage. Up to the minimal one, a file's states keep their names.
    pub fn machine(&self, stage: Stage) -> Result<Machine> {
        let budget = self.budget;
        Ok(match (stage, &self.written) {
            (Stage::Nfa, Some(machine)) => machine.clone(),
            (Stage::Nfa, None) => self.nfa.to_machine(budget)?,
            (Stage::NoEpsilon, _) => self.machine(Stage::Nfa)?.remove_epsilon(budget)?,
            (Stage::Dfa, Some(machine)) => match self.written_dfa()? {
                Some(machine) => machine.remove_inaccessible().complete(budget)?,
                None => self.with_progress("building the DFA", || {
                    machine.subset_construction(budget)?.to_machine(budget)
                })?,
            },
            (Stage::Dfa, None) => self.dfa()?.to_machine(budget)?,
            (Stage::Minimal, _) => match self.minimal()? {
                only_a_trap if only_a_trap.is_empty() => only_a_trap.to_machine(budget)?,
                // With the trap last and named apart, hiding it leaves no gap in the numbers.
                dfa => dfa.to_partial_machine(budget)?.complete(budget)?,
            },
        })
    }

    /// The transition table of any machine for this language.
    pub fn table(&self, machine: &Machine) -> Result<String> {
        labels::table(&labels::by_column(machine, self.nfa.alphabet())?)
    }

    /// The shortest word that is in just one of two languages, if they differ.
    pub fn difference(&self, other: &Self) -> Result<Option<Difference>> {
        let (left, right) = (self.minimal()?, other.minimal()?);
        let witness =
            self.with_progress("comparing", || left.counterexample(&right, self.budget))?;
        Ok(witness.map(|witness| {
            let stranger = witness.word.chars().find(|&c| !self.mentions(c) && !other.mentions(c));
            let note = stranger.map(|symbol| {
                format!(
                    "the witness holds {symbol:?}, which neither input mentions: Σ is all of Unicode, \
                     unless you list its symbols with `--alphabet`"
                )
            });
            Difference { witness, note }
        }))
    }
}

pub struct Difference {
    pub witness: Counterexample,
    /// Why the witness may come as a surprise.
    pub note: Option<String>,
}

fn watched<T>(progress: Progress, what: &'static str, work: impl FnOnce() -> T) -> T {
    let (mut work, mut result) = (Some(work), None);
    progress(what, &mut || result = work.take().map(|work| work()));
    result.expect("a `Progress` does its work once")
}

/// Of the symbols that an input covers, those that it can be said to name. `[^a]` covers most of
/// Unicode, but what it names is `a`: everything outside the largest class.
fn named(covered: SymbolSet, nfa: &Nfa) -> SymbolSet {
    let alphabet = nfa.alphabet();
    let largest = alphabet.classes().map(|class| alphabet.symbols(class)).max_by_key(|s| s.len());
    match largest {
        Some(largest) if covered.len() > SymbolSet::all().len() / 2 => {
            SymbolSet::all().difference(largest)
        }
        _ => covered,
    }
}

/// Whether some member holds a symbol that is not `mentioned`.
fn has_member_outside(
    nfa: &Nfa,
    mentioned: &SymbolSet,
    budget: Budget,
) -> Result<bool, LimitError> {
    let alphabet = nfa.alphabet();
    let is_outside = |class| !alphabet.symbols(class).difference(mentioned).is_empty();
    let outside: Vec<_> = alphabet.classes().map(is_outside).collect();
    let mut classes_read = nfa.states().flat_map(|q| nfa.moves(q)).filter_map(|(read, _)| read);
    if !classes_read.any(|classes| classes.iter().any(|class| outside[class.index()])) {
        return Ok(false);
    }
    let useful = nfa.to_machine(budget)?.trim();
    Ok(useful.transitions().iter().any(|transition| match &transition.reads {
        Reads::Word(word) => word.chars().any(|symbol| !mentioned.contains(symbol)),
        Reads::AnyOf(symbols) => !symbols.difference(mentioned).is_empty(),
    }))
}
