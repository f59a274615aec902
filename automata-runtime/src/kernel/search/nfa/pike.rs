//! The Pike VM: simulates the NFA, for what no DFA can do.
//!
//! It keeps one thread for each reading node, in order of preference, and so takes O(nodes) for each
//! symbol. The threads that are ahead of the match it reports are *doomed*, or they would have won. A careful
//! search runs those of the last one ahead of its own, which die on meeting them (after Reps). So each node
//! fails at most once at each position, however many searches pass it.

use super::look_around::LookAround;
use super::simulation::{Memory, Tests};
use super::threads::Threads;
use crate::kernel::search::engine::{Capturer, Goal, Search, Span, UNSET, engines};
use crate::kernel::search::prefilter::state::{Prefilter, PrefilterState};
use crate::kernel::search::reader::{Context, Reader};
use crate::kernel::search::scratch::{Kept, Scratch};
#[cfg(all(debug_assertions, feature = "std", not(feature = "full-plans")))]
use automata_common::limits::RESERVE_WORDS;
use automata_common::nodes::Nodes;
use core::cell::Cell;

/// The most scratch space that goes on the stack.
pub const STACK_WORDS: usize = automata_common::limits::STACK_BYTES / size_of::<usize>();

/// The VM for one NFA.
pub struct Pike<'a> {
    /// The classes that nodes read.
    pub reader: Reader<'a>,
    /// What assertions see.
    pub context: Context<'a>,
    /// Skip to where a match could start.
    pub prefilters: &'a [Prefilter<'a>],
    /// The NFA.
    pub nodes: Nodes<'a>,
    /// Its look-arounds.
    pub look_arounds: &'a [&'a dyn LookAround],
    /// Whether a match can start only at the start of the text.
    pub anchored: bool,
    /// The number of forks and saves.
    pub branches: usize,
    /// The slots that a thread carries: the start of its match, then those of the groups. If there are
    /// more groups than that, each further pass finds the next ones.
    pub slots: usize,
    /// The size of its scratch space.
    pub words: usize,
    /// The size of that of its look-arounds.
    pub look_around_words: usize,
}

/// Scratch space for one search at a time. The others wait.
#[cfg(all(debug_assertions, feature = "std", not(feature = "full-plans")))]
fn reserve() -> Option<impl core::ops::DerefMut<Target = [usize; RESERVE_WORDS]>> {
    static RESERVE: std::sync::Mutex<[usize; RESERVE_WORDS]> =
        std::sync::Mutex::new([0; RESERVE_WORDS]);
    RESERVE.lock().ok()
}

/// One pass over the text.
struct Pass<'s> {
    from: usize,
    prefilter: PrefilterState<'s>,
    is_anchored: bool,
    goal: Goal,
    /// Where the match must end, if anywhere.
    end: Option<usize>,
    /// Takes the slots after the first `filled`.
    groups: &'s mut [usize],
    filled: usize,
}

impl Pass<'_> {
    fn new(from: usize, is_anchored: bool, end: Option<usize>) -> Self {
        Self {
            from,
            prefilter: PrefilterState::NONE,
            is_anchored,
            goal: Goal::Span,
            end,
            groups: &mut [],
            filled: 0,
        }
    }
}

impl Pike<'_> {
    /// The match, and how far the text was read. `kept` is given for a careful search.
    fn simulate(
        &self,
        threads: &mut Threads<'_>,
        text: &[u8],
        pass: Pass<'_>,
        mut kept: Option<&mut Kept>,
    ) -> (Option<Span>, usize) {
        let Pass { from, mut prefilter, is_anchored, goal, end, groups, .. } = pass;
        let (mut at, mut found) = (
            kept.as_ref()
                .filter(|kept| !kept.doomed.is_empty())
                .map_or(from, |kept| from.min(kept.doomed_at)),
            None,
        );
        loop {
            if let Some(kept) = kept.as_ref().filter(|kept| kept.doomed_at == at) {
                kept.doomed.iter().for_each(|&node| threads.add(node, at, UNSET));
            }
            if found.is_none() && (!is_anchored || at == from) {
                if !threads.has_hope() && at >= prefilter.due {
                    let Some(start) = prefilter.skip(text, at) else { return (None, text.len()) };
                    at = start;
                }
                (at >= from).then(|| threads.add(self.nodes.start, at, at));
            } else if !threads.has_hope() {
                return (found, at.max(prefilter.reach()));
            }
            let (class, length) = self.reader.after(text, at);
            threads.step(
                class,
                at + length,
                end.is_none_or(|end| at == end),
                |pattern, slots, ahead| {
                    found = Some((slots[0], at));
                    groups.iter_mut().zip(&slots[1..]).for_each(|(group, &slot)| *group = slot);
                    if let Some(kept) = &mut kept {
                        kept.pattern = pattern;
                        kept.doom(at, ahead);
                    }
                },
            );
            if length == 0
                || end.is_some_and(|end| at >= end)
                || (goal != Goal::Span && found.is_some())
            {
                return (found, at);
            }
            at += length;
            // A search of bytes may start inside a character, which the doomed threads have read whole.
            if let Some(kept) = kept.as_mut().filter(|_| at > from && at - length < from) {
                kept.doom(at, threads.iter());
                threads.clear();
                at = from;
            }
        }
    }

    fn run(&self, text: &[u8], pass: Pass<'_>, scratch: &mut Scratch) -> Option<Span> {
        let own = &mut Scratch::default();
        let scratch = if scratch.is_lone() { own } else { scratch };
        let (from, is_careful) = (pass.from, scratch.is_careful());
        self.with_words(scratch, |words, scratch| {
            let (own, words) = words.split_at_mut(self.words);
            let memory = &Memory {
                text,
                words: Cell::from_mut(words).as_slice_of_cells(),
                read: Cell::new(0),
                is_careful,
                #[cfg(feature = "alloc")]
                windows: scratch.take_windows().into(),
            };
            let Self { reader, context, nodes, look_arounds, .. } = self;
            let tests = Tests { reader, context, nodes, look_arounds, memory };
            let threads = &mut Threads::new(tests, own, self.branches, self.slots, pass.filled);
            let kept = (is_careful && pass.end.is_none()).then(|| scratch.kept());
            let (found, reach) = self.simulate(threads, text, pass, kept);
            scratch.count(reach.saturating_sub(from).saturating_add(memory.read.get()));
            #[cfg(feature = "alloc")]
            scratch.keep_windows(memory.windows.take());
            found
        })
    }

    /// Lends `work` zeroed scratch space.
    fn with_words<T>(
        &self,
        scratch: &mut Scratch,
        work: impl FnOnce(&mut [usize], &mut Scratch) -> T,
    ) -> T {
        #[inline(never)]
        fn on_stack<T, const WORDS: usize>(work: impl FnOnce(&mut [usize]) -> T) -> T {
            work(&mut [0; WORDS])
        }
        match self.words + self.look_around_words {
            words @ ..=48 => on_stack::<T, 48>(|all| work(&mut all[..words], scratch)),
            words @ ..=256 => on_stack::<T, 256>(|all| work(&mut all[..words], scratch)),
            #[cfg(feature = "alloc")]
            words if words > STACK_WORDS => {
                // A quick plan has this VM where the full one may have a DFA, and must not allocate for it.
                #[cfg(all(debug_assertions, feature = "std", not(feature = "full-plans")))]
                if let Some(all) = reserve().as_mut().and_then(|all| all.get_mut(..words)) {
                    all.fill(0);
                    return work(all, scratch);
                }
                let mut all = core::mem::take(&mut scratch.kept().words);
                all.resize(words, 0);
                all[..self.nodes.count()].fill(0);
                all[self.words..].fill(0);
                let result = work(&mut all, scratch);
                scratch.kept().words = all;
                result
            }
            words => on_stack::<T, STACK_WORDS>(|all| work(&mut all[..words], scratch)),
        }
    }

    /// The leftmost match from `from` on that ends at `end`.
    pub(crate) fn find_ending(
        &self,
        text: &[u8],
        from: usize,
        end: usize,
        scratch: &mut Scratch,
    ) -> Option<Span> {
        self.run(text, Pass::new(from, false, Some(end)), scratch)
    }
}

impl Search for Pike<'_> {
    #[inline(always)]
    fn find(&self, text: &[u8], from: usize, goal: Goal, scratch: &mut Scratch) -> Option<Span> {
        // Most texts without a match end here, before any scratch space is cleared. But a scan may read far.
        let prefilters = if scratch.is_careful() { &[] } else { self.prefilters };
        let skipped = PrefilterState::first_skip(prefilters, text, from)?;
        let mut prefilter = PrefilterState::new(prefilters);
        let from = prefilter.resume(text, skipped)?;
        self.run(text, Pass { prefilter, goal, ..Pass::new(from, self.anchored, None) }, scratch)
    }
}

impl Capturer for Pike<'_> {
    fn capture(&self, text: &[u8], (start, end): Span, slots: &mut [usize], scratch: &mut Scratch) {
        for (number, groups) in slots.chunks_mut(self.slots - 1).enumerate() {
            let filled = number * (self.slots - 1);
            self.run(text, Pass { groups, filled, ..Pass::new(start, true, Some(end)) }, scratch);
        }
    }
}

engines!(Pike<'_>);
