//! [`escape`]: a text comes in, and a pattern for just that text goes out.

use alloc::string::String;

/// Puts `\` before each character of `pattern` that has a meaning in regex syntax, as the `regex`
/// crate's `escape` does. White space stays as it is, so under `(?x)` it is lost.
///
/// ```
/// assert_eq!(automata::escape("1+1 [sic]"), r"1\+1 \[sic\]");
/// ```
///
/// A macro cannot call a function. There, write the text in a list: `where sum = ["1+1"]`.
pub fn escape(pattern: &str) -> String {
    let mut escaped = String::with_capacity(pattern.len());
    for symbol in pattern.chars() {
        if r"#$&()*+-.?[\]^{|}~".contains(symbol) {
            escaped.push('\\');
        }
        escaped.push(symbol);
    }
    escaped
}
