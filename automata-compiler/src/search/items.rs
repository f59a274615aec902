//! A plan comes in, and the values of the runtime's types that carry it out go out, each with the
//! name that it has in an expansion. `RECOGNIZER`, `FINDER` and `GROUPS` are the engines that searches start with.

use super::automaton::{Automaton, Capturer, Filter};
use super::backtrack::{Bytecode, Form, Program};
use super::columns::Reader;
use super::dfa::recognizer::Recognizer;
use super::dfa::rows::{Forward, Reverse, Rows};
use super::dfa::tagged::Tagged;
use super::nfa::look_around::{LookAround, Method};
use super::nfa::nodes::Nodes;
use super::nfa::pike::Pike;
use super::pattern::{Haystack, Pattern};
use super::plan::{DFA_PATIENCE, First, Patience, Plan, is_likely_to_win};
use super::prefilter::scan::{Rare, Scan};
use super::prefilter::{HeadPart, Prefilter};
use crate::tokens::data::{Data, data};
use automata_core::internals::Unit;

pub type Items = Vec<(&'static str, Data)>;

const READER: Data = Data::Item("READER");
const CONTEXT: Data = Data::Item("CONTEXT");
const PREFILTERS: Data = Data::Item("PREFILTERS");

fn reference(name: &'static str) -> Data {
    Data::Item(name).reference()
}

/// A program that is code is the one thing missing, under the name `ATTEMPT`.
pub fn items(plan: &Plan, pattern: &Pattern) -> Items {
    let context = plan.context.reader.as_ref().map_or(READER, Data::from);
    let mut items = vec![
        ("READER", Data::from(&plan.reader)),
        ("CONTEXT", data!(Context { reader: context, kinds: plan.context.kinds.clone() })),
        ("PREFILTERS", Data::array(&plan.prefilters).reference()),
    ];
    let literal = plan.literal().map(|bytes| data!(Literal { bytes, prefilters: PREFILTERS }));
    if let Some(finder) = literal.or_else(|| Some(plan.words.as_ref()?.data(PREFILTERS))) {
        let finder = finder.reference();
        let [recognizer, groups] =
            ["RECOGNIZER", "GROUPS"].map(|name| (name, Data::Item("FINDER")));
        return vec![items.swap_remove(2), ("FINDER", finder), recognizer, groups];
    }
    if let Some(Program { sets, stride, .. }) = &plan.program {
        let classes = Data::Field("READER", "classes");
        items.push((
            "SETS",
            data!(Sets { records: sets.clone(), stride: *stride, classes, context: CONTEXT }),
        ));
        if let Some(Form::Bytecode(Bytecode { ops, data })) = plan.form.clone() {
            items.push(("ATTEMPT", data!(Interpreter { ops, data, sets: reference("SETS") })));
        }
    }
    if let Some(plan) = &plan.automaton {
        let automaton = automaton(plan, &mut items);
        items.push(("AUTOMATON", automaton));
    }
    if let Some(filter) = &plan.filter {
        let dfa = automaton(&filter.dfa, &mut items);
        let first = match &filter.recognizer {
            Some(pairs) if !pairs.is_partial => recognizer(pairs, None),
            Some(pairs) => {
                items.push(("WIDE_FILTER", dfa));
                recognizer(pairs, Some(reference("WIDE_FILTER")))
            }
            None => dfa,
        };
        items.push(("FILTER", first));
    }
    let behind = |name| plan.automaton.as_ref().map(|_| reference(name));
    items.push(("FINDER", first_engine(plan.spans, behind("AUTOMATON"), plan, pattern)));
    let first = match (&plan.recognizer, &plan.filter) {
        (Some(pairs), _) => {
            recognizer(pairs, pairs.is_partial.then_some(Data::Item("FINDER"))).reference()
        }
        (_, Some(filter)) if plan.filters_first => {
            filtered(filter, backtracker_before(plan.spans, behind("AUTOMATON"), plan, pattern))
        }
        _ => Data::Item("FINDER"),
    };
    items.push(("RECOGNIZER", first));
    if pattern.groups.len() == 1 {
        items.push(("GROUPS", Data::Item("FINDER")));
        return items;
    }
    items.extend(plan.capturer.as_ref().map(|capturer| match capturer {
        Capturer::Tagged(tagged) => ("CAPTURER", tagged.into()),
        Capturer::Pike(nfa) => ("CAPTURER", pike(nfa, Data::Array(Vec::new()).reference())),
    }));
    items.extend(behind("AUTOMATON").map(|finder| {
        let program = plan.program.as_ref().map(|_| reference("ATTEMPT"));
        let capturer = plan.capturer.as_ref().map(|_| reference("CAPTURER"));
        (
            "TWO_PASS",
            data!(TwoPass {
                finder,
                program,
                patience: patience(plan.capturer_patience),
                capturer
            }),
        )
    }));
    items.push(("GROUPS", first_engine(plan.groups, behind("TWO_PASS"), plan, pattern)));
    items
}

fn patience(patience: Patience) -> Data {
    patience.map_or(Data::Shared("UNBOUNDED"), Data::Number)
}

/// With a filter, a backtracker has little patience until the filter has passed the text.
fn first_engine(first: First, fallback: Option<Data>, plan: &Plan, pattern: &Pattern) -> Data {
    let engine = backtracker_before(first, fallback, plan, pattern);
    let Some(filter) = &plan.filter else { return engine };
    let is_hasty = first != First::Automaton
        && plan.program.as_ref().is_some_and(|program| is_likely_to_win(program, pattern));
    let first = if is_hasty { First::Backtracker(Some(DFA_PATIENCE)) } else { First::Automaton };
    backtracker_before(first, Some(filtered(filter, engine)), plan, pattern)
}

fn filtered(filter: &Filter, engine: Data) -> Data {
    let exact_within = filter.exact_within.map_or(Data::Shared("UNBOUNDED"), Data::Number);
    let Filter { counted, too_long, .. } = *filter;
    data!(Filtered { filter: reference("FILTER"), exact_within, counted, too_long, engine })
        .reference()
}

fn recognizer(plan: &Recognizer, fallback: Option<Data>) -> Data {
    let Recognizer { stride, classes, edge, width, cells, states, starts, idle_end, loops, .. } =
        plan.clone();
    let prefilters = PREFILTERS;
    data!(Recognizer[stride] { prefilters, classes, edge, width, cells, states, starts, idle_end, loops, fallback })
}

fn backtracker_before(
    first: First,
    fallback: Option<Data>,
    plan: &Plan,
    pattern: &Pattern,
) -> Data {
    let (First::Backtracker(limit), Some(backtracker)) = (first, &plan.program) else {
        return fallback.expect("a plan that does not backtrack first has an automaton");
    };
    let (program, patience) = (reference("ATTEMPT"), patience(limit));
    if pattern.starts_at_start {
        return data!(AnchoredBacktracker { program, patience, fallback }).reference();
    }
    let engine = data!(Backtracker {
        program,
        patience,
        fallback,
        prefilters: PREFILTERS,
        is_found_by_scan: pattern.lengths.min > 0
            && plan
                .prefilters
                .first()
                .is_some_and(|first| first.head.is_empty() && first.slack == first.lead),
        non_starters: backtracker.non_starters(),
        has_anchor: backtracker.has_anchor,
        starts_line: pattern.starts_line,
        is_utf8: pattern.haystack == Haystack::Str,
        shortest: pattern.lengths.min,
    });
    engine.reference()
}

fn automaton(plan: &Automaton, items: &mut Items) -> Data {
    let (reader, prefilters) = (READER, PREFILTERS);
    match plan {
        Automaton::AnchoredDfa(forward) => data!(AnchoredDfa { reader, forward }),
        Automaton::UnanchoredDfa { forward, reverse } => {
            data!(UnanchoredDfa {
                reader,
                prefilters,
                forward,
                reverse: reverse.as_ref().map(Data::from)
            })
        }
        Automaton::RestartingDfa { forward, fallback } => {
            items.extend(fallback.as_ref().map(|nfa| ("FALLBACK", pike(nfa, PREFILTERS))));
            let fallback = fallback.as_ref().map(|_| reference("FALLBACK"));
            data!(RestartingDfa { reader, prefilters, forward, fallback })
        }
        Automaton::ReverseAnchored(reverse) => data!(ReverseAnchored { reader, reverse }),
        Automaton::Pike(nfa) => pike(nfa, prefilters),
    }
}

fn pike(plan: &Pike, prefilters: Data) -> Data {
    data!(Pike {
        reader: READER,
        context: CONTEXT,
        prefilters,
        nodes: &plan.nodes,
        look_arounds: look_arounds(&plan.look_arounds),
        anchored: plan.anchored,
        branches: plan.nodes.branches,
        slots: plan.slots,
        words: plan.own_words(),
        look_around_words: plan.scratch.words,
        tables: plan.scratch.tables,
    })
}

fn look_arounds(plans: &[LookAround]) -> Data {
    let one = |plan: &LookAround| {
        let LookAround { ref nodes, is_negated, reads_backwards, bytes, scratch_at, .. } = *plan;
        let (reader, context, inner) =
            (READER.reference(), CONTEXT.reference(), look_arounds(&plan.inner));
        let body = data!(Body {
            reader,
            context,
            nodes,
            inner,
            is_negated,
            reads_backwards,
            bytes,
            scratch_at
        });
        match plan.method {
            Method::Direct => data!(Direct(body)),
            Method::Lockstep => data!(Lockstep(body)),
            Method::Tabulated(table) => data!(Tabulated { body, table }),
        }
    };
    Data::array(plans.iter().map(one).map(Data::reference)).reference()
}

/// Converts the plan types whose fields are those of the runtime's struct of the same name.
macro_rules! mirrored {
    ($($name:ident $([$constant:ident])? { $($field:ident),* $(; $more:ident: $value:expr)? })*) => {$(
        impl From<&$name> for Data {
            fn from(plan: &$name) -> Self {
                data!($name $([plan.$constant])? { $($field: &plan.$field,)* $($more: $value)? })
            }
        }
    )*};
}

mirrored! {
    Reader { classes, edge, continuations }
    Rows { cells, states, starts }
    Forward { rows, last_matches_end, loops_start, matches_end, idle_start, idle_end, loops, at_origin, calm }
    Nodes { table, sets, start }
    Reverse { rows, matches_end }
    Tagged [registers] { rows, actions, copies, finals, outcomes, loops; reader: READER }
}

impl From<&Prefilter> for Data {
    fn from(Prefilter { scan, head, slack, lead, behind, .. }: &Prefilter) -> Self {
        let part = |&HeadPart { slack, bytes, most, counts_chars }| {
            data!(HeadPart { slack, bytes, most: most as usize, counts_chars })
        };
        let scan = match scan.clone() {
            Scan::Rare(rare) => {
                let (count, is_masked) = (rare.offsets.len(), rare.is_masked());
                let Rare { offsets, masks, values } = rare;
                let [offsets, masks, values] = [offsets, masks, values].map(Data::array);
                data!(Rare[count, is_masked] { offsets, masks, values })
            }
            Scan::Buckets { offsets, nibbles, shortest } => {
                data!(Buckets {
                    offsets: Data::array(offsets),
                    nibbles: Data::array(nibbles),
                    shortest
                })
            }
            Scan::Run { nibbles, length, unit } => {
                data!(Run { nibbles, length, counts_chars: unit == Unit::Char })
            }
        };
        let scan = if *behind > 0 {
            data!(Shifted { scan: scan.reference(), length: behind })
        } else {
            scan
        };
        data!(Prefilter {
            scan: scan.reference(),
            head: Data::array(head.iter().map(part)).reference(),
            slack,
            lead
        })
    }
}
