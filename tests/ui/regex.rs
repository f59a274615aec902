use automata::{Regex, bytes, dfa, regex};

static UNCLOSED: Regex = regex!("(a");

fn main() {
    UNCLOSED.find("a").unwrap().as_str();
    regex!("a(?<!c)(?=(b)").is_match("a");
    regex!("(?<!a)(?>b");
    bytes::regex!(r"(a)\1").is_match(b"a");
    regex!(r"\p{Klingon}");
    regex!(r"(?-u)\xFF");
    regex!(r"(?-u)\pL");
    regex!("a{4294967296}");
    regex!("a{3,2}");
    regex!("[z-a]");
    regex!("(?<x>a)(?<x>b)");
    regex!("{name}");
    regex!("((a{999}){999}){999}");
    dfa!(regex(r"(?-u:\xFF)\b"));
    regex!("(?P<x>a)(?P=x)");
    regex!(r"(?<x>a)\k<x>");
}
