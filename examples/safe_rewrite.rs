//! A pattern is tidied up, and the compiler proves that it still means the same.
//!
//! Change a `25[0-5]` to `25[0-6]` in the new pattern, and the build fails with the shortest string
//! on which the two differ.

use automata::{Dfa, assert_disjoint, assert_equivalent, assert_subset, dfa};

/// The claims stand next to the pattern, and leave no code in the program.
macro_rules! address {
    (old: $old:literal, new: $new:literal) => {
        assert_equivalent!(regex($old), regex($new));
        // It fits a column of 15 characters, and is never mistaken for a host name.
        assert_subset!(regex($new), regex("[0-9.]{7,15}"));
        assert_disjoint!(regex($new), regex(".*[a-z].*"));

        static ADDRESS: Dfa = dfa!(regex($new));
    };
}

address! {
    old: r"(?x)
        ([0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5]) \.
        ([0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5]) \.
        ([0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5]) \.
        ([0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])",
    new: r"((25[0-5]|(2[0-4]|1[0-9]|[1-9])?[0-9])\.){3}(25[0-5]|(2[0-4]|1[0-9]|[1-9])?[0-9])"
}

fn main() {
    println!("Both patterns are the same machine of {} states.", ADDRESS.state_count());
    for text in ["192.168.0.1", "192.168.0.256", "10.01.0.1", "10.0.1"] {
        match ADDRESS.check(text) {
            Ok(()) => println!("{text} is an address"),
            Err(why) => println!("{text}: {why}"),
        }
    }
}
