//! An NFA as a table. The compiler writes it, and the Pike VM and the subset construction read it.

/// The nodes of an NFA.
#[derive(Clone, Copy)]
pub struct Nodes<'a> {
    /// Each is two `u32`: an operation in the top four bits over its operand, and the next node.
    pub table: &'a [u8],
    /// Bit sets: of columns, or for an assertion of pairs of kinds.
    pub sets: &'a [u8],
    /// The first node.
    pub start: usize,
}

/// Declares the operations, each with its number in a table.
macro_rules! operations {
    ($($(#[$doc:meta])* $number:literal $name:ident)*) => {
        /// What a node does. A set is given as its offset.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Operation {
            Fail,
            $($(#[$doc])* $name(usize),)*
        }

        impl Operation {
            /// The node that does this and goes on to `next`, as it lies in a table.
            pub fn encode(self, next: usize) -> [u8; 8] {
                let word = match self {
                    Self::Fail => 0,
                    $(Self::$name(operand) => $number << 28 | operand as u64,)*
                };
                (word | (next as u64) << 32).to_le_bytes()
            }

            #[inline(always)]
            fn decode(word: u32) -> Self {
                let operand = (word & 0x0FFF_FFFF) as usize;
                match word >> 28 {
                    $($number => Self::$name(operand),)*
                    _ => Self::Fail,
                }
            }
        }
    };
}

operations! {
    /// The pattern with this number has matched.
    1 Match
    2 ReadClass
    3 ReadSet
    /// Goes on to the next node, and then tries this one.
    4 Fork
    /// Goes on if the kinds around the position are in the set.
    5 Assert
    6 Save
    /// Goes on if the look-around with this number holds.
    7 Around
    /// Goes on if the column after the position is in the set.
    8 PeekAhead
    /// Goes on if the column before the position is in the set.
    9 PeekBehind
}

impl Nodes<'_> {
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.table.len() / 8
    }

    /// What `node` does, and the next node.
    #[inline(always)]
    pub fn get(&self, node: usize) -> (Operation, usize) {
        let bits = u64::from_le_bytes(self.table.as_chunks().0[node]);
        (Operation::decode(bits as u32), (bits >> 32) as usize)
    }

    #[inline(always)]
    pub fn contains(&self, set: usize, member: usize) -> bool {
        self.sets[set + member / 8] >> (member % 8) & 1 != 0
    }
}

/// The bytes in each set of an NFA with `width` columns.
pub fn set_bytes(width: usize) -> usize {
    width.div_ceil(8).max(8)
}
