use automata::dfa_match;

fn main() {
    let word = "if";
    let _: u8 = dfa_match!(word { regex("[a-z]+") => 1, "if" => 2, _ => 3 });
    dfa_match!(word { "a" & "b" => 1, _ => 2 });
    dfa_match!(word { regex("[a-z]*") => 1, regex("(?s)[^a-z].*") => 2 });
    dfa_match!(word { regex("(?s-u).*") => 1, _ => 2 });
    dfa_match!(word { _ => 1, "a" => 2 });
    dfa_match!(word { "a" if word.len() > 1 => 1, _ => 2 });
    dfa_match!(word { "a" => 1 "b" => 2 });
    dfa_match!(word { "a" => 1, other => 2 });
    dfa_match!(word { "a+" => 1, _ => 2 });
    dfa_match!(word { "a" => 1, _ => 2 }, alphabet = "a");
    dfa_match!(word { "a^9" => 1, _ => 2 }, max_states = 4);
    dfa_match!(word {});
    dfa_match!(word);
}
