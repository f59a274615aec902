//! The search for a run of one set, with at most an assertion at each end that no two members pass.

use super::backtracker::unlimited;
use crate::search::backtrack::lone_set;
use crate::search::choose::{Engine, Kind, Unfit};
use crate::search::columns::plain_leads;
use crate::search::context::table_of;
use crate::search::cost;
use crate::search::factor::{is_leaf, sequence};
use crate::search::materials::{Materials, Thrift};
use crate::search::prefilter::Prefilter;
use crate::search::prefilter::scan::Scan;
use crate::tables::bytes::ByteSet;
use crate::tokens::data::data;
use crate::tokens::part::Account;
use automata_core::ClassId;
use automata_core::internals::access::*;
use automata_core::internals::{Look, Node, Repeat, look};

pub static RUNS: Kind = Kind {
    name: "runs of a set",
    specialty: None,
    cost: |materials, _| {
        let Run { narrow, least, first, last, .. } = Run::of(materials)?;
        // A prefilter can see a least count or all of a wide character, and is the faster to find one rare byte.
        let is_matched = |it: &Prefilter| {
            least == 1
                && narrow.len() > 0
                && (it.rate > cost::THICK || !matches!(it.scan, Scan::Rare(_)))
        };
        materials.prefilters.first().is_none_or(is_matched).then_some(())?;
        Some(cost::runs(narrow, least > 1 || first.is_some() || last.is_some()))
    },
    build: |materials, _| Ok(Run::of(materials).ok_or(Unfit::TooLarge)?.engine(materials)),
};

struct Run {
    classes: Vec<ClassId>,
    narrow: ByteSet,
    least: u32,
    most: Option<u32>,
    first: Option<Look>,
    last: Option<Look>,
}

impl Run {
    fn of(materials: &Materials<'_>) -> Option<Self> {
        let Materials { pattern, columns, choices, .. } = materials;
        let is_anchored = pattern.starts_at_start || pattern.starts_line || pattern.ends_at_end;
        (choices.thrift < Thrift::Most && !is_anchored && !columns.lacks_context()).then_some(())?;
        let (first, body, last) = match sequence(&materials.node)[..] {
            [body] => (None, body, None),
            [&Node::Assert(first), body] => (Some(first), body, None),
            [body, &Node::Assert(last)] => (None, body, Some(last)),
            [&Node::Assert(first), body, &Node::Assert(last)] => (Some(first), body, Some(last)),
            _ => return None,
        };
        let (leaf, least, most) = match *body {
            Node::Repeat(ref leaf, Repeat { min: min @ 1.., max, greedy: true }) => {
                (&**leaf, min, max)
            }
            _ => (body, 1, Some(1)),
        };
        let set = is_leaf(leaf).then(|| leaf.symbols())??;
        let classes = columns.alphabet.classes_in(&set);
        let narrow =
            classes.iter().fold(ByteSet::default(), |all, it| all | columns.narrow[it.index()]);
        let run = Self { classes, narrow, least, most, first, last };
        let holds_inside = |look| run.answers(materials, look, [true, true]).contains(&true);
        (narrow.kept_by_subset() == narrow && !first.into_iter().chain(last).any(holds_inside))
            .then_some(run)
    }

    fn has(&self, class: ClassId) -> bool {
        self.classes.binary_search(&class).is_ok()
    }

    /// Whether `look` holds, between each two columns of which these are members.
    fn answers(&self, materials: &Materials<'_>, look: Look, are_members: [bool; 2]) -> Vec<bool> {
        let [befores, afters] = are_members.map(|is_member| {
            let sides = materials.columns.sides.iter().enumerate();
            let mut kinds = Vec::new();
            for (_, side) in sides.filter(|it| self.has(ClassId::new(it.0)) == is_member) {
                kinds.extend((!kinds.contains(side)).then_some(*side));
            }
            kinds
        });
        let after_one = |before| afters.iter().map(move |it| look::holds(look, before, it.after));
        befores.iter().flat_map(|it| after_one(it.before)).collect()
    }

    fn engine(&self, materials: &Materials<'_>) -> Engine {
        let Self { narrow, least, most, first, last, .. } = *self;
        let columns = &materials.columns;
        let first_bytes = self
            .classes
            .iter()
            .map(|it| columns.first_bytes(it.index()))
            .fold(narrow, |all, it| all | it);
        let sure_leads = columns.leads_where(|class| self.has(class)) & plain_leads();
        let starts_every_run = first.is_some_and(|look| {
            let mut ascii = (0..columns.reader.edge)
                .filter(|&it| !self.has(ClassId::new(it)) && columns.narrow[it].len() > 0);
            ascii.all(|other| {
                self.classes.iter().all(|member| {
                    look::holds(
                        look,
                        columns.sides[other].before,
                        columns.sides[member.index()].after,
                    )
                })
            })
        });
        let may_fail = |&look: &Look| {
            most.is_some() || self.answers(materials, look, [true, false]).contains(&false)
        };
        let runs = data!(Runs {
            sets: lone_set(materials, self.classes.clone(), least > 1 || most.is_some()),
            narrow: narrow.subset(),
            first_bytes: first_bytes.superset(),
            sure_leads: (first_bytes != narrow).then(|| sure_leads.subset().into()),
            least: least as usize,
            most: unlimited(most.map(|most| most as usize)),
            starts: table_of(first),
            starts_every_run,
            ends: table_of(last.filter(may_fail)),
            ends_with_run: last.is_some(),
        });
        let why = "one vector shows where the next run starts and ends";
        Engine { data: runs.explained(Account::new(RUNS.name, why)), patience: 0 }
    }
}
