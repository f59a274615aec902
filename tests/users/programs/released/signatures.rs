//! The signature of every function of `automata-core`.

use automata_core::*;
use std::ops::Range;

const _: fn(&Alphabet) -> SymbolSet = Alphabet::sigma;
const _: fn(&Alphabet) -> usize = Alphabet::class_count;
const _: for<'a> fn(&'a Alphabet, ClassId) -> &'a SymbolSet = Alphabet::symbols;
const _: fn(&Alphabet, ClassId) -> char = Alphabet::representative;
const _: fn(&Alphabet, char) -> Option<ClassId> = Alphabet::class_of;

const _: fn(usize) -> Budget = Budget::new;
const _: fn(Budget) -> usize = Budget::max_states;

const _: fn(&Dfa) -> &Alphabet = Dfa::alphabet;
const _: fn(&Dfa) -> StateId = Dfa::start;
const _: fn(&Dfa) -> usize = Dfa::state_count;
const _: fn(&Dfa, StateId, ClassId) -> StateId = Dfa::next;
const _: fn(&Dfa, StateId) -> Option<Label> = Dfa::label;
const _: fn(&Dfa, StateId) -> bool = Dfa::is_accepting;
const _: fn(&Dfa, StateId) -> bool = Dfa::is_trap;
const _: fn(&Dfa, StateId, &str) -> Option<StateId> = Dfa::walk;
const _: fn(&Dfa, &str) -> bool = Dfa::accepts;
const _: fn(&Dfa) -> Dfa = Dfa::merge_classes;
const _: fn(&Dfa) -> Dfa = Dfa::minimize;
const _: fn(&Dfa, &Dfa, Budget) -> Result<Dfa, LimitError> = Dfa::union;
const _: fn(&Dfa, &Dfa, Budget) -> Result<Dfa, LimitError> = Dfa::intersection;
const _: fn(&Dfa, &Dfa, Budget) -> Result<Dfa, LimitError> = Dfa::difference;
const _: fn(&Dfa, &Dfa, Budget) -> Result<Dfa, LimitError> = Dfa::symmetric_difference;
const _: fn(&Dfa) -> Dfa = Dfa::complement;
const _: fn(&Dfa, Budget) -> Result<Machine, LimitError> = Dfa::to_machine;
const _: fn(&Dfa, Budget) -> Result<Machine, LimitError> = Dfa::to_partial_machine;
const _: fn(&Dfa) -> Nfa = Dfa::to_nfa;
const _: fn(&Dfa, usize, Budget) -> Result<BigUint, LimitError> = Dfa::count_words;
const _: fn(&Dfa) -> bool = Dfa::is_empty;
const _: fn(&Dfa) -> bool = Dfa::is_universal;
const _: fn(&Dfa) -> bool = Dfa::is_finite;
const _: fn(&Dfa) -> Words<'_> = Dfa::words;
const _: fn(&Dfa, Budget) -> Result<NerodeClasses, LimitError> = Dfa::nerode_classes;
const _: fn(&Dfa, Budget) -> Result<Marking, LimitError> = Dfa::minimize_by_marking;
const _: fn(&Dfa) -> usize = Dfa::pumping_length;
const _: fn(&Dfa, &str) -> Result<Split, PumpError> = Dfa::pump;
const _: fn(&Dfa, Budget) -> Result<Option<Split>, LimitError> = Dfa::shortest_pumpable;
const _: fn(&Dfa, Budget) -> Result<Refinement, LimitError> = Dfa::minimize_by_refinement;
const _: fn(&Dfa) -> Option<String> = Dfa::shortest_member;
const _: fn(&Dfa) -> Option<String> = Dfa::shortest_non_member;
const _: fn(&Dfa, &Dfa, Budget) -> Result<Option<Counterexample>, LimitError> = Dfa::counterexample;
const _: fn(&Dfa, &Dfa, Budget) -> Result<Option<String>, LimitError> = Dfa::shortest_not_in;
const _: fn(&Dfa, &Dfa, Budget) -> Result<Option<String>, LimitError> = Dfa::shortest_shared;

const _: fn(&Expr) -> SymbolSet = Expr::symbols;
const _: fn(&str) -> Result<Expr, SyntaxError> = Expr::parse_regex;
const _: fn(&str, Option<&SymbolSet>) -> Result<Expr, SyntaxError> = Expr::parse_textbook;
const _: fn(&Expr) -> Result<String, ExprError> = Expr::to_textbook;

const _: fn(&Grammar) -> Linearity = Grammar::linearity;
const _: fn(&Grammar) -> Machine = Grammar::to_machine;
const _: fn(&str) -> Result<Grammar, GrammarError> = Grammar::parse;

const _: fn(&GrammarError) -> usize = GrammarError::line;

const _: for<'a> fn(&'a Machine, StateId) -> &'a str = Machine::name;
const _: fn(&Machine) -> &SymbolSet = Machine::sigma;
const _: fn(&Machine) -> &[Transition] = Machine::transitions;
const _: fn(&Machine) -> StateId = Machine::start;
const _: fn(&Machine, StateId) -> bool = Machine::is_accepting;
const _: fn(&Machine, Budget) -> Result<Nfa, LimitError> = Machine::to_nfa;
const _: fn(&str) -> Result<Machine, TableError> = Machine::parse_table;
const _: fn(&Machine) -> String = Machine::to_table;
const _: fn(&Machine, Budget) -> Result<Machine, LimitError> = Machine::complete;
const _: fn(&Machine, Budget) -> Result<Dfa, DfaError> = Machine::to_dfa;
const _: fn(&Machine, Budget) -> Result<Vec<Vec<StateId>>, LimitError> = Machine::epsilon_closures;
const _: fn(&Machine, Budget) -> Result<Machine, LimitError> = Machine::remove_epsilon;
const _: fn(&Machine, Linearity, Budget) -> Result<Grammar, LimitError> = Machine::to_grammar;
const _: fn(&Machine, Budget) -> Result<Kleene, ExprError> = Machine::kleene;
const _: for<'w> fn(&Machine, &'w str, Budget) -> Result<Run<'w>, LimitError> = Machine::run;
const _: fn(&Machine) -> Machine = Machine::split_labels;
const _: fn(&Machine, Budget) -> Result<Expr, ExprError> = Machine::to_expr;
const _: fn(&Machine, Budget) -> Result<Elimination, ExprError> = Machine::eliminate_states;
const _: fn(&Machine, Budget) -> Result<SubsetConstruction, LimitError> =
    Machine::subset_construction;
const _: fn(&Machine) -> Machine = Machine::remove_inaccessible;
const _: fn(&Machine) -> Machine = Machine::trim;

const _: fn(&Marking, StateId, StateId) -> Option<usize> = Marking::round;
const _: fn(&Marking, StateId, StateId) -> Option<String> = Marking::separating_suffix;
const _: fn(&Marking) -> Vec<Vec<StateId>> = Marking::blocks;
const _: fn(&Marking) -> Dfa = Marking::minimal;

const _: fn(&Mealy) -> &Machine = Mealy::machine;
const _: for<'a> fn(&'a Mealy, StateId, char) -> Option<(StateId, &'a str)> = Mealy::next;
const _: for<'a> fn(&'a Mealy, &str) -> Result<Vec<&'a str>, Stuck> = Mealy::run;
const _: fn(&Mealy, Budget) -> Result<Moore, LimitError> = Mealy::to_moore;

const _: fn(&Moore) -> Mealy = Moore::to_mealy;
const _: fn(&Moore) -> &Machine = Moore::machine;
const _: for<'a> fn(&'a Moore, StateId) -> &'a str = Moore::output;
const _: for<'a> fn(&'a Moore, &str) -> Result<Vec<&'a str>, Stuck> = Moore::run;
const _: fn(&Moore, Budget) -> Result<Moore, DfaError> = Moore::minimize;

const _: fn(&NerodeClasses) -> &Dfa = NerodeClasses::minimal;
const _: fn(&NerodeClasses) -> &[String] = NerodeClasses::shortest_members;
const _: fn(&NerodeClasses, StateId, StateId) -> Option<String> = NerodeClasses::separating_suffix;

const _: fn(&Nfa) -> &Alphabet = Nfa::alphabet;
const _: fn(&Nfa) -> StateId = Nfa::start;
const _: fn(&Nfa) -> usize = Nfa::state_count;
const _: fn(&Nfa, StateId) -> bool = Nfa::is_accepting;
const _: fn(&Nfa, Budget) -> Result<Dfa, LimitError> = Nfa::determinize;
const _: fn(&Nfa, Budget) -> Result<Machine, LimitError> = Nfa::to_machine;
const _: fn(&Nfa, &Nfa, Budget) -> Result<Nfa, LimitError> = Nfa::concat;
const _: fn(&Nfa) -> Nfa = Nfa::star;
const _: fn(&Nfa) -> Nfa = Nfa::reverse;
const _: fn(&Expr, &SymbolSet, Budget) -> Result<Nfa, LimitError> = Nfa::from_expr;

const _: fn(&Split, usize) -> String = Split::word;

const _: fn(&SubsetConstruction) -> &Machine = SubsetConstruction::source;
const _: fn(&SubsetConstruction) -> &Dfa = SubsetConstruction::dfa;
const _: fn(&SubsetConstruction) -> &[Vec<StateId>] = SubsetConstruction::subsets;
const _: fn(&SubsetConstruction, Budget) -> Result<Machine, LimitError> =
    SubsetConstruction::to_machine;

const _: fn() -> SymbolSet = SymbolSet::all;
const _: fn(char, char) -> SymbolSet = SymbolSet::range;
const _: fn(&SymbolSet) -> &[(char, char)] = SymbolSet::ranges;
const _: fn(&SymbolSet) -> Option<char> = SymbolSet::first;
const _: fn(&SymbolSet) -> Option<char> = SymbolSet::last;
const _: fn(&SymbolSet) -> usize = SymbolSet::len;
const _: fn(&SymbolSet) -> bool = SymbolSet::is_empty;
const _: fn(&SymbolSet, char) -> bool = SymbolSet::contains;
const _: fn(&SymbolSet, &SymbolSet) -> SymbolSet = SymbolSet::union;
const _: fn(&SymbolSet, &SymbolSet) -> SymbolSet = SymbolSet::intersection;
const _: fn(&SymbolSet, &SymbolSet) -> SymbolSet = SymbolSet::difference;

const _: fn(&SyntaxError) -> Range<usize> = SyntaxError::span;
const _: fn(&SyntaxError) -> &str = SyntaxError::message;
const _: fn(&SyntaxError) -> &str = SyntaxError::help;

const _: fn(&TableError) -> usize = TableError::line;
const _: fn(&TableError) -> &str = TableError::message;
const _: fn(&TableError) -> &str = TableError::help;

const _: for<'a> fn(&'a TwoWayDfa, StateId) -> &'a str = TwoWayDfa::name;
const _: fn(&TwoWayDfa, &str, Budget) -> Result<TwoWayRun, LimitError> = TwoWayDfa::run;
const _: fn(&TwoWayDfa, Budget) -> Result<Dfa, LimitError> = TwoWayDfa::to_dfa;

const _: [usize; 3] = [StateId::new(0).index(), ClassId::new(0).index(), Label::new(0).index()];
const _: Label = Label::ACCEPT;

fn with_iterators(machine: Machine, nfa: &Nfa, dfa: &Dfa, state: StateId, sigma: &SymbolSet) {
    fn both_ways<T>(_: impl DoubleEndedIterator<Item = T> + ExactSizeIterator + 'static) {}
    both_ways::<StateId>(machine.states());
    both_ways::<StateId>(nfa.states());
    both_ways::<StateId>(dfa.states());
    both_ways::<ClassId>(dfa.alphabet().classes());
    let _: Option<(Option<&[ClassId]>, StateId)> = nfa.moves(state).next();
    let _: Option<char> = sigma.iter().next();
    let _: Option<String> = dfa.words().next();
    let set = || SymbolSet::from_ranges([('a', 'b')]);
    let _: Result<Machine, MachineError> =
        Machine::new(["p"], set(), [("p", 'a', "p")], "p", ["p"]);
    let _: Result<Mealy, DfaError> = Mealy::new(["p"], set(), [("p", 'a', "x", "p")], "p");
    let _: Result<Moore, DfaError> = Moore::new([("p", "x")], set(), [("p", 'a', "p")], "p");
    let moves = [("p", 'a', "p", Direction::Right)];
    let _: Result<TwoWayDfa, DfaError> = TwoWayDfa::new(["p"], set(), moves, "p", ["p"]);
}
