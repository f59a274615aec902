//! Mealy and Moore machines.

use crate::common::*;
use automata_core::{DfaError, MachineError, Mealy, Moore, StateId};
use fastrand::Rng;

const STATES: [&str; 4] = ["p", "q", "p/x", "s"];

/// (from, symbol, output, to), with a few moves missing.
fn random_moves(rng: &mut Rng) -> Vec<(&'static str, char, &'static str, &'static str)> {
    let cells = STATES.into_iter().flat_map(|from| [(from, 'a'), (from, 'b')]);
    let cell = |(from, symbol)| {
        let (output, to) = (rng.choice(["", "x", "yz"])?, rng.choice(STATES)?);
        (rng.u8(..10) > 0).then_some((from, symbol, output, to))
    };
    cells.filter_map(cell).collect()
}

#[test]
fn a_moore_machine_gives_the_remainder_of_each_prefix() {
    // Reading a bit takes the remainder r to 2r + bit, and the names `3` to `5` repeat `0` to `2`.
    let names = ["0", "1", "2", "3", "4", "5"];
    let moves = (0..12).map(|cell| (names[cell / 2], ['0', '1'][cell % 2], names[cell % 6]));
    let states = (0..6).map(|r| (names[r], names[r % 3]));
    let moore = Moore::new(states, symbols("01"), moves, "0").unwrap();
    assert_eq!(moore.run("1010").unwrap(), ["0", "1", "2", "2", "1"]);
    assert_eq!(moore.minimize(budget()).unwrap().machine().states().len(), 3);
}

#[test]
fn a_mealy_machine_and_its_moore_machine_give_the_outputs_of_the_moves() {
    let words = all_words("ab", 5);
    for mut rng in seeds(200) {
        let moves = random_moves(&mut rng);
        let mealy = Mealy::new(STATES, symbols("ab"), moves.clone(), "q").unwrap();
        let moore = mealy.to_moore(budget()).unwrap();
        let (minimal, back) = (moore.minimize(budget()).unwrap(), moore.to_mealy());
        assert_eq!(minimal.minimize(budget()).as_ref(), Ok(&minimal));
        for word in &words {
            let mut state = "q";
            let step = |symbol| {
                let taken = moves.iter().find(|m| (m.0, m.1) == (state, symbol))?;
                state = taken.3;
                Some(taken.2)
            };
            let expected: Option<Vec<_>> = word.chars().map(step).collect();
            assert_eq!(mealy.run(word).ok(), expected);
            assert_eq!(back.run(word).ok(), expected);
            let with_start = expected.map(|outputs| [vec![""], outputs].concat());
            assert_eq!(moore.run(word).ok(), with_start);
            assert_eq!(minimal.run(word).ok(), with_start);
        }
    }
}

#[test]
fn a_missing_move_says_where_the_machine_is_stuck() {
    let mealy = Mealy::new(["p", "q"], symbols("éb"), [("p", 'é', "x", "q")], "p").unwrap();
    assert_eq!(mealy.next(StateId::new(0), 'é'), Some((StateId::new(1), "x")));
    let stuck = mealy.run("éb").unwrap_err();
    assert_eq!((stuck.state.as_str(), stuck.symbol, stuck.offset), ("q", 'b', 2));
}

#[test]
fn parts_that_do_not_fit_are_errors() {
    let mealy = |moves: [_; 2]| Mealy::new(["p"], symbols("a"), moves, "p").unwrap_err();
    let two_moves = DfaError::TwoMoves { state: "p".into(), symbol: 'a' };
    assert_eq!(mealy([("p", 'a', "x", "p"), ("p", 'a', "y", "p")]), two_moves);
    let foreign = DfaError::Malformed(MachineError::ForeignSymbol('b'));
    assert_eq!(mealy([("p", 'a', "x", "p"), ("p", 'b', "y", "p")]), foreign);

    let (states, moves) = ([("p", "x"), ("q", "y")], [("p", 'a', "p"), ("p", 'a', "q")]);
    assert_eq!(Moore::new(states, symbols("a"), moves, "p"), Err(two_moves));
    assert_eq!(Moore::new(states, symbols("a"), [], "r"), Err(MachineError::NoStart.into()));
}
