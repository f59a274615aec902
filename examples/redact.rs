//! Copies standard input to standard output without its secrets, in constant memory. A key that spans lines, or two
//! reads, is still found.
//!
//! `echo 'password = hunter2' | cargo run --example redact`

use automata::bytes::{Regex, regex};
use std::io;

static SECRET: Regex = regex!(
    r"(?x)
      (?<label> (?i:password|token) [\ \t]{0,9} [=:] [\ \t]{0,9} ) \S{1,200}
    | \b (?:AKIA|ASIA) [A-Z0-9]{16} \b
    | -----BEGIN\ [A-Z\ ]{0,20} PRIVATE\ KEY----- (?s-u:.)*? -----END\ [A-Z\ ]{0,20} PRIVATE\ KEY-----"
);

fn main() -> io::Result<()> {
    SECRET.stream_replace_all(io::stdin().lock(), io::stdout().lock(), b"${label}[redacted]")
}
