//! What the plans of `dfa!` are loaded as. Only the tests and the fuzzer do that.

use super::{Load, Loader, objects, structs};
use crate::kernel::*;

objects! {
    dyn Advance:
        Once, Many, ScanThrough, Maybe<&dyn Advance>, Then<&dyn Advance, &dyn Advance>,
        Either<&dyn Advance, &dyn Advance>, LocalStar<&dyn Advance, &dyn Advance, &dyn Advance>;
    dyn Kernel:
        Chars<1>, Chars<2>, Chars<4>, Shift, Table, Pairs,
        Speculative<Table>, Speculative<Pairs>, Speculative<Large>,
        Accelerated<&dyn Kernel>, Definite<&dyn Kernel>,
        Ascii<&dyn Kernel, 1>, Ascii<&dyn Kernel, 2>,
        Stride<Shift, &dyn Kernel, 1>, Stride<Shuffles, &dyn Kernel, 1>, Stride<Table, &dyn Kernel, 1>,
        Stride<Shift, &dyn Kernel, 2>, Stride<Shuffles, &dyn Kernel, 2>, Stride<Table, &dyn Kernel, 2>;
}

structs! {
    CompactDfa['a] { classes, table, states, start, accepting }
    Chars['a, SIZE] where [const SIZE: usize] = SIZE => { 0 }
    Shift['a] { 0 }
    Shuffles['a] { 0 }
    Table['a] { columns, cells }
    Pairs['a] { groups, table }
    Large['a] { 0 }
    Speculative['a, K] where [K: Load<'a>] { likely, rest }
    Accelerated['a, K] where [K: Load<'a>] { loops, rest }
    Definite['a, K] where [K: Load<'a>] { harmless, memory, rest }
    Ascii['a, K, SIZE] where [K: Load<'a>, const SIZE: usize] { chars, escape, rest }
    Stride['a, P, K, BITS] where [P: Load<'a>, K: Load<'a>, const BITS: usize] { nibbles, planes, states, packed, rest }

    Shape['a] { nibbles, positions, uniform_from, shortest, longest, lengths, has_wide_members }
    Parabix['a, E] where [E: Load<'a>] { bytes, nibbles, sets, has_wide_members, expression }
    Once[] { 0 }
    Many[] { 0 }
    ScanThrough[] { 0 }
    Maybe[A] where [A: Load<'a>] { 0 }
    Then[A, B] where [A: Load<'a>, B: Load<'a>] { 0, 1 }
    Either[A, B] where [A: Load<'a>, B: Load<'a>] { 0, 1 }
    LocalStar[F, P, L] where [F: Load<'a>, P: Load<'a>, L: Load<'a>] { first, pairs, last }
}
