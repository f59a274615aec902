//! Patterns come in, and an account of what `regex!` or `regex_set!` would make of them goes out.

use crate::error::{Error, Result};
pub use automata_compiler::search::Haystack;
use automata_compiler::search::explain;
pub use automata_compiler::search::explain::{Costs, Line};
use automata_compiler::search::{Choices, Pattern, Plan};
use automata_compiler::set::{self, Set};
use automata_core::{LimitError, Warning};

pub struct Account {
    /// Named lists of parts.
    pub lists: Vec<(&'static str, Vec<Line>)>,
    pub costs: Costs,
    /// The backtracker's, if there is one.
    pub program: Option<String>,
    pub warnings: Vec<Warning>,
}

pub fn of_pattern(pattern: &str, haystack: Haystack) -> Result<Account> {
    let pattern = Pattern::parse(pattern, haystack)?;
    let plan = Plan::new(&pattern, Choices::default()).map_err(too_costly)?;
    let mut lists = explain::lists(&plan, &pattern);
    lists.push(("candidates", explain::candidates(&plan)));
    let costs = Costs::new(&plan, &pattern);
    let program = plan.listing.map(|listing| listing.to_string());
    Ok(Account { lists, costs, program, warnings: pattern.warnings })
}

/// `place` names a pattern in an error, by its number.
pub fn of_set(
    texts: &[&str],
    haystack: Haystack,
    place: impl Fn(usize) -> String,
) -> Result<Account> {
    let set = Set::new(texts, haystack).map_err(|error| match error {
        set::Error::Syntax(number, error) => Error::from(error).within(place(number)),
        set::Error::Limit(number, limit) => too_costly(limit).within(place(number)),
        set::Error::TooLarge(limit) => Error::new(limit, "split it into several sets"),
    })?;
    let warnings = set.patterns.iter().flat_map(|pattern| &pattern.warnings).cloned().collect();
    let (sieve, costs) = set::explain::explain(&set);
    Ok(Account { lists: vec![("sieve", sieve)], costs, program: None, warnings })
}

fn too_costly(limit: LimitError) -> Error {
    Error::new(limit, "use smaller counts, or split the pattern")
}
