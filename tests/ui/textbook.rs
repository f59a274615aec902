use automata::{Dfa, dfa};

static DANGLING_PLUS: Dfa = dfa!("ab+");

fn main() {
    DANGLING_PLUS.accepts("a");
    dfa!("(a|b)+c").accepts("a");
    dfa!("[ab]");
    dfa!("ab?");
    dfa!("a.b");
    dfa!("^ab");
    dfa!("ab$");
    dfa!("!a");
    dfa!("a{3}");
    dfa!(r"a\d");
    dfa!("~a*");
    dfa!("0^31");
    dfa!("a^n");
    dfa!(r"a\");
    dfa!("it's");
    dfa!("012", alphabet = "01");
    dfa!("*a");
    dfa!("(a+b");
    dfa!("a" | "a+b)");
    dfa!("aaaaaaaaaabbbbbbbbbbccccccccccdddddddddd?aaaaaaaaaabbbbbbbbbbccccccccccdddddddddd");
}
