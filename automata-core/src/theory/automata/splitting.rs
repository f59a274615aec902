//! Splitting string labels: a machine comes in, and one goes out whose moves read one symbol at
//! most, in time linear in the labels.

use super::names::Names;
use crate::machine::{Machine, Reads, Transition};

impl Machine {
    /// Turns each move on a string into a chain of moves on its symbols.
    ///
    /// The old states keep their numbers. The new ones are named `s1`, `s2`, … and numbered as in
    /// [`Self::to_nfa`].
    pub fn split_labels(&self) -> Machine {
        let mut names = Names::avoiding(&self.names);
        let mut split = Machine { transitions: Vec::new(), ..self.clone() };
        for transition in &self.transitions {
            let mut last = transition.clone();
            if let Reads::Word(word) = &transition.reads {
                for (symbol, following) in word.chars().zip(word.chars().skip(1)) {
                    let name = format!("s{}", split.names.len() - self.names.len() + 1);
                    let to = split.push_state(names.fresh(&name), false);
                    let reads = symbol.into();
                    split.transitions.push(Transition { from: last.from, reads, to });
                    (last.from, last.reads) = (to, following.into());
                }
            }
            split.transitions.push(last);
        }
        split
    }
}
