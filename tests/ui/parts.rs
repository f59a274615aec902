use automata::{FromCaptures, dfa, regex, regex_set};

#[derive(FromCaptures)]
#[pattern("(?&n)(?&m)", search, where n = "a")]
struct Unknown;

#[derive(FromCaptures)]
#[pattern("a", search = true)]
struct Valued;

fn main() {
    regex!("é(?&n)");
    regex!("(?&n", where n = "a");
    regex!("(?&a)", where a = "(?&b)", b = "x");
    regex!("(?&a)", where z = "z", a = "x(?&a)");
    regex!("a", where n = "a", n = "b");
    regex!("a", where n = "a" m = "b");
    regex!("a", where unused = "[z-a]");
    regex!("(?&n)", where n = "a)(b");
    regex!("(?&n)é{2,1}", where n = "a long definition");
    regex!("(?&n)(?&n)", where d = "[0-9]", n = "(?&d)(?<twice>é)");
    regex!("x(?-u)(?&n)", where n = r"a\xFF");
    regex!("(?&n)(", where n = "a");
    dfa!("a" | regex(r"(?&n)\p{Nope}"), where n = "abc");
    dfa!(regex("(?&n)"), where n = "a", max_states = 9);
    regex_set!["a", "(?&n)**[", where n = "abc"];
    regex!("(?&w)", where w = ["a" "b"]);
    regex!("(?&w)", where w = ["a", WORD]);
    let _ = (Unknown::find("").is_some(), Valued::find_iter("").count());
}
