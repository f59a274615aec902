//! Solves the river crossing by asking an automaton for its shortest words.
//!
//! A man must ferry a wolf, a goat and a cabbage across a river, at most one at a time. Without
//! him, the wolf eats the goat and the goat eats the cabbage. A state says who is on which bank, and
//! a symbol says whom he takes along: `w`, `g`, `c`, or `m` for nobody but himself.

use automata_core::{Budget, Machine, MachineError};
use std::error::Error;

/// Who has crossed, one bit for each of the `TRAVELLERS`.
type Crossed = u8;

const MAN: Crossed = 1;
const WOLF: Crossed = 2;
const GOAT: Crossed = 4;
const CABBAGE: Crossed = 8;
const EVERYONE: Crossed = MAN | WOLF | GOAT | CABBAGE;
const TRAVELLERS: [(Crossed, char); 4] = [(MAN, 'm'), (WOLF, 'w'), (GOAT, 'g'), (CABBAGE, 'c')];

fn are_together(crossed: Crossed, group: Crossed) -> bool {
    crossed & group == 0 || crossed & group == group
}

fn is_safe(crossed: Crossed) -> bool {
    let together = |group| are_together(crossed, group);
    together(MAN | GOAT) || !(together(WOLF | GOAT) || together(GOAT | CABBAGE))
}

/// The two banks, as in `wc ~ mg`.
fn picture(crossed: Crossed) -> String {
    let bank = |group: Crossed| -> String {
        TRAVELLERS.iter().filter(|(who, _)| group & who != 0).map(|&(_, letter)| letter).collect()
    };
    format!("{:>4} ~ {}", bank(!crossed), bank(crossed))
}

fn puzzle() -> Result<Machine, MachineError> {
    let names: Vec<_> = (0..=EVERYONE).map(picture).collect();
    let name = |crossed: Crossed| names[usize::from(crossed)].as_str();
    let safe = (0..=EVERYONE).filter(|&crossed| is_safe(crossed));
    let mut moves = Vec::new();
    for from in safe.clone() {
        for (passenger, letter) in TRAVELLERS {
            let boat = MAN | passenger;
            if are_together(from, boat) && is_safe(from ^ boat) {
                moves.push((name(from), letter, name(from ^ boat)));
            }
        }
    }
    Machine::new(safe.map(name), "mwgc".chars().collect(), moves, name(0), [name(EVERYONE)])
}

fn main() -> Result<(), Box<dyn Error>> {
    let budget = Budget::default();
    let puzzle = puzzle()?;
    let dfa = puzzle.to_dfa(budget)?;
    let best = dfa.shortest_member().ok_or("the puzzle has no solution")?;

    println!("The puzzle has {} safe states. A shortest solution:\n", puzzle.states().len());
    for step in puzzle.run(&best, budget)?.path {
        println!("    {:<11} {:>7}", puzzle.name(step.state), step.unread);
    }
    let shortest: Vec<_> = dfa.words().take_while(|word| word.len() == best.len()).collect();
    println!("\nAll solutions of {} crossings: {}", best.len(), shortest.join(", "));
    println!("Solutions of 101 crossings: {}", dfa.count_words(101, budget)?);
    Ok(())
}

#[test]
fn ten_states_are_safe_and_two_solutions_are_shortest() -> Result<(), Box<dyn Error>> {
    let puzzle = puzzle()?;
    assert_eq!(puzzle.states().len(), 10);
    let dfa = puzzle.to_dfa(Budget::default())?;
    assert!(dfa.words().take_while(|word| word.len() <= 7).eq(["gmcgwmg", "gmwgcmg"]));
    Ok(())
}
