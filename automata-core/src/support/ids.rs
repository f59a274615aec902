//! The small numbers that automata are made of, each with a type of its own.

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The one at this position, counting from zero.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// Its position, counting from zero.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A state of one automaton.
    StateId
}
id! {
    /// A class of one [`Alphabet`](crate::Alphabet).
    ClassId
}
id! {
    /// What an accepting state answers. Minimization keeps states with different labels apart.
    Label
}

impl Label {
    /// The label of a plain yes.
    pub const ACCEPT: Label = Label(0);
}
