//! Patterns with their clauses come in, and the scan for all their literals goes out.

use super::aho_corasick::AhoCorasick;
use super::lists;
use super::literals::{Clause, Literal, chance, rate};
use crate::tables::bytes::{ByteSet, Rectangle, nibbles};
use crate::tokens::data::{Data, data};
use crate::tokens::part::{Account, Storage};
use automata_common::sorting::{distinct, sort_by_key};
use std::collections::BTreeMap;

/// The clauses that the runtime checks for each pattern.
const CLAUSES: usize = 3;
/// Literals are cut to the first of these lengths at which their automaton fits.
const LENGTHS: [usize; 6] = [12, 8, 5, 3, 2, 1];
/// The most fingerprints that nibble masks still tell apart, and the bytes in one.
const MAX_FINGERPRINTS: usize = 40;
const DEPTH: usize = 3;

#[derive(Clone, Debug)]
pub struct Filter {
    pub has_masks: bool,
    pub data: Data,
}

/// Of clauses, the rarest first, those that texts fail often enough to pay for their scan.
pub(super) fn selective(clauses: Vec<Clause>) -> Vec<Clause> {
    let limits = [0.015].into_iter().chain([0.0002; CLAUSES - 1]);
    clauses
        .into_iter()
        .zip(limits)
        .filter(|(own, limit)| rate(own) < *limit)
        .map(|kept| kept.0)
        .collect()
}

impl Filter {
    /// Every pattern has at least one clause, and its rarest first.
    pub(super) fn new(patterns: &[(usize, Vec<Clause>)]) -> Option<Self> {
        LENGTHS.into_iter().find_map(|length| Self::cut_to(length, patterns))
    }

    fn cut_to(length: usize, patterns: &[(usize, Vec<Clause>)]) -> Option<Self> {
        // Among few patterns, further clauses would cost more in the scan than they save after it.
        let wanted = if patterns.len() <= MAX_FINGERPRINTS / 2 { 1 } else { CLAUSES };
        let mut numbers = BTreeMap::<Clause, u32>::new();
        let mut number = |clause: &Clause| {
            let cut = distinct(clause.iter().map(|whole| rarest_part(whole, length)).collect());
            let fresh = numbers.len() as u32;
            *numbers.entry(cut).or_insert(fresh)
        };
        let needs: Vec<Vec<u32>> = patterns
            .iter()
            .map(|own| own.1.iter().take(wanted).map(&mut number).collect())
            .collect();

        // A clause that many patterns share is likely to hold, so each waits on its least shared.
        let mut sharers = vec![0; numbers.len()];
        needs.iter().flatten().for_each(|&clause| sharers[clause as usize] += 1);
        let mut waiting = vec![Vec::new(); numbers.len()];
        for (&(pattern, _), mut own) in patterns.iter().zip(needs) {
            sort_by_key(&mut own, |&clause| sharers[clause as usize]);
            own.resize(CLAUSES, own[0]);
            waiting[own[0] as usize].extend([pattern as u32, own[1], own[2]]);
        }

        let mut literals = Vec::new();
        for (clause, &number) in &numbers {
            literals.extend(clause.iter().map(|literal| (&literal[..], number)));
        }
        let (automaton, masks) = (AhoCorasick::new(&literals)?, nibble_masks(&literals));
        let (states, has_masks) = (automaton.states(), masks.is_some());
        let why = format!(
            "{} literals in {states} states; {} patterns are tried only if the text has theirs",
            literals.len(),
            patterns.len()
        );
        let account = Account {
            states,
            ..Account::new(if has_masks { "nibble masks" } else { "Aho-Corasick" }, why)
        };
        let patterns = lists(waiting.iter().map(Vec::as_slice));
        let scan =
            data!(Literals { automaton: automaton.data(masks), clauses: numbers.len(), patterns });
        Some(Self { has_masks, data: scan.part(Storage::Inline, Some(account)) })
    }
}

fn rarest_part(literal: &[u8], length: usize) -> Literal {
    literal.windows(length).min_by_key(|part| chance(part).to_bits()).unwrap_or(literal).to_vec()
}

/// A vector scan for the first bytes of the literals, in eight buckets, if they are few.
fn nibble_masks(literals: &[(&[u8], u32)]) -> Option<Data> {
    let prints = distinct(literals.iter().map(|(all, _)| &all[..all.len().min(DEPTH)]).collect());
    if prints.len() > MAX_FINGERPRINTS {
        return None;
    }
    let masks = (0..DEPTH).map(|offset| {
        let mut buckets = [Rectangle::default(); 8];
        for (rank, print) in prints.iter().enumerate() {
            let cases = |&byte: &u8| ByteSet::one(byte) | ByteSet::one(byte.to_ascii_uppercase());
            let bucket = &mut buckets[rank * 8 / prints.len()];
            *bucket = bucket.join(print.get(offset).map_or(!ByteSet::default(), cases).bounds());
        }
        nibbles(&buckets)
    });
    let (offsets, nibbles) = (Data::array(0..DEPTH), Data::array(masks));
    Some(data!(Buckets { offsets, nibbles, shortest: DEPTH }).reference())
}
