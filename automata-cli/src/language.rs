//! A LANG argument comes in, and its automaton at each stage of the pipeline goes out.
//!
//! Without `--alphabet`, an expression ranges over all of Unicode. Its automata are still built
//! over just the symbols that it mentions, unless some member holds another.

use crate::args::{Options, Stage};
use crate::error::{Error, Result};
use crate::file::Contents;
use crate::terminal::{self, with_progress};
use crate::{labels, source};
use automata_core::{Budget, Dfa, DfaError, Expr, LimitError, Machine, Nfa, Reads, SymbolSet};

pub(crate) struct Language {
    /// The machine of a file, as it is written there.
    written: Option<Machine>,
    nfa: Nfa,
    /// The symbols that the input or `--alphabet` names.
    mentioned: SymbolSet,
    budget: Budget,
}

impl Language {
    pub(crate) fn new(argument: &str, options: &Options) -> Result<Self> {
        let budget = Budget::new(options.max_states);
        let alphabet: Option<SymbolSet> = options.alphabet.as_ref().map(|a| a.chars().collect());
        if let Some(path) = argument.strip_prefix('@') {
            let Contents::Acceptor(machine) = source::load(path, budget)? else {
                let cause = "a Mealy or Moore machine gives an output, and accepts no language";
                return Err(Error::new(cause, "use `automata run`").within(source::name(path)));
            };
            let language = Self::from_machine(machine, alphabet, budget);
            return language.map_err(|error| error.within(source::name(path)));
        }
        let expr = match argument.strip_prefix("re:") {
            Some(pattern) => Expr::read_regex(pattern),
            None => Expr::read_textbook(argument, alphabet.as_ref()),
        };
        let (expr, warnings) = expr.map_err(|error| suggest_file(argument, error.into()))?;
        warnings.iter().for_each(terminal::warning);
        Ok(with_progress("building the NFA", || Self::from_expr(&expr, alphabet, budget))?)
    }

    fn from_machine(machine: Machine, alphabet: Option<SymbolSet>, budget: Budget) -> Result<Self> {
        let machine = match &alphabet {
            Some(sigma) => labels::cut_down(&machine, sigma)
                .map_err(|error| error.within("with this `--alphabet`"))?,
            None => machine,
        };
        let nfa = machine.to_nfa(budget)?;
        let mentioned = alphabet.unwrap_or_else(|| named(machine.sigma().clone(), &nfa));
        Ok(Self { written: Some(machine), nfa, mentioned, budget })
    }

    fn from_expr(
        expr: &Expr,
        alphabet: Option<SymbolSet>,
        budget: Budget,
    ) -> Result<Self, LimitError> {
        if let Some(mentioned) = alphabet {
            let nfa = Nfa::from_expr(expr, &mentioned, budget)?;
            return Ok(Self { written: None, nfa, mentioned, budget });
        }
        let mut nfa = Nfa::from_expr(expr, &SymbolSet::all(), budget)?;
        let mentioned = named(expr.symbols(), &nfa);
        if !has_member_outside(&nfa, &mentioned, budget)? {
            nfa = Nfa::from_expr(expr, &mentioned, budget)?;
        }
        Ok(Self { written: None, nfa, mentioned, budget })
    }

    pub(crate) fn budget(&self) -> Budget {
        self.budget
    }

    pub(crate) fn mentions(&self, symbol: char) -> bool {
        self.mentioned.contains(symbol)
    }

    /// The machine of a file, or `None` for an expression.
    pub(crate) fn written(&self) -> Option<&Machine> {
        self.written.as_ref()
    }

    /// The machine of a file, if it is deterministic.
    pub(crate) fn written_dfa(&self) -> Result<Option<&Machine>> {
        match self.written.as_ref().map(|machine| machine.to_dfa(self.budget)) {
            Some(Ok(_)) => Ok(self.written()),
            Some(Err(DfaError::Limit(error))) => Err(error.into()),
            _ => Ok(None),
        }
    }

    pub(crate) fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    pub(crate) fn dfa(&self) -> Result<Dfa> {
        Ok(with_progress("building the DFA", || self.nfa.determinize(self.budget))?)
    }

    pub(crate) fn minimal(&self) -> Result<Dfa> {
        let dfa = self.dfa()?;
        Ok(with_progress("minimizing", || dfa.minimize()))
    }

    /// The automaton of a stage. Up to the minimal one, a file's states keep their names.
    pub(crate) fn machine(&self, stage: Stage) -> Result<Machine> {
        let budget = self.budget;
        Ok(match (stage, &self.written) {
            (Stage::Nfa, Some(machine)) => machine.clone(),
            (Stage::Nfa, None) => self.nfa.to_machine(budget)?,
            (Stage::NoEpsilon, _) => self.machine(Stage::Nfa)?.remove_epsilon(budget)?,
            (Stage::Dfa, Some(machine)) => match self.written_dfa()? {
                Some(machine) => machine.remove_inaccessible().complete(budget)?,
                None => with_progress("building the DFA", || {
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
    pub(crate) fn table(&self, machine: &Machine) -> Result<String> {
        labels::table(&labels::by_column(machine, self.nfa.alphabet())?)
    }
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

/// A file name without its `@` is read as an expression, and refused for its dot.
fn suggest_file(argument: &str, error: Error) -> Error {
    if std::path::Path::new(argument).is_file() {
        return Error::new(
            error,
            format_args!("to read the file of that name, write `@{argument}`"),
        );
    }
    error
}
