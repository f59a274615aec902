//! A list of literal words comes in, and regex syntax for any one of them goes out. It means the same
//! with and without the flag `x`.

use automata_common::sorting::sort_by_key;
use std::fmt::Write;

/// Longer words come first, so that a search does not stop at `if` where it could have `iffy`.
pub fn any_of(mut words: Vec<String>) -> String {
    if words.is_empty() {
        return "[a&&b]".into();
    }
    // Under `(?i)` a word can match more bytes than it has, but never more characters.
    sort_by_key(&mut words, |word| u32::MAX - word.chars().count() as u32);
    let mut pattern = String::new();
    for word in words {
        for symbol in word.chars() {
            match symbol {
                ' ' => pattern += r"\ ",
                _ if symbol.is_whitespace() => _ = write!(pattern, "{}", symbol.escape_unicode()),
                _ if regex_syntax::is_meta_character(symbol) => pattern.extend(['\\', symbol]),
                _ => pattern.push(symbol),
            }
        }
        pattern.push('|');
    }
    pattern.pop();
    pattern
}
