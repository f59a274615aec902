//! Spans and groups, through the engine and the scan that the case forces.

use crate::case::Case;
use crate::searcher::{Groups, Searcher};
use automata_compiler::search::{Choices, Haystack, Pattern, Plan};

/// The groups of the first match from each start, or `None` if the `regex` crate refuses.
fn expected(case: &Case, haystack: Haystack) -> Option<[(usize, Option<Groups>); 2]> {
    macro_rules! ask {
        ($regex:ty, $text:expr, $cut:expr) => {{
            let oracle = <$regex>::new(&case.pattern).ok()?;
            let mut found = oracle.capture_locations();
            [0, $cut].map(|from| {
                let is_found = oracle.captures_read_at(&mut found, $text, from).is_some();
                (from, is_found.then(|| (0..found.len()).map(|group| found.get(group)).collect()))
            })
        }};
    }
    if case.is_perl {
        return crate::perl::expected(case);
    }
    Some(if haystack == Haystack::Str {
        let text = str::from_utf8(&case.text).ok()?;
        ask!(regex::Regex, text, (0..=case.cut).rfind(|&at| text.is_char_boundary(at))?)
    } else {
        ask!(regex::bytes::Regex, &case.text, case.cut)
    })
}

pub(crate) fn check(case: &Case, haystack: Haystack, choices: Choices) {
    let Some(expected) = expected(case, haystack) else { return };
    let pattern = Pattern::parse(&case.pattern, haystack).expect("the regex crate takes it");
    let plan = Plan::new(&pattern, choices).expect("a small pattern always has a plan");
    Searcher::with(&plan, &pattern, |searcher| {
        for (from, expected) in &expected {
            let found = searcher.search(&case.text, *from);
            assert_eq!(&found, expected, "{case:?} from {from}");
        }
        // Lone searches may be quadratic.
        let text = if case.text.len() < 400 { &case.text[..] } else { &[] };
        searcher.check_care(text, haystack == Haystack::Str, case);
    });
}
