//! Spans and groups, through the engine and the scan that the case forces.

use crate::case::Case;
use crate::load;
use automata::__private::{Capturer, Goal, Span};
use automata_compiler::search::{Choices, Haystack, Pattern, Plan};

/// What a capturer leaves in the slots of a group that took no part.
const UNSET: usize = usize::MAX;

type Groups = Vec<Option<Span>>;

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
    Some(if haystack == Haystack::Str {
        let text = str::from_utf8(&case.text).ok()?;
        ask!(regex::Regex, text, (0..=case.cut).rfind(|&at| text.is_char_boundary(at))?)
    } else {
        ask!(regex::bytes::Regex, &case.text, case.cut)
    })
}

fn groups(capturer: &dyn Capturer, text: &[u8], span: Span, count: usize) -> Option<Groups> {
    let mut slots = vec![[0; 2]; count - 1];
    let end = capturer.capture(text, span, slots.as_flattened_mut())?;
    let inner = slots.iter().map(|&[start, end]| (end != UNSET).then_some((start, end)));
    Some(std::iter::once(Some((span.0, end))).chain(inner).collect())
}

pub(crate) fn check(case: &Case, haystack: Haystack, choices: Choices) {
    let Some(expected) = expected(case, haystack) else { return };
    let pattern = Pattern::parse(&case.pattern, haystack).expect("the regex crate takes it");
    let plan = Plan::new(&pattern, choices).expect("a small pattern always has a plan");
    load::with_search(&plan, |engine, capturer| {
        for (from, expected) in &expected {
            let (text, context) = (&*case.text, (case, from));
            let span = expected.as_ref().and_then(|groups| groups[0]);
            assert_eq!(engine.find(text, *from, Goal::Span), span, "{context:?}");
            let any = engine.find(text, *from, Goal::AnyEnd);
            assert_eq!(any.is_some(), span.is_some(), "{context:?}");

            if let Some((capturer, span)) = capturer.zip(span) {
                let found = groups(capturer, text, span, pattern.groups.len());
                assert_eq!(&found, expected, "{context:?}");
            }
        }
    });
}
