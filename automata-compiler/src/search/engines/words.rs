//! The search for a long list of words. No other engine is built for one.

use crate::search::choose::{Engine, Kind, Task, Unfit};

pub static WORDS: Kind = Kind {
    name: "word list",
    specialty: Some(Task::Groups),
    cost: |materials, _| materials.words.as_ref().map(|_| 0.0),
    build: |materials, _| {
        Ok(Engine { data: materials.words.clone().ok_or(Unfit::TooLarge)?, patience: 0 })
    },
};
