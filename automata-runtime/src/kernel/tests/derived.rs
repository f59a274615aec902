//! A pattern comes in, and inputs derived from it go out: words that take each move of its DFA, and
//! words whose runs end on either side of each counted bound and each width of vector.

use super::random;
use automata_compiler::language::{Compiler, Language, Notation, Options};
use automata_core::internals::Unit;
use automata_core::{Budget, Dfa, StateId};
use fastrand::Rng;
use regex_syntax::hir::{Hir, HirKind};
use std::vec;
use std::vec::Vec;

/// The lengths at which some kernel changes its step.
const WIDTHS: [usize; 6] = [4, 8, 16, 32, 64, 128];

fn near_a_width(rng: &mut Rng) -> usize {
    WIDTHS[rng.usize(..WIDTHS.len())] + rng.usize(..3) - 1
}

/// The minimal DFA of the whole strings that `pattern` matches, if it has at most `states` states.
pub(crate) fn minimal_dfa(pattern: &str, states: usize) -> Option<(Dfa, Unit)> {
    let language = [Language::Operand { id: 0, notation: Notation::Regex, text: pattern.into() }];
    let options = Options { budget: Budget::new(states), ..Options::default() };
    let mut compiler = Compiler::new(&language, &options).ok()?;
    Some((compiler.compile(&language[0]).ok()?, compiler.unit()))
}

/// For each move, or for `most` of them, a shortest word that takes it and goes on to acceptance if
/// it can. Classes are met at either end of one of their ranges.
pub(crate) fn every_move(dfa: &Dfa, unit: Unit, most: usize, rng: &mut Rng) -> Vec<Vec<u8>> {
    let classes = || dfa.alphabet().classes();
    let mut spell = |class| {
        let ranges = dfa.alphabet().symbols(class).ranges();
        let (first, last) = ranges[if rng.bool() { 0 } else { rng.usize(..ranges.len()) }];
        match (unit, if rng.bool() { first } else { last }) {
            (Unit::Byte, symbol) => vec![symbol as u8],
            (Unit::Char, symbol) => symbol.encode_utf8(&mut [0; 4]).as_bytes().to_vec(),
        }
    };
    let mut moves = Vec::new();
    let mut sources = vec![Vec::new(); dfa.state_count()];
    let mut targets = sources.clone();
    for from in dfa.states().filter(|&state| !dfa.is_trap(state)) {
        for class in classes() {
            let (to, symbol) = (dfa.next(from, class), spell(class));
            sources[to.index()].push((from, symbol.iter().rev().copied().collect()));
            targets[from.index()].push((to, symbol.clone()));
            moves.push((from, symbol, to));
        }
    }
    let heads = shortest_paths(&targets, vec![dfa.start()]);
    let tails = shortest_paths(&sources, dfa.states().filter(|&s| dfa.is_accepting(s)).collect());
    let word = |(from, symbol, to): (StateId, Vec<u8>, StateId)| {
        let (head, tail) = (heads[from.index()].iter(), tails[to.index()].iter());
        head.flatten().chain(&symbol).chain(tail.flatten().rev()).copied().collect()
    };
    let count = most.min(moves.len());
    rng.choose_multiple(moves, count).into_iter().map(word).collect()
}

/// The bytes along a shortest path from one of the first states in `queue` to each state.
fn shortest_paths(
    edges: &[Vec<(StateId, Vec<u8>)>],
    mut queue: Vec<StateId>,
) -> Vec<Option<Vec<u8>>> {
    let (mut paths, mut done) = (vec![None; edges.len()], 0);
    queue.iter().for_each(|root| paths[root.index()] = Some(Vec::new()));
    while let Some(&from) = queue.get(done) {
        for (to, bytes) in &edges[from.index()] {
            if paths[to.index()].is_none() {
                paths[to.index()] = paths[from.index()].as_ref().map(|p| [&p[..], bytes].concat());
                queue.push(*to);
            }
        }
        done += 1;
    }
    paths
}

/// For each repeat, words in which it runs one short of, just to, and one past each of its bounds,
/// and to about a few widths.
pub(crate) fn around_bounds(hir: &Hir, rng: &mut Rng) -> Vec<Vec<u8>> {
    let (mut words, mut pending) = (Vec::new(), vec![hir]);
    while let Some(part) = pending.pop() {
        pending.extend(part.kind().subs());
        let HirKind::Repetition(repeat) = part.kind() else { continue };
        let bounds = [repeat.min].into_iter().chain(repeat.max).map(|bound| bound as usize);
        let mut counts: Vec<_> = bounds.flat_map(|n| n.saturating_sub(1)..=n + 1).collect();
        let is_within = |&count: &usize| repeat.max.is_none_or(|max| count < max as usize);
        counts.extend((0..3).map(|_| near_a_width(rng)).filter(is_within));
        counts.sort_unstable();
        counts.dedup();
        for count in counts {
            let mut word = Vec::new();
            stretch(hir, part, count, rng, &mut word);
            words.push(word);
        }
    }
    words
}

/// Appends a member of `hir`, but for the repeat `target`, which runs `count` times.
fn stretch(hir: &Hir, target: &Hir, count: usize, rng: &mut Rng, out: &mut Vec<u8>) {
    fn holds(hir: &Hir, target: &Hir) -> bool {
        core::ptr::eq(hir, target) || hir.kind().subs().iter().any(|part| holds(part, target))
    }
    let parts = hir.kind().subs();
    if core::ptr::eq(hir, target) {
        return (0..count).for_each(|_| random::member(rng, &parts[0], 0, out));
    }
    let Some(inner) = parts.iter().find(|part| holds(part, target)) else {
        return random::member(rng, hir, 0, out);
    };
    match hir.kind() {
        HirKind::Concat(_) => parts.iter().for_each(|part| stretch(part, target, count, rng, out)),
        HirKind::Repetition(repeat) => {
            (1..repeat.min).for_each(|_| random::member(rng, inner, 0, out));
            stretch(inner, target, count, rng, out);
        }
        _ => stretch(inner, target, count, rng, out),
    }
}

/// `word` with one place cut off, dropped, replaced or added to.
pub(crate) fn spoiled(word: &[u8], rng: &mut Rng) -> Vec<u8> {
    let at = if rng.u8(..4) == 0 { word.len().saturating_sub(1) } else { rng.usize(..=word.len()) };
    let (head, tail, after) = (&word[..at], &word[at..], &word[word.len().min(at + 1)..]);
    match (rng.u8(..6), tail.first()) {
        (0, _) => head.to_vec(),
        (1, _) => [head, after].concat(),
        (2, _) => [head, random::noise(rng, false), after].concat(),
        (3, Some(byte)) => [head, &[byte.wrapping_add([1, 255][rng.usize(..2)])], after].concat(),
        (4, Some(byte)) => [head, &[byte ^ [0x20, 0x80][rng.usize(..2)]], after].concat(),
        _ => [head, random::noise(rng, false), tail].concat(),
    }
}

/// Members and near misses of all those kinds, at most `most` of each.
pub(crate) fn words(pattern: &str, most: usize, rng: &mut Rng) -> Vec<Vec<u8>> {
    let hir = random::parse(pattern);
    let mut words = around_bounds(&hir, rng);
    rng.shuffle(&mut words);
    words.truncate(most);
    for length in [0, 0, 0, near_a_width(rng), near_a_width(rng)] {
        let mut word = Vec::new();
        random::member(rng, &hir, length, &mut word);
        words.push(word);
    }
    words.extend(words.clone().iter().map(|word| spoiled(word, rng)));
    if let Some((dfa, unit)) = minimal_dfa(pattern, 600) {
        words.extend(every_move(&dfa, unit, most, rng));
    }
    words.push(Vec::new());
    words
}

/// Texts to search: each word bare or set in noise, and long rows of near misses with a word at the
/// end, which are what wears out a prefilter or a backtracker.
pub(crate) fn haystacks(words: &[Vec<u8>], rng: &mut Rng) -> Vec<Vec<u8>> {
    let any = |rng: &mut Rng| &words[rng.usize(..words.len())];
    let margin = |rng: &mut Rng| match rng.u8(..8) {
        0..3 => Vec::new(),
        3 | 4 => random::noise(rng, false).to_vec(),
        5 => any(rng).clone(),
        _ => random::noise(rng, false).iter().copied().cycle().take(near_a_width(rng)).collect(),
    };
    let mut texts: Vec<_> =
        words.iter().map(|word| [&margin(rng)[..], word, &margin(rng)].concat()).collect();
    for (length, kinds) in [(300, 1), (300, 8), (1500, 2)] {
        let misses: Vec<_> = (0..kinds).map(|_| spoiled(&any(rng)[..], rng)).collect();
        let mut text: Vec<_> = misses.concat().into_iter().cycle().take(length).collect();
        text.extend(random::noise(rng, true).iter().chain(any(rng)));
        texts.push(text);
    }
    texts
}
