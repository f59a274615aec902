//! Sorting by way of numbers. The standard sort makes some 6 KiB of code for each type and order that it is used
//! with, which every build would compile, and every program that makes patterns as it runs would carry.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// It is fastest on numbers that come in a few rising runs.
#[inline(never)]
pub fn sort(numbers: &mut [u32]) {
    numbers.sort();
}

#[inline(never)]
pub fn sort_wide(numbers: &mut [u64]) {
    numbers.sort_unstable();
}

/// Items with equal keys stay in their order. Floats that are not negative rank as their bits do.
pub fn sort_by_key<T>(items: &mut [T], key: impl Fn(&T) -> u32) {
    let swaps = swaps(items.len(), &|place| key(&items[place]));
    for (place, other) in swaps.into_iter().enumerate() {
        items.swap(place, other as usize);
    }
}

/// The same for any order.
pub fn sort_by<T>(items: &mut [T], order: impl Fn(&T, &T) -> Ordering) {
    let swaps = swaps_by(items.len(), &|a, b| order(&items[a], &items[b]));
    for (place, other) in swaps.into_iter().enumerate() {
        items.swap(place, other as usize);
    }
}

/// The distinct items, in rising order.
pub fn distinct<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    sort_by(&mut items, T::cmp);
    items.dedup();
    items
}

fn swaps_by(count: usize, order: &dyn Fn(usize, usize) -> Ordering) -> Vec<u64> {
    let mut sources = Vec::from_iter(0..count as u64);
    sources.sort_unstable_by(|&a, &b| order(a as usize, b as usize).then(a.cmp(&b)));
    into_swaps(sources)
}

/// For each place in turn, the one to swap it with.
#[inline(never)]
fn swaps(count: usize, key: &dyn Fn(usize) -> u32) -> Vec<u64> {
    if count < 2 {
        return Vec::new();
    }
    let mut order = Vec::with_capacity(count);
    for place in 0..count {
        order.push(u64::from(key(place)) << 32 | place as u64);
    }
    sort_wide(&mut order);
    into_swaps(order)
}

/// The low half of each number is the place that an item comes from.
fn into_swaps(mut order: Vec<u64>) -> Vec<u64> {
    for place in 0..order.len() {
        // An item from an earlier place has been swapped away from it by now.
        let mut source = order[place] as u32 as usize;
        while source < place {
            source = order[source] as usize;
        }
        order[place] = source as u64;
    }
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_short_list_is_sorted_as_the_standard_sort_does_it() {
        for length in 0..=6 {
            for keys in 0..6u32.pow(length) {
                let mut ours = Vec::from_iter((0..length).map(|at| (keys / 6u32.pow(at) % 6, at)));
                let mut expected = ours.clone();
                expected.sort_by_key(|item| item.0);
                let mut by_order = ours.clone();
                sort_by_key(&mut ours, |item| item.0);
                sort_by(&mut by_order, |a, b| a.0.cmp(&b.0));
                assert_eq!((&ours, &by_order), (&expected, &expected));
            }
        }
    }
}
