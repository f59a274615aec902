//! A vending machine, compiled from its transition table and fed one coin at a time.
//!
//! Pass the coins as a word of `n` (nickel, 5¢) and `d` (dime, 10¢), such as `ndn`.

use automata::{Dfa, assert_equivalent, dfa};

/// A snack costs 20¢, and the machine takes exact change only. A state is the money put in so far.
static MACHINE: Dfa = dfa!(table(
    "       n   d
    -> 0    5   10
       5    10  15
       10   15  20
       15   20  -
     * 20   -   -"
));

// Five ways to pay come down to a short expression, and the compiler checks that they do.
assert_equivalent!("nnnn + nnd + ndn + dnn + dd", "(nn+d)^2 + ndn");

fn main() {
    let coins = std::env::args().nth(1).unwrap_or_else(|| "ndn".into());
    let mut machine = MACHINE.stream();
    for coin in coins.chars() {
        machine.feed(coin.to_string());
        let display = match (machine.is_accepting(), machine.is_dead()) {
            (true, _) => "paid in full",
            (_, true) => "that cannot add up to 20¢",
            _ => "more, please",
        };
        println!("{coin}: {display}");
    }
    match MACHINE.check(&coins) {
        Ok(()) => println!("Enjoy your snack."),
        Err(why) => println!("Coins returned: {why}"),
    }
}
