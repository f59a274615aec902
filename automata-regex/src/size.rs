//! The bytes that the `regex` crate would charge to its size limit, reckoned without building anything.
//!
//! It builds Thompson's NFA over bytes in each direction, and holds each to the limit. A class is larger in reverse,
//! and only the forward one has groups, so this counts both that way.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Repetition};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

const STATE: usize = 32;
const BRANCH: usize = 4;
const RANGE: usize = 8;
const CHOICE: usize = STATE + 2 * BRANCH;

pub(crate) fn of_patterns(trees: &[Hir]) -> usize {
    match trees {
        // Plain words are searched for without an NFA.
        [tree] if tree.properties().is_alternation_literal() => 0,
        _ => sum(trees.iter().map(|tree| of(tree).saturating_add(STATE + BRANCH))),
    }
}

fn sum(sizes: impl Iterator<Item = usize>) -> usize {
    sizes.fold(0, usize::saturating_add)
}

fn of(tree: &Hir) -> usize {
    match tree.kind() {
        HirKind::Empty | HirKind::Look(_) => STATE,
        HirKind::Literal(bytes) => STATE * bytes.0.len(),
        HirKind::Class(Class::Unicode(class)) if !class.is_ascii() => of_class(class),
        HirKind::Class(Class::Unicode(class)) => 2 * STATE + RANGE * class.ranges().len(),
        HirKind::Class(Class::Bytes(class)) => 2 * STATE + RANGE * class.ranges().len(),
        HirKind::Capture(group) => of(&group.sub).saturating_add(2 * STATE),
        HirKind::Concat(parts) => sum(parts.iter().map(of)),
        HirKind::Alternation(branches) => {
            match branches.iter().map(literal).collect::<Option<Vec<_>>>() {
                Some(mut words) => {
                    words.sort_unstable();
                    let inner = (trie_nodes(&words) + 1).saturating_sub(words.len());
                    STATE + (2 * STATE + BRANCH) * inner + RANGE * words.len()
                }
                None => {
                    sum(branches.iter().map(of)).saturating_add(2 * STATE + BRANCH * branches.len())
                }
            }
        }
        HirKind::Repetition(Repetition { min, max, sub, .. }) => {
            let (copies, choices) = match max {
                Some(max) => (*max, max - min),
                None => (*min.max(&1), 1),
            };
            let bodies = of(sub).saturating_mul(copies as usize);
            let exit = if max.is_some() && choices > 0 { STATE } else { 0 };
            sum([bodies, CHOICE.saturating_mul(choices as usize), exit].into_iter())
        }
    }
}

fn of_class(class: &ClassUnicode) -> usize {
    let sequences = Vec::from_iter(
        class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())),
    );
    let words: Vec<&[Utf8Range]> = sequences.iter().map(|sequence| sequence.as_slice()).collect();
    STATE * (2 + trie_nodes(&words)) + BRANCH * words.len()
}

fn literal(tree: &Hir) -> Option<&[u8]> {
    if let HirKind::Literal(bytes) = tree.kind() { Some(&bytes.0) } else { None }
}

/// The words must be in order.
fn trie_nodes<T: PartialEq>(words: &[&[T]]) -> usize {
    let shared = |pair: &[&[T]]| pair[0].iter().zip(pair[1]).take_while(|(a, b)| a == b).count();
    sum(words.iter().map(|word| word.len())) - sum(words.windows(2).map(shared))
}
