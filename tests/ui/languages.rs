use automata::{assert_disjoint, assert_equivalent, assert_subset, dfa};

assert_equivalent!("ab(a+bc)*(bc+ca)", "ab(a+ab)*(bc+ca)");
assert_equivalent!("a*", "(a+b)*");
assert_equivalent!("(1+01)*(0+λ)", !"(0+1)*00(0+1)*");
assert_subset!("a*", "a^+");
assert_subset!(regex(r"\d+"), regex("[0-9]+"));
assert_subset!(regex(r"(?-u)a[\x80-\xFF]"), "aΣ");
assert_disjoint!(regex(r"\s+"), regex(r"[\n-z]+"));
assert_disjoint!("a");
assert_disjoint!("a", alphabet = "a");

fn main() {
    assert_subset!("a", "a+");
    dfa!(table(""));
    dfa!(table("a b\n-> p q\n* q q p"));
    dfa!(table("a b\np q p\n* q q p"));
    dfa!(table("a b\n-> p q r\n* q q p"));
    dfa!(table("a b\n-> p q p\n* q q p"), alphabet = "a");
    dfa!("(a+b)*a(a+b)^8", max_states = 100);
    dfa!("((a^{999})^{999})^{999}");
    dfa!("a^{99999999999}");
}
