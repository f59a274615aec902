//! Ratios come in, and the worst of them and the mean of each kind of work are printed.

use crate::Ratio;
use std::collections::{BTreeMap, BTreeSet};

/// The most characters of a pattern that are shown.
const WIDTH: usize = 160;

pub(crate) fn print(ratios: &mut [Ratio<'_>], show: usize) {
    let mut columns: BTreeMap<String, Vec<f64>> = BTreeMap::new();
    for Ratio { work, value, .. } in ratios.iter() {
        let operation = work.split(' ').next().unwrap_or_default();
        columns.entry(operation.into()).or_default().push(*value);
    }
    ratios.sort_by(|a, b| a.value.total_cmp(&b.value));
    let mut seen = BTreeSet::new();
    let worst = Vec::from_iter(ratios.iter().filter(|ratio| seen.insert(&ratio.entry.name)));
    println!("The time of `regex` over ours, for the worst work of each pattern:");
    for Ratio { entry, work, value } in worst.iter().take(show) {
        let pattern = String::from_iter(entry.pattern.chars().take(WIDTH)).replace('\n', r"\n");
        let more = if entry.pattern.chars().count() > WIDTH { "…" } else { "" };
        println!("{value:8.3}  {work:28} {:24} {pattern}{more}", entry.name);
    }
    println!("\n{:10} {:>8} {:>8}", "", "mean", "lowest");
    for (operation, values) in columns {
        let mean = (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp();
        let lowest = values.into_iter().fold(f64::MAX, f64::min);
        println!("{operation:10} {mean:8.2} {lowest:8.3}");
    }
    let [one, half] = [1.0, 0.5].map(|bar| worst.partition_point(|ratio| ratio.value < bar));
    println!("Of {} patterns, {one} are under 1 somewhere, and {half} under 0.5.", worst.len());
}
