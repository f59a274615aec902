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

/// The first lines of `file`, or else ordinary patterns.
pub(crate) fn patterns_of(
    file: Option<&std::path::Path>,
    count: usize,
) -> std::io::Result<Vec<String>> {
    let Some(file) = file else { return Ok(ordinary_patterns(count)) };
    Ok(std::fs::read_to_string(file)?.lines().take(count).map(Into::into).collect())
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

/// Redacts as many megabytes as its argument says, and checks the length of the result and the last match's offset.
pub(crate) const REDACTING: &str = r#"use std::io::{Read, Result, Write};
    const RECORD: usize = 1000;
    struct Records(Vec<u8>, u64, u64);
    impl Read for Records {
        fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
            let rest = &self.0[(self.1 % self.0.len() as u64) as usize..];
            let length = rest.take(self.2 - self.1).read(buffer)?;
            self.1 += length as u64;
            Ok(length)
        }
    }
    struct Count(u64);
    impl Write for Count {
        fn write(&mut self, bytes: &[u8]) -> Result<usize> {
            self.0 += bytes.len() as u64;
            Ok(bytes.len())
        }
        fn flush(&mut self) -> Result<()> { Ok(()) }
    }
    fn main() -> Result<()> {
        let bytes = std::env::args().nth(1).unwrap().parse::<u64>().unwrap() * 1_000_000;
        let records = || Records(format!("{:>RECORD$}", "BEGIN\nkey\nEND").repeat(77).into(), 0, bytes);
        let (block, mut count) = (automata::bytes::regex!("(?s)BEGIN(.*?)END"), Count(0));
        block.stream_replace_all(records(), &mut count, b"$1")?;
        assert_eq!(count.0, bytes - bytes / RECORD as u64 * 8);
        assert_eq!(block.stream_find_iter(records()).last().unwrap()?, bytes - 13..bytes);
        Ok(())
    }"#;
