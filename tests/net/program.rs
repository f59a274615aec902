//! A user's program. Each line of its input is the number of a matcher and a text in hexadecimal,
//! and it prints a line of answers for each, with tabs between.

mod answers;
mod matchers;

use std::io::BufRead;

#[allow(dead_code)]
enum Matcher {
    Text(automata::Regex),
    Bytes(automata::bytes::Regex),
    Whole(automata::Dfa),
}

/// The answers that `regex` must share, and then those of `shortest_match`, which it need not.
macro_rules! search {
    ($regex:expr, $text:expr, $is_utf8:expr) => {{
        let starts = answers::starts($text.as_ref(), $is_utf8).into_iter();
        let ends = starts.map(|at| $regex.shortest_match_at($text, at));
        let ends = [$regex.shortest_match($text)].into_iter().chain(ends);
        let mut answers = answers::answers!($regex, $text, $is_utf8);
        answers.extend(ends.map(|end| end.map_or("none".into(), |end| end.to_string())));
        answers
    }};
}

fn ask(matcher: &Matcher, text: &[u8]) -> Vec<String> {
    match matcher {
        Matcher::Text(regex) => search!(regex, str::from_utf8(text).unwrap(), true),
        Matcher::Bytes(regex) => search!(regex, text, false),
        Matcher::Whole(dfa) => {
            let mut stream = dfa.stream();
            text.chunks(text.len() / 3 + 1).for_each(|chunk| stream.feed(chunk));
            vec![
                format!("accepts {}", dfa.accepts(text)),
                format!("accepts_const {}", dfa.accepts_const(text)),
                format!("stream {}", stream.is_accepting()),
            ]
        }
    }
}

fn main() {
    let all = matchers::all();
    for line in std::io::stdin().lock().lines().map(Result::unwrap) {
        let (number, digits) = line.split_once(' ').unwrap();
        let byte = |at: usize| u8::from_str_radix(&digits[at..at + 2], 16).unwrap();
        let text: Vec<u8> = (0..digits.len()).step_by(2).map(byte).collect();
        let matcher = &all[number.parse::<usize>().unwrap()];
        let answers =
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| ask(matcher, &text)));
        println!("{}", answers.map_or("a panic".into(), |answers| answers.join("\t")));
    }
}
