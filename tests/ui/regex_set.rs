use automata::{RegexSet, regex_set};

const WORDS: [&str; 1] = ["a"];

static BAD_PATTERN: RegexSet = regex_set!["a", "b(", "c["];
static BAD_LINE: RegexSet = regex_set!(lines = "a\n\nb\nc{2,1}\n");
static BYTES: RegexSet = regex_set![r"(?-u:\xFF)"];
static TOO_LONG: RegexSet = regex_set!["a", "(?:a{1000}){1001}"];
static NO_COMMA: RegexSet = regex_set!["a" "b"];
static OPTION: RegexSet = regex_set!["a", ignore_case = true];
static BOTH: RegexSet = regex_set!(lines = "a", "b");
static CONSTANT: RegexSet = regex_set!(WORDS);
static ARRAY: RegexSet = regex_set!(["a", "b"]);

fn main() {
    let _ = BAD_PATTERN.matches("a").matched_any();
}
