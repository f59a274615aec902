//! What the engines of one pattern are made of. Each piece is built once, when one first asks for it.

use super::backtrack::{Listing, Procedure};
use super::choose::{Built, Chosen, Engine, Kind, Unfit};
use super::columns::Columns;
use super::context;
use super::dfa::determinize::spare_budget;
use super::dfa::recognizer::Recognizer;
use super::dfa::rows::Forward;
use super::engines::Filter;
use super::factor::share_prefixes;
use super::nfa::nodes::{Marks, NodeTable};
use super::pattern::Pattern;
use super::prefilter::{Prefilter, ScanChoice};
use crate::tokens::data::Data;
use automata_core::LimitError;
use automata_core::internals::{Meter, Node};
use std::cell::{OnceCell, RefCell};
use std::sync::Arc;

/// The largest program that gets code of its own.
const MAX_CODE: usize = 400;

/// Overrides of the planner's choices. With them tests reach every kernel.
#[derive(Clone, Copy, Debug, Default)]
pub struct Choices {
    /// These are taken wherever they suit, whatever they cost, the first first.
    pub preferred: &'static [&'static Kind],
    pub scan: ScanChoice,
    /// That of every backtracker.
    pub patience: Option<usize>,
    pub thrift: Thrift,
    /// Whether nothing can ever stream with the pattern, though it searches bytes.
    pub is_streamless: bool,
    /// Whether to go without a backtracker, whose program can be far larger than the NFA.
    pub is_programless: bool,
    /// Whether the plan is for a debug build, whose runtime has a pool of tables.
    pub is_unoptimized: bool,
}

/// What a plan goes without, to be smaller or sooner made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Thrift {
    #[default]
    Nothing,
    Code,
    /// Those that are built ahead, and code.
    Dfas,
    /// Every DFA, and code: a *quick plan*, which takes little longer than parsing.
    Most,
}

impl Choices {
    /// Those of a debug build.
    pub fn quick() -> Self {
        Self { is_unoptimized: true, ..Self::thrifty(Thrift::Most) }
    }

    pub fn thrifty(thrift: Thrift) -> Self {
        Self { thrift, ..Self::default() }
    }
}

pub(crate) struct Materials<'a> {
    pub(crate) pattern: &'a Pattern,
    pub(crate) choices: Choices,
    /// The tree, with its groups.
    pub(crate) node: Node,
    pub(crate) columns: Columns,
    pub(crate) procedure: Option<Procedure>,
    /// The engine for a long list of words. The tree is then left empty.
    pub(crate) words: Option<Data>,
    /// Those that a line is given to.
    pub(crate) prefilters: Vec<Prefilter>,
    /// The runtime's values for those.
    pub(crate) classes: Data,
    pub(crate) reader: Data,
    pub(crate) context: Data,
    pub(crate) scans: Data,
    pub(crate) attempt: OnceCell<Option<(Data, Arc<Listing>)>>,
    /// The DFA that makes one pass forwards, and the filter, if an engine has built them.
    pub(crate) forward: OnceCell<Forward>,
    pub(crate) filter: OnceCell<Filter>,
    /// The first of those as an engine that remembers a failure.
    pub(crate) memoizing: OnceCell<Data>,
    pub(crate) recognizer: OnceCell<Option<Recognizer>>,
    pub(crate) capturer: OnceCell<Engine>,
    pub(crate) chosen: RefCell<Chosen>,
    plain: OnceCell<(Node, NodeTable)>,
    /// The pattern's budget, for all that it cannot do without.
    meter: &'a RefCell<Meter>,
}

impl<'a> Materials<'a> {
    pub(crate) fn new(
        pattern: &'a Pattern,
        node: Node,
        choices: Choices,
        meter: &'a RefCell<Meter>,
    ) -> Result<Self, LimitError> {
        let columns = Columns::new(&node, pattern.unit, pattern.haystack, &mut meter.borrow_mut())?;
        let (reader, classes) = context::reader(&columns);
        let context = context::context(&columns, &reader, &mut meter.borrow_mut())?;
        let (attempt, forward, filter, memoizing, recognizer, capturer, chosen, plain) =
            Default::default();
        let (procedure, prefilters, scans) =
            (None, Vec::new(), Data::Array(Vec::new()).reference());
        Ok(Self {
            pattern,
            choices,
            node,
            columns,
            procedure,
            words: None,
            prefilters,
            reader,
            context,
            scans,
            attempt,
            forward,
            filter,
            memoizing,
            recognizer,
            capturer,
            chosen,
            classes,
            plain,
            meter,
        })
    }

    pub(crate) fn set_prefilters(&mut self, prefilters: Vec<Prefilter>) {
        if !prefilters.is_empty() {
            self.scans = Data::array(prefilters.iter().map(|it| it.data(self.pattern)))
                .reference()
                .constant();
        }
        self.prefilters = Vec::from_iter(prefilters.into_iter().filter(|it| !it.is_reserve));
    }

    pub(crate) fn nodes(&self, node: &Node, marks: Marks) -> Result<NodeTable, LimitError> {
        NodeTable::new(node, marks, self.pattern, &self.columns, &mut self.meter.borrow_mut())
    }

    /// The same for an engine that can be done without, on a budget of its own.
    pub(crate) fn optional_nodes(&self, node: &Node, marks: Marks) -> Built<NodeTable> {
        NodeTable::new(node, marks, self.pattern, &self.columns, &mut spare_budget())
            .map_err(|_| Unfit::TooLarge)
    }

    /// The tree without its groups, and its NFA.
    pub(crate) fn plain(&self) -> Result<&(Node, NodeTable), LimitError> {
        if let Some(plain) = self.plain.get() {
            return Ok(plain);
        }
        let node = share_prefixes(&self.pattern.node.without_groups());
        let nfa = self.nodes(&node, Marks::Nothing)?;
        Ok(self.plain.get_or_init(|| (node, nfa)))
    }

    pub(crate) fn nfa(&self) -> Result<&NodeTable, LimitError> {
        Ok(&self.plain()?.1)
    }

    pub(crate) fn known_plain(&self) -> Option<&(Node, NodeTable)> {
        self.plain.get()
    }

    pub(crate) fn is_code(&self) -> bool {
        self.choices.thrift == Thrift::Nothing
            && self.procedure.as_ref().is_some_and(|it| it.size <= MAX_CODE)
    }

    /// A reference to the program, as the runtime's `Attempt`.
    pub(crate) fn attempt(&self) -> Option<&Data> {
        let build = || self.procedure.as_ref()?.attempt(self);
        Some(&self.attempt.get_or_init(build).as_ref()?.0)
    }

    /// Whether a DFA can decide the pattern, if it has room.
    pub(crate) fn suits_dfa(&self) -> bool {
        self.choices.thrift < Thrift::Most
            && !self.pattern.looks_far
            && !self.columns.lacks_context()
    }
}
