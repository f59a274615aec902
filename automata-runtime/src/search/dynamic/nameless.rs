//! Static descriptions of a few groups without names. A `Captures` that points at one needs no share in its
//! pattern. Counting that reference is a large part of a short search, above all where threads share the pattern.

use crate::kernel::Scratch;
use crate::kernel::search::engine::{Goal, Search, Span, engines};
use crate::search::program::Groups;
use crate::search::slots::FEW;

/// In the place of the engine. So few groups are all kept, and never searched for again.
struct Unasked;

impl Search for Unasked {
    fn find(&self, _: &[u8], _: usize, _: Goal, _: &mut Scratch) -> Option<Span> {
        None
    }
}

engines!(Unasked);

/// By the number of groups after the zeroth, and then by the number in every match, or 0 if that varies.
static NAMELESS: [[Groups<'_>; FEW + 2]; FEW + 1] = {
    const BLANK: Groups<'_> = Groups {
        engine: &Unasked,
        careful: None,
        names: &[None; 1 + FEW],
        static_groups: None,
        may_lie_outside: false,
    };
    let (mut table, mut cell) = ([const { [BLANK; FEW + 2] }; FEW + 1], 0);
    while cell < (FEW + 1) * (FEW + 2) {
        let (inner, in_every_match) = (cell / (FEW + 2), cell % (FEW + 2));
        let groups = &mut table[inner][in_every_match];
        groups.names = BLANK.names.split_at(1 + inner).0;
        groups.static_groups = if in_every_match > 0 { Some(in_every_match) } else { None };
        cell += 1;
    }
    table
};

/// One that a `Captures` cannot tell from `groups`, if there is one.
#[inline(always)]
pub(in crate::search) fn nameless(groups: &Groups<'_>) -> Option<&'static Groups<'static>> {
    let like = NAMELESS.get(groups.names.len() - 1)?.get(groups.static_groups.unwrap_or(0))?;
    groups.names.iter().all(Option::is_none).then_some(like)
}
