use automata::{bytes, dfa, regex};

const PATTERN: &str = "a";

fn main() {
    dfa!(42);
    dfa!(PATTERN);
    dfa!(regex "a");
    dfa!(re("a"));
    dfa!("a" + "b");
    dfa!("a" || "b");
    dfa!(regex("a", "b"));
    dfa!(regex("a", alphabet = "a"));
    dfa!("a", "b");
    dfa!("a", alfabet = "a");
    dfa!("a", alphabet = "a" engine = "match");
    dfa!("a", alphabet = "a", alphabet = "b");
    dfa!("a", alphabet = ['a']);
    dfa!("a", max_states = 0);
    dfa!("a", engine = "fast");
    dfa!(regex(r"(?-u:\xFF)"), alphabet = "a");
    regex!(PATTERN);
    regex!(&format!("{PATTERN}+"));
    regex!("abc"i);
    regex!(concat!("a", "b"i));
    regex!("a", max_states = 9);
    bytes::regex!(b"a");
    regex!(concat!("a", b"b"));
    regex!(env!("AUTOMATA_UNSET_VARIABLE"));
    regex!(include_str!("missing.txt"));
}
