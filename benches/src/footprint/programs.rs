//! The source of the programs that are measured.

use std::collections::BTreeSet;

/// Patterns of the kinds that programs hold. A word in place of `KEY` makes each one distinct.
const ORDINARY: [&str; 20] = [
    r"^KEY-(\d{4})-(\d{2})-(\d{2})$",
    r"KEY\s*=\s*(\w+)",
    r"(?i)KEY:\s*(.+)",
    r"[a-z0-9._%+-]+@KEY\.[a-z]{2,}",
    r"https?://KEY\.[^/\s]+(/\S*)?",
    r"\bKEY\b",
    r"^\s*#\s*KEY\s+<([^>]+)>",
    r"KEY v?(\d+)\.(\d+)\.(\d+)",
    r#"KEY="([^"]*)""#,
    r"^/KEY/(?<id>[0-9]+)/?$",
    r"KEY (\d{1,3}\.){3}\d{1,3}",
    r"<KEY[^>]*>(.*?)</KEY>",
    r"^KEY_[A-Z][A-Z0-9_]*$",
    r"KEY\.(png|jpe?g|gif|svg)$",
    r"\[(INFO|WARN|ERROR)\] KEY",
    r"KEY-[0-9a-f]{8}",
    r"\$\{KEY(?::-([^}]*))?\}",
    r"(?m)^KEY\s+(\S+)$",
    r"KEY: (-?\d+(?:\.\d+)?)(ms|s)",
    r"--KEY(?:=(\S+))?",
];

/// Distinct words of 4 to 10 letters, the same on every run.
pub(crate) fn words(count: usize) -> Vec<String> {
    let (mut rng, mut seen) = (fastrand::Rng::with_seed(1), BTreeSet::new());
    let word = || String::from_iter((0..rng.usize(4..=10)).map(|_| rng.lowercase()));
    std::iter::repeat_with(word).filter(|word| seen.insert(word.clone())).take(count).collect()
}

/// Distinct patterns, made from each of `templates` in turn.
pub(crate) fn patterns(templates: &[&str], count: usize) -> Vec<String> {
    let pairs = templates.iter().cycle().zip(words(count));
    pairs.map(|(template, word)| template.replace("KEY", &word)).collect()
}

pub(crate) fn ordinary_patterns(count: usize) -> Vec<String> {
    patterns(&ORDINARY, count)
}

pub(crate) fn accepts(pattern: &str) -> String {
    format!("automata::dfa!(regex({pattern:?})).accepts(text)")
}

pub(crate) fn is_match(pattern: &str) -> String {
    format!("automata::regex!({pattern:?}).is_match(text)")
}

pub(crate) fn captures(pattern: &str) -> String {
    format!("automata::regex!({pattern:?}).captures(text).is_some()")
}

pub(crate) fn peer_is_match(pattern: &str) -> String {
    format!("regex::Regex::new({pattern:?}).unwrap().is_match(text)")
}

/// A program that prints the verdict of each test on its argument. A test is an expression in
/// `text`, and gets a function of its own.
pub(crate) fn testing(tests: impl IntoIterator<Item = String>) -> String {
    let tests = String::from_iter(tests.into_iter().map(|test| format!("|text| {test},\n")));
    format!(
        r#"static TESTS: &[fn(&str) -> bool] = &[|text| text.is_empty(), {tests}];
        fn main() {{
            let text = std::env::args().nth(1).unwrap_or_default();
            for test in std::hint::black_box(TESTS) {{
                println!("{{}}", test(&text));
            }}
        }}"#
    )
}

/// A program that prints how often `test` allocates on its way to a first match in `text`.
pub(crate) fn counting_allocations(test: &str, text: &str) -> String {
    format!(
        r#"use std::alloc::{{GlobalAlloc, Layout, System}};
        use std::sync::atomic::{{AtomicUsize, Ordering::SeqCst}};
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        #[global_allocator]
        static COUNTING: Counting = Counting;
        struct Counting;
        unsafe impl GlobalAlloc for Counting {{
            unsafe fn alloc(&self, layout: Layout) -> *mut u8 {{
                COUNT.fetch_add(1, SeqCst);
                unsafe {{ System.alloc(layout) }}
            }}
            unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {{
                unsafe {{ System.dealloc(block, layout) }}
            }}
        }}
        fn main() {{
            let (text, before) = (std::hint::black_box({text:?}), COUNT.load(SeqCst));
            assert!({test});
            let count = COUNT.load(SeqCst) - before;
            print!("{{count}}");
        }}"#
    )
}

/// A program that streams as many megabytes of records as its argument says through a `Dfa`.
pub(crate) const STREAMING: &str = r#"fn main() {
    let megabytes: usize = std::env::args().nth(1).unwrap().parse().unwrap();
    let records = "3.25,-17,480,0.5,96\n".repeat(2500);
    let mut stream = automata::dfa!(regex(r"(-?[0-9]+(\.[0-9]+)?[,\n])*")).stream();
    for _ in 0..megabytes * 1_000_000 / records.len() {
        stream.feed(std::hint::black_box(&records));
    }
    assert!(stream.is_accepting());
}"#;
