//! Takes keywords out of a lexer's DFA, and finds a perfect hash for them.
//!
//! A keyword is a word on which one rule always wins and which some other rule, such as that for
//! names, also matches. Without it, every token has the same length as before. So direct code can read
//! a name as one run and then look it up, where a trie would mispredict a branch on most letters.

use super::dfa::{TRAP, TokenDfa};
use super::rule::RuleId;
use super::subset::Rules;
use super::symbols::Symbols;
use super::verdicts::Verdict;
use crate::tables::layout::u16_table;
use crate::tokens::data::{Data, data};
use automata_common::sorting;
use automata_core::StateId;
use automata_core::internals::{Node, Unit};
use std::collections::BTreeSet;

/// With fewer keywords than this, a trie is as fast.
const FEWEST: usize = 3;
const MOST_WORDS_IN_RULE: usize = 64;
const LONGEST: usize = 32;
const CASE: u8 = 0x20;

#[derive(Clone)]
struct Letter {
    symbol: char,
    /// Whether the capital of `symbol` will do too.
    folds: bool,
    /// What else it folds to, as `s` does to `ſ`.
    exotic: Vec<char>,
}

type Word = Vec<Letter>;

pub(super) struct Keyword {
    pub(super) rule: RuleId,
    pub(super) spelling: Vec<u8>,
    /// For each byte, the bit in which a name may differ.
    pub(super) cases: Vec<u8>,
}

pub(super) struct Keywords {
    pub(super) keywords: Vec<Keyword>,
    /// The states at which a keyword can end.
    pub(super) ends: Vec<StateId>,
    /// The states and columns by which an exotic spelling leaves the words that the hash knows.
    pub(super) exotic: Vec<(StateId, usize)>,
    multipliers: Vec<u64>,
    slots: Vec<usize>,
}

impl Keywords {
    /// The keywords of the lexer `whole` and its DFA without them, if it has enough.
    pub(super) fn lift(rules: &Rules<'_>, whole: &TokenDfa) -> Option<(Self, TokenDfa)> {
        let symbols = &rules.symbols;
        let mut lifted = vec![None; rules.rules.len()];
        for same in rules.branches.chunk_by(|a, b| a.0 == b.0) {
            if let [(rule, branch)] = same {
                let wins = |state: &StateId| whole.verdict(*state) == Verdict::Settled(Some(*rule));
                let always_wins =
                    |word: &Word| walk(whole, symbols, word, |_, _| ()).iter().all(wins);
                lifted[*rule] = words(&branch.token)
                    .filter(|words| branch.ahead.is_empty() && words.iter().all(always_wins));
            }
        }
        let (others, _) = TokenDfa::new(rules, |rule| lifted[rule].is_none()).ok()?;
        let is_name = |&state: &StateId| {
            matches!(others.verdict(state), Verdict::Settled(Some(_)))
                && others.moves(state).next().is_some()
        };
        for rule in &mut lifted {
            rule.take_if(|words| {
                !words
                    .iter()
                    .all(|word| walk(&others, symbols, word, |_, _| ()).iter().all(is_name))
            });
        }
        let keywords = distinct(&mut lifted, symbols.unit);
        if keywords.len() < FEWEST {
            return None;
        }
        let (multipliers, slots) = perfect_hash(&keywords)?;
        let (rest, _) = TokenDfa::new(rules, |rule| lifted[rule].is_none()).ok()?;
        let (mut ends, mut exotic) = (Vec::new(), Vec::new());
        for word in lifted.iter().flatten().flatten() {
            ends.extend(walk(&rest, symbols, word, |state, letter| {
                exotic
                    .extend(letter.exotic.iter().map(|&symbol| (state, symbols.column_of(symbol))));
            }));
        }
        Some((
            Self {
                keywords,
                ends: sorting::distinct(ends),
                exotic: sorting::distinct(exotic),
                multipliers,
                slots,
            },
            rest,
        ))
    }

    pub(super) fn data(&self) -> Data {
        let (words, folds) = (self.multipliers.len(), any_folds(&self.keywords));
        let table = |part: fn(&Keyword) -> &[u8]| -> Vec<u8> {
            self.keywords
                .iter()
                .flat_map(|keyword| padded(part(keyword)).into_iter().take(8 * words))
                .collect()
        };
        data!(Keywords[words, folds] {
            multipliers: self.multipliers.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>(),
            slots: u16_table(self.slots.iter().copied()),
            spellings: table(|keyword| &keyword.spelling),
            cases: if folds { table(|keyword| &keyword.cases) } else { Vec::new() },
            rules: u16_table(self.keywords.iter().flat_map(|keyword| [keyword.spelling.len(), keyword.rule])),
        })
    }
}

/// The words of `node`, if they are few.
fn words(node: &Node) -> Option<Vec<Word>> {
    let exact = |symbol| vec![Letter { symbol, folds: false, exotic: Vec::new() }];
    let all = match node {
        Node::EmptyString => vec![Vec::new()],
        Node::Symbol(symbol) => vec![exact(*symbol)],
        Node::Set(set) if set.ranges().len() <= 4 && set.len() <= 4 => {
            match set.iter().collect::<Vec<_>>()[..] {
                [capital @ 'A'..='Z', symbol, ref exotic @ ..]
                    if symbol == capital.to_ascii_lowercase()
                        && exotic.iter().all(|&other| other > '\u{FF}') =>
                {
                    vec![vec![Letter { symbol, folds: true, exotic: exotic.to_vec() }]]
                }
                _ => set.iter().map(exact).collect(),
            }
        }
        Node::Union(parts) => parts.iter().map(words).collect::<Option<Vec<_>>>()?.concat(),
        Node::Repeat(inner, repeat) if (repeat.min, repeat.max) == (0, Some(1)) => {
            [words(inner)?, vec![Vec::new()]].concat()
        }
        Node::Concat(parts) if parts.len() <= LONGEST => {
            let mut all = vec![Vec::new()];
            for part in parts {
                let tails =
                    words(part).filter(|tails| all.len() * tails.len() <= MOST_WORDS_IN_RULE)?;
                all = all
                    .iter()
                    .flat_map(|head| tails.iter().map(|tail| [&head[..], tail].concat()))
                    .collect();
            }
            all
        }
        _ => return None,
    };
    (all.len() <= MOST_WORDS_IN_RULE).then_some(all)
}

/// The states to which the spellings of `word` lead. `visit` sees each letter with each state before it.
fn walk(
    dfa: &TokenDfa,
    symbols: &Symbols,
    word: &Word,
    mut visit: impl FnMut(StateId, &Letter),
) -> Vec<StateId> {
    let mut states = dfa.starts.to_vec();
    states.dedup();
    for letter in word {
        let capital = letter.folds.then(|| symbols.column_of(letter.symbol.to_ascii_uppercase()));
        let column = symbols.column_of(letter.symbol);
        for state in std::mem::take(&mut states) {
            visit(state, letter);
            for column in [column, capital.unwrap_or(column)] {
                let to = dfa.grid.row(state)[column];
                if !states.contains(&to) {
                    states.push(to);
                }
            }
        }
        if states.contains(&TRAP) {
            break;
        }
    }
    states
}

/// The words of the `lifted` rules, less the rules with one that is too long or that no hash could
/// tell from another.
fn distinct(lifted: &mut [Option<Vec<Word>>], unit: Unit) -> Vec<Keyword> {
    let folds = lifted.iter().flatten().flatten().flatten().any(|letter| letter.folds);
    let (mut keywords, mut keys) = (Vec::new(), BTreeSet::new());
    for (rule, words) in lifted.iter_mut().enumerate() {
        let own: Vec<_> =
            words.iter().flatten().map(|word| Keyword::new(rule, word, unit)).collect();
        if own
            .iter()
            .all(|keyword| keyword.spelling.len() <= LONGEST && keys.insert(keyword.key(folds)))
        {
            keywords.extend(own);
        } else {
            *words = None;
        }
    }
    keywords
}

impl Keyword {
    fn new(rule: RuleId, word: &Word, unit: Unit) -> Self {
        let (mut spelling, mut cases) = (Vec::new(), Vec::new());
        for letter in word {
            match unit {
                Unit::Byte => spelling.push(letter.symbol as u8),
                Unit::Char => spelling.extend(letter.symbol.encode_utf8(&mut [0; 4]).bytes()),
            }
            cases.resize(spelling.len(), if letter.folds { CASE } else { 0 });
        }
        Self { rule, spelling, cases }
    }

    /// The words that the runtime hashes.
    fn key(&self, folds: bool) -> [u64; LONGEST / 8] {
        let folded: Vec<_> =
            self.spelling.iter().map(|byte| if folds { byte | CASE } else { *byte }).collect();
        let bytes = padded(&folded);
        std::array::from_fn(|word| u64::from_le_bytes(bytes.as_chunks().0[word]))
    }
}

fn padded(bytes: &[u8]) -> [u8; LONGEST] {
    let mut padded = [0; LONGEST];
    padded[..bytes.len()].copy_from_slice(bytes);
    padded
}

fn any_folds(keywords: &[Keyword]) -> bool {
    keywords.iter().any(|keyword| keyword.cases.contains(&CASE))
}

/// Multipliers under which no two keywords share a slot, and the keyword in each slot. With n²/8
/// slots, about one choice in fifty will do.
fn perfect_hash(keywords: &[Keyword]) -> Option<(Vec<u64>, Vec<usize>)> {
    let folds = any_folds(keywords);
    let keys: Vec<_> = keywords.iter().map(|keyword| keyword.key(folds)).collect();
    let words = keywords.iter().map(|keyword| keyword.spelling.len().div_ceil(8)).max()?;
    let fewest_bits = (keys.len().pow(2) / 12).max(keys.len()).next_power_of_two().ilog2();
    let mut seed = 1u64;
    for bits in fewest_bits..=16 {
        // The last attempt that filled each slot, and with which keyword.
        let mut slots = vec![(0, 0); 1 << bits];
        for attempt in 1..=500 {
            let mut random = || {
                seed = seed.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(0x1405_7B7E_F767_814F);
                (seed ^ seed >> 29) | 1
            };
            let multipliers: Vec<_> = (0..words).map(|_| random()).collect();
            let is_perfect = keys.iter().enumerate().all(|(keyword, key)| {
                let hash = key
                    .iter()
                    .zip(&multipliers)
                    .fold(0, |sum, (word, by)| word.wrapping_mul(*by).wrapping_add(sum));
                std::mem::replace(&mut slots[(hash >> (64 - bits)) as usize], (attempt, keyword)).0
                    != attempt
            });
            if is_perfect {
                let keyword =
                    |&(last, keyword): &(usize, usize)| if last == attempt { keyword } else { 0 };
                return Some((multipliers, slots.iter().map(keyword).collect()));
            }
        }
    }
    None
}
