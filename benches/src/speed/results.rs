//! What a run has measured.

pub(crate) const OURS: &str = "automata";
/// Our own plain `match` machine, which is shown with the peers but is not one.
pub(crate) const MATCH: &str = "engine=match";
/// Nor is our own search of the whole text, beside a stream.
pub(crate) const SLICE: &str = "one slice";
pub(crate) const REGEX: &str = "regex";
pub(crate) const REGEX_AUTOMATA: &str = "regex-automata";
/// These two are only in the benchmark of sets, which has no chart.
pub(crate) const REGEX_DEFAULT: &str = "regex, default cache";
pub(crate) const REGEX_FILTERED: &str = "regex-filtered";
pub(crate) const LOGOS: &str = "logos";
pub(crate) const PCRE2: &str = "pcre2-jit";
pub(crate) const VECTORSCAN: &str = "vectorscan";
pub(crate) const PEERS: [&str; 5] = [REGEX, REGEX_AUTOMATA, LOGOS, PCRE2, VECTORSCAN];

/// How much one pass does.
#[derive(Clone, Copy)]
pub(crate) enum Size {
    Bytes(usize),
    Calls(usize),
}

/// The seconds that one pass over a workload takes.
pub(crate) struct Row {
    pub(crate) set: &'static str,
    pub(crate) name: &'static str,
    pub(crate) size: Size,
    pub(crate) seconds: f64,
    pub(crate) peers: Vec<(&'static str, f64)>,
}

impl Row {
    /// An engine's time over ours.
    pub(crate) fn ratio(&self, engine: &str) -> Option<f64> {
        self.peers.iter().find(|peer| peer.0 == engine).map(|peer| peer.1 / self.seconds)
    }

    /// Our throughput, or our time for one call.
    pub(crate) fn speed(&self) -> String {
        match self.size {
            Size::Bytes(bytes) => format!("{} GB/s", figure(bytes as f64 / self.seconds / 1e9)),
            Size::Calls(calls) => format!("{} ns", figure(self.seconds * 1e9 / calls as f64)),
        }
    }
}

pub(crate) fn sets(rows: &[Row]) -> impl Iterator<Item = &[Row]> {
    rows.chunk_by(|first, second| first.set == second.set)
}

pub(crate) fn took_part(rows: &[Row], engine: &str) -> bool {
    rows.iter().any(|row| row.ratio(engine).is_some())
}

/// A number with two or three significant digits.
pub(crate) fn figure(value: f64) -> String {
    let decimals = (1.0 - value.log10().floor()).max(0.0) as usize;
    format!("{value:.decimals$}")
}
