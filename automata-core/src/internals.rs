//! All that the other crates of `automata` see of this crate's insides. It is no part of the
//! public interface, and changes without notice.

pub use crate::dfa::product::Operation;
pub use crate::dfa::{Grid, hopcroft};
pub use crate::machine::table::lists_moves;
pub use crate::nfa::look_around::marked_dfa;
pub use crate::nfa::thompson::{Groups, alphabet_of, construct, construct_regex};
pub use crate::nfa::whole_word::whole_word_nfa;
pub use crate::nfa::{Move, SetId, Step};
pub use crate::support::budget::{MAX_NESTING, Meter};
pub use crate::support::interner::Interner;
pub use crate::symbols::look::{self, Look, LookSet, Neighbour};
pub use crate::symbols::trie::{SharedTable, Steps, Trie, push_step};
pub use crate::symbols::unicode::perl_classes;
pub use crate::symbols::unit::Unit;
pub use crate::syntax::atomic::preferred;
pub use crate::syntax::error::Excess;
pub use crate::syntax::expr::{Around, Node, Repeat, Side};
pub use crate::syntax::flags::Flags;
pub use crate::syntax::regex;
pub use crate::syntax::utf8::encode;

/// The private parts of public types, as traits to import all at once.
pub mod access {
    use super::{Excess, Grid, Meter, Move, Node, Operation, SetId};
    use crate::symbols::alphabet::Span;
    use crate::*;
    use std::ops::Range;

    type Built<T> = Result<T, LimitError>;

    macro_rules! expose {
        ($($name:ident for $type:ty { $(fn $method:ident $inputs:tt -> $output:ty $body:block)* })*) => {$(
            pub trait $name: Sized {
                $(fn $method $inputs -> $output;)*
            }
            impl $name for $type {
                $(#[inline(always)] fn $method $inputs -> $output $body)*
            }
        )*};
    }

    expose! {
        InBudget for Budget {
            fn meter(self) -> Meter { self.meter() }
            fn attempt(states: usize, steps: usize) -> Meter { Self::attempt(states, steps) }
        }
        InStateId for StateId { fn number(self) -> u32 { self.0 } }
        InClassId for ClassId { fn number(self) -> u32 { self.0 } }
        InLabel for Label { fn number(self) -> u32 { self.0 } }
        InSyntaxError for SyntaxError {
            fn excess(&self) -> Option<Excess> { self.excess }
            fn check_length(text: &str) -> Result<(), Self> { Self::check_length(text) }
            fn at(text: &str, span: Range<usize>, message: &str, help: &str) -> Self {
                Self::new(text, span, message, help)
            }
        }
        InExpr for Expr { fn into_node(self) -> Node { self.0 } }
        InAlphabet for Alphabet {
            fn separating(sigma: &SymbolSet, sets: &[&SymbolSet], meter: &mut Meter) -> Built<Self> {
                Self::separating(sigma, sets, meter)
            }
            fn joint(&self, other: &Self, meter: &mut Meter) -> Built<Self> { self.joint(other, meter) }
            fn classes_in(&self, set: &SymbolSet) -> Vec<ClassId> { self.classes_in(set) }
            fn spans(&self) -> &[Span] { self.spans() }
        }
        InMachine for Machine {
            fn nfa_over(&self, sigma: &SymbolSet, meter: &mut Meter) -> Built<Nfa> { self.nfa_over(sigma, meter) }
        }
        InNfa for Nfa {
            fn moves_of(&self, state: StateId) -> &[Move] { self.moves_of(state) }
            fn move_count(&self) -> usize { self.moves.len() }
            fn labels(&self) -> &[Option<Label>] { &self.labels }
            fn sets(&self) -> &[Vec<ClassId>] { &self.sets }
            fn classes(&self, set: SetId) -> &[ClassId] { self.classes(set) }
            fn subset_construction(&self, meter: &mut Meter) -> Built<Dfa> { self.subset_construction(meter) }
        }
        InDfa for Dfa {
            fn from_parts(alphabet: Alphabet, start: StateId, grid: Grid) -> Self { Self { alphabet, start, grid } }
            fn grid(&self) -> &Grid { &self.grid }
            fn grid_mut(&mut self) -> &mut Grid { &mut self.grid }
            fn minimize_within(&self, meter: &mut Meter) -> Built<Self> { self.minimize_within(meter) }
            fn encode_utf8(&self, meter: &mut Meter) -> Built<Self> { self.encode_utf8(meter) }
            fn over(&self, alphabet: &Alphabet, meter: &mut Meter) -> Built<Self> { self.over(alphabet, meter) }
            fn combine(&self, other: &Self, operation: Operation, meter: &mut Meter) -> Built<Self> {
                self.combine(other, operation, meter)
            }
        }
    }
}
