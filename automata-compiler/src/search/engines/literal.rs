//! The search for one string.

use crate::search::choose::{Engine, Kind, Unfit};
use crate::search::materials::Materials;
use crate::tokens::data::data;
use crate::tokens::part::Account;

pub static LITERAL: Kind = Kind {
    name: "literal",
    specialty: None,
    cost: |materials, _| string(materials).map(|_| 0.0),
    build: |materials, _| {
        let bytes = string(materials).ok_or(Unfit::TooLarge)?;
        let account = Account::new(
            LITERAL.name,
            format_args!("the pattern is one string of {} bytes", bytes.len()),
        );
        Ok(Engine {
            data: data!(Literal { bytes, prefilters: &materials.scans }).explained(account),
            patience: 0,
        })
    },
};

fn string(materials: &Materials<'_>) -> Option<Vec<u8>> {
    materials.procedure.as_ref().filter(|_| !materials.prefilters.is_empty())?.as_literal()
}
