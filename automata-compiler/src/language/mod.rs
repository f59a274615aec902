//! Languages as the macros take them: operands in three notations, joined by operators. Each comes
//! out as its minimal DFA, and all of one macro call over the same symbols.

pub mod cases;
pub mod words;

use automata_core::internals::access::*;
use automata_core::internals::{Meter, Node, Operation, Unit, regex, whole_word_nfa};
use automata_core::{
    Budget, Dfa, Expr, LimitError, Machine, Reads, SymbolSet, SyntaxError, TableError, Warning,
};
use regex_syntax::hir::Hir;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Textbook,
    Regex,
    Table,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Union,
    Intersection,
    Difference,
}

#[derive(Clone, Debug)]
pub enum Language {
    /// An error in an operand is reported with its `id`, which no other may have.
    Operand {
        id: usize,
        notation: Notation,
        text: String,
    },
    Complement(Box<Language>),
    /// The operator applied from left to right, to one or more languages.
    Chain(Operator, Vec<Language>),
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub alphabet: Option<SymbolSet>,
    pub budget: Budget,
}

#[derive(Debug)]
pub struct Error {
    /// The operand at fault, if it is just one.
    pub operand: Option<usize>,
    pub fault: Fault,
}

#[derive(Debug)]
pub enum Fault {
    Syntax(SyntaxError),
    Table(TableError),
    Limit(LimitError),
    /// A table has a column for this symbol, which the alphabet lacks.
    OutsideAlphabet(char),
    /// The operand can match invalid UTF-8, and an alphabet is given.
    AlphabetOfBytes,
    /// The operand can match invalid UTF-8, and has a Unicode word boundary.
    UnicodeBoundaryInBytes,
}

impl From<LimitError> for Error {
    fn from(limit: LimitError) -> Self {
        Self { operand: None, fault: Fault::Limit(limit) }
    }
}

enum Parsed {
    Textbook(Node),
    Regex(Hir),
    Table(Machine),
}

/// Compiles the languages of one macro call, within one budget.
pub struct Compiler {
    /// By their numbers.
    operands: Vec<Option<Parsed>>,
    /// The characters over which operands range.
    sigma: SymbolSet,
    unit: Unit,
    pub(crate) meter: Meter,
    /// What could be meant another way, with the id of its operand.
    pub warnings: Vec<(usize, Warning)>,
}

impl Compiler {
    /// Parses every operand. Symbols are bytes if any of them can match invalid UTF-8.
    pub fn new(languages: &[Language], options: &Options) -> Result<Self, Error> {
        let sigma = options.alphabet.clone().unwrap_or_else(SymbolSet::all);
        let meter = options.budget.meter();
        let mut compiler =
            Self { operands: Vec::new(), sigma, unit: Unit::Char, meter, warnings: Vec::new() };
        let mut pending: Vec<_> = languages.iter().rev().collect();
        while let Some(language) = pending.pop() {
            match language {
                Language::Operand { id, notation, text } => {
                    let parsed = compiler.parse(*id, *notation, text, options.alphabet.as_ref());
                    let parsed = parsed.map_err(|fault| Error { operand: Some(*id), fault })?;
                    compiler.operands.resize_with(compiler.operands.len().max(id + 1), || None);
                    compiler.operands[*id] = Some(parsed);
                }
                Language::Complement(inner) => pending.push(inner),
                Language::Chain(_, parts) => pending.extend(parts.iter().rev()),
            }
        }
        Ok(compiler)
    }

    pub fn unit(&self) -> Unit {
        self.unit
    }

    fn parse(
        &mut self,
        id: usize,
        notation: Notation,
        text: &str,
        alphabet: Option<&SymbolSet>,
    ) -> Result<Parsed, Fault> {
        Ok(match notation {
            Notation::Textbook => {
                let (expr, warnings) =
                    Expr::read_textbook(text, alphabet).map_err(Fault::Syntax)?;
                self.warnings.extend(warnings.into_iter().map(|warning| (id, warning)));
                Parsed::Textbook(expr.into_node())
            }
            Notation::Regex => {
                let (hir, warnings) = regex::read(text, Unit::Byte).map_err(Fault::Syntax)?;
                self.warnings.extend(warnings.into_iter().map(|warning| (id, warning)));
                if regex::unit_of(&hir) == Unit::Byte {
                    if alphabet.is_some() {
                        return Err(Fault::AlphabetOfBytes);
                    }
                    if hir.properties().look_set().contains_word_unicode() {
                        return Err(Fault::UnicodeBoundaryInBytes);
                    }
                    self.unit = Unit::Byte;
                }
                Parsed::Regex(hir)
            }
            Notation::Table => {
                SyntaxError::check_length(text).map_err(Fault::Syntax)?;
                let (machine, warnings) = Machine::read_table(text).map_err(Fault::Table)?;
                self.warnings.extend(warnings.into_iter().map(|warning| (id, warning)));
                let foreign = machine.transitions().iter().find_map(|transition| match &transition
                    .reads
                {
                    Reads::Word(word) => word.chars().find(|&symbol| !self.sigma.contains(symbol)),
                    Reads::AnyOf(_) => None,
                });
                foreign.map_or(Ok(Parsed::Table(machine)), |symbol| {
                    Err(Fault::OutsideAlphabet(symbol))
                })?
            }
        })
    }

    /// The minimal DFA of one of the languages that the compiler was made for.
    pub fn compile(&mut self, language: &Language) -> Result<Dfa, Error> {
        match language {
            Language::Operand { id, .. } => {
                self.operand(*id).map_err(|limit| Error { operand: Some(*id), ..limit.into() })
            }
            Language::Complement(inner) => {
                let dfa = self.compile(inner)?;
                self.meter.spend(dfa.grid().next.len() / 8)?;
                Ok(dfa.complement())
            }
            Language::Chain(operator, parts) => {
                let mut dfas =
                    parts.iter().map(|part| self.compile(part)).collect::<Result<Vec<_>, _>>()?;
                Ok(match operator {
                    Operator::Union => self.fold(dfas, Operation::Union)?,
                    Operator::Intersection => self.fold(dfas, Operation::Intersection)?,
                    Operator::Difference => {
                        let removed = self.fold(dfas.split_off(1), Operation::Union)?;
                        dfas.push(removed);
                        self.fold(dfas, Operation::Difference)?
                    }
                })
            }
        }
    }

    /// The language as one expression, if it is one operand that the alphabet does not narrow.
    pub fn expression(&self, language: &Language) -> Option<Node> {
        let Language::Operand { id, .. } = language else { return None };
        let node = match self.operands[*id].as_ref()? {
            Parsed::Textbook(node) if self.unit == Unit::Char => node.clone(),
            Parsed::Regex(hir) => regex::translate(hir, self.unit),
            _ => return None,
        };
        let is_within_sigma = |set: &SymbolSet| set.difference(&self.sigma).is_empty();
        (self.sigma == SymbolSet::all() || node.sets().iter().all(is_within_sigma)).then_some(node)
    }

    /// The constructions for one operand: symbol classes and an ε-NFA, a DFA, and the minimal one.
    fn operand(&mut self, id: usize) -> Result<Dfa, LimitError> {
        let meter = &mut self.meter;
        let (nfa, unit) = match self.operands[id].as_ref().expect("each operand has been parsed") {
            Parsed::Textbook(node) => (whole_word_nfa(node, &self.sigma, meter)?, Unit::Char),
            Parsed::Table(machine) => (machine.nfa_over(&self.sigma, meter)?, Unit::Char),
            Parsed::Regex(hir) => {
                let unit = regex::unit_of(hir);
                let sigma = self.sigma.intersection(&unit.sigma());
                (whole_word_nfa(&regex::translate(hir, unit), &sigma, meter)?, unit)
            }
        };
        let dfa = nfa.subset_construction(meter)?.minimize_within(meter)?;
        if unit == self.unit { Ok(dfa) } else { dfa.encode_utf8(meter)?.minimize_within(meter) }
    }

    /// Joins neighbours until one DFA is left, so that none takes part in many products.
    pub(crate) fn fold(
        &mut self,
        mut dfas: Vec<Dfa>,
        operation: Operation,
    ) -> Result<Dfa, LimitError> {
        if dfas.is_empty() {
            let sigma = self.sigma.intersection(&self.unit.sigma());
            return whole_word_nfa(&Node::EmptySet, &sigma, &mut self.meter)?
                .subset_construction(&mut self.meter);
        }
        if dfas.len() == 1 {
            return Ok(dfas.remove(0));
        }
        let second = dfas.split_off(dfas.len() / 2);
        let (first, second) = (self.fold(dfas, operation)?, self.fold(second, operation)?);
        first.combine(&second, operation, &mut self.meter)?.minimize_within(&mut self.meter)
    }
}
