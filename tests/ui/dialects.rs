use automata::{FromCaptures, assert_equivalent, bytes, dfa, dfa_match, regex, regex_set};

// What stays refused.
fn main() {
    regex!(r"(a)\g{1}");
    regex!(r"\((?:a|(?1))\)");
    regex!(r"(?<x>a)\g<x>");
    regex!(r"(?P<x>a)(?P>x)");
    regex!(r"\Ga");
    regex!(r"a\Kb");
    regex!(r"a\hb");
    regex!(r"a\Hb");
    regex!(r"a\Vb");
    regex!(r"a\Rb");
    regex!(r"a\Nb");
    regex!(r"\N{DASH}");
    regex!(r"a\Z");
    regex!(r"\Qa+\E");
    regex!(r"a\0");
    regex!(r"\033");
    regex!(r"\e");
    regex!(r"\cA");
    regex!(r"\X");
    regex!(r"[\b]");
    regex!(r"a{,3}");
    regex!(r"(a)?(?(1)b|c)");
    regex!(r"(?|(a)|(b))");
    regex!(r"a(?#note)");
    regex!(r"(?'x'a)");
    regex!(r"a(*SKIP)b");
}

// What draws a warning.
#[deny(deprecated)]
fn spellings() {
    regex!(r"\d{1,3}+");
    regex!("a*+a");
    regex!("(?:ab|a)++b");
    regex!("a?+a");
    regex!("[[:<:]]a");
    regex!("a[[:>:]]");
    regex!(r"\((?:a|(?R))\)");
    regex!(r"(?<!a)\<b");
    regex!(r"b\>(?!a)");
}

// Wherever regex syntax goes.
#[deny(deprecated)]
fn places() {
    bytes::regex!("a++a");
    regex!("-(?&run)", where run = "b++b");
    regex_set!("a", "c++c");
    dfa!("a" | regex("d++d"));
    dfa_match!("e" { regex("e++e") => (), _ => () });
    assert_equivalent!(regex("f++f"), "fff*");

    #[derive(FromCaptures)]
    #[pattern("g++g")]
    struct Parsed {}

    #[derive(automata::lexer::Tokens)]
    #[lexer(subpattern run = "h++h", skip "-(?&run)")]
    enum Token {
        #[regex("i{1,3}+", ignore(case))] Count,
        #[regex("j[[:>:]]")] End,
        #[allow(deprecated)] #[regex("k++k")] Allowed,
    }
}

// What has one reading.
#[deny(deprecated)]
fn settled() {
    regex!(r"(?>\d{1,3})");
    regex!(r"(?:\d{1,3})+");
    regex!(r"\d{1,3}+(?!%)");
    regex!(r"\<a\>");
    regex!("(?R)^a$");
    regex!(r"\++");
}
