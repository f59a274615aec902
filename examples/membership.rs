//! Tests the words on the command line, or a few of its own, against one language.

use automata::{Dfa, dfa};

/// Textbook notation: `+` is union.
static LANGUAGE: Dfa = dfa!("ab(a+bc)*(bc+ca)");

fn main() {
    let mut words: Vec<String> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into()).collect();
    if words.is_empty() {
        words = ["ababcaaca", "abbc", "baabcab", "aba"].map(String::from).into();
    }
    println!("ab(a+bc)*(bc+ca) has {} states", LANGUAGE.state_count());
    for word in words {
        match LANGUAGE.check(&word) {
            Ok(()) => println!("accept {word}"),
            Err(why) => println!("reject {word}: {why}"),
        }
    }
}
