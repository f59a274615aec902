//! For `is_match`: the DFA that an engine for spans has built, or else its filter, made as small as it can be.

use super::{LAZY_REVERSE_DFA, filtered};
use crate::search::choose::{Engine, Kind, Task, Unfit};
use crate::search::cost::{self, DFA_PATIENCE, LAZY_STEP};
use crate::search::dfa::recognizer::Recognizer;
use crate::search::materials::Materials;

pub static RECOGNIZER: Kind = Kind {
    name: "recognizer",
    specialty: Some(Task::Existence),
    cost: |materials, task| {
        let stride = (task == Task::Existence).then(|| table(materials))??.stride;
        // A filter that has dropped something leaves some of its matches to be confirmed.
        let filter = materials.filter.get().filter(|_| materials.forward.get().is_none());
        let doubts = filter.map(|filter| cost::doubts(&filter.loss));
        Some(
            cost::recognition(materials, stride)
                + doubts.unwrap_or(0.0) * cost::walk(materials, LAZY_STEP),
        )
    },
    build: |materials, _| {
        let table = table(materials).ok_or(Unfit::TooLarge)?;
        let data = match materials.filter.get() {
            Some(filter) if materials.forward.get().is_none() => {
                filtered::before(filter, materials.fallback(&RECOGNIZER, Task::Span)?.data)
            }
            // A backtracker is slow on the characters that this leaves.
            _ => table
                .data(&materials.scans, &materials.fallback(&LAZY_REVERSE_DFA, Task::Span)?.data),
        };
        Ok(Engine { data, patience: DFA_PATIENCE })
    },
};

fn table<'a>(materials: &'a Materials<'_>) -> Option<&'a Recognizer> {
    let Some(forward) = materials.forward.get() else {
        return materials.filter.get()?.recognizer.as_ref();
    };
    materials
        .recognizer
        .get_or_init(|| {
            Recognizer::new(forward, materials.pattern.starts_at_start, &materials.columns)
        })
        .as_ref()
}
