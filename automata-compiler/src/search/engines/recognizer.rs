//! For `is_match`: the DFA that an engine for spans has built, or else its filter, made as small as it can be.

use super::filtered;
use crate::search::choose::{Engine, Kind, Task, Unfit};
use crate::search::cost::{self, DFA_PATIENCE, HALF_STEP, STEP};
use crate::search::dfa::recognizer::Recognizer;
use crate::search::materials::Materials;

pub static RECOGNIZER: Kind = Kind {
    name: "recognizer",
    specialty: Some(Task::Existence),
    cost: |materials, task| {
        let stride = (task == Task::Existence).then(|| table(materials))??.stride;
        Some(cost::walk(materials, if stride == 2 { HALF_STEP } else { 0.8 * STEP }))
    },
    build: |materials, _| {
        let (table, spans) = (
            table(materials).ok_or(Unfit::TooLarge)?,
            materials.fallback(&RECOGNIZER, Task::Span)?,
        );
        let data = match materials.filter.get() {
            Some(filter) if materials.forward.get().is_none() => {
                filtered::before(filter, spans.data)
            }
            _ => table.data(&materials.scans, &spans.data),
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
