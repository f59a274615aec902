//! Sorts log lines by the first rule that fits, and reads that rule's groups.

use automata::{RegexSet, regex_set};

const KINDS: [&str; 4] = ["server error", "request", "failed login", "crash"];
static RULES: RegexSet = regex_set![
    r"^(?&method) (?<detail>\S+) 5\d\d$",
    r"^(?&method) (?<detail>\S+) \d{3}$",
    r"(?i)authentication failed for (?<detail>\w+)",
    r"panicked at (?<detail>\S+:\d+)",
    where method = "GET|PUT|POST|DELETE"
];

const LOG: &str = "\
GET /index.html 200
POST /orders 503
sshd: Authentication failed for root
thread 'main' panicked at src/cart.rs:41
cache warmed";

fn main() {
    for line in LOG.lines() {
        match RULES.first(line) {
            Some((rule, groups)) => println!("{:>12}: {}", KINDS[rule], &groups["detail"]),
            None => println!("{:>12}: {line}", "other"),
        }
    }
}
