//! Parses the lines of a log into typed records.

use automata::{FromCaptures, regex};
use std::net::IpAddr;

const LOG: &str = "\
192.0.2.7 GET /index.html 200 5120
2001:db8::1 POST /login?user=ada&token=s3cret 302 -
192.0.2.7 GET /missing.png 404 153
192.0.2.300 GET / 200 12
the disk is nearly full";

/// The compiler checks that each field has a group, and that `bytes` is an `Option`.
#[derive(FromCaptures)]
#[pattern(r"(?<client>\S+) (?<method>[A-Z]+) (?<path>\S+) (?<status>\d{3}) (?:(?<bytes>\d+)|-)")]
struct Request<'a> {
    client: IpAddr,
    method: &'a str,
    path: &'a str,
    status: u16,
    bytes: Option<u64>,
}

fn main() {
    let mut sent = 0;
    for (number, line) in (1..).zip(LOG.lines()) {
        match Request::parse(line) {
            Ok(Request { client, method, path, status, bytes }) => {
                let path = regex!(r"\b(token|password)=[^&]*").replace_all(path, "$1=…");
                println!("{status} for {client}: {method} {path}");
                sent += bytes.unwrap_or(0);
            }
            Err(why) => println!("line {number}: {why}"),
        }
    }
    println!("{sent} bytes sent");
}
