//! `find`, with the `regex` crate as the oracle of what matches.

use crate::{command, finish, json, pipe, run, sample};
use fastrand::Rng;
use regex::Regex;
use serde_json::json;
use std::io::{Read, Write};

const PATTERNS: [&str; 8] =
    ["a+", "(a)(b)?", r"\bb\w*", "^(é|a)", "(b) *$", r"(\s)a", "[^ab]+", "^$"];

/// Lines that end in either way. A long text crosses the chunks in which the command reads.
fn text(rng: &mut Rng, pieces: usize) -> String {
    let choices = ["a", "a", "b", "b", " ", "é", "\n", "\r\n"];
    (0..pieces).map(|_| rng.choice(choices).unwrap()).collect()
}

fn texts() -> [String; 3] {
    let rng = &mut Rng::with_seed(1);
    [String::new(), text(rng, 60) + "ab", text(rng, 60_000) + "\n"]
}

/// The number, the offset, the content and the whole of each line.
fn lines(text: &str) -> impl Iterator<Item = (usize, usize, &str, &str)> {
    let both = text.lines().zip(text.split_inclusive('\n'));
    (1..).zip(both).map(|(number, (content, whole))| {
        (number, whole.as_ptr().addr() - text.as_ptr().addr(), content, whole)
    })
}

#[test]
fn every_form_of_output_has_the_matches_of_each_line() {
    for (pattern, text) in PATTERNS.iter().flat_map(|it| texts().map(|text| (it, text))) {
        let regex = Regex::new(pattern).unwrap();
        let [mut matching, mut only, mut rewritten] = [const { String::new() }; 3];
        let (mut count, mut spans) = (0, Vec::new());
        for (number, offset, content, whole) in lines(&text) {
            if regex.is_match(content) {
                matching += &format!("{number}:{}\n", whole.strip_suffix('\n').unwrap_or(whole));
                count += 1;
            }
            for found in regex.find_iter(content) {
                only.extend((!found.is_empty()).then(|| format!("{}\n", found.as_str())));
                spans.push(json!([number, offset + found.start(), offset + found.end()]));
            }
            rewritten.extend([&regex.replace_all(content, "<$1$$>"), &whole[content.len()..]]);
        }
        let find = |options: &[&str]| {
            let outcome = pipe(&text, &[&["find", pattern], options].concat());
            assert_eq!(outcome.status, i32::from(count == 0), "{pattern} {options:?}");
            outcome.out
        };
        assert!(find(&["-n"]) == matching, "{pattern}");
        assert!(find(&["--only-matching"]) == only, "{pattern}");
        assert!(find(&["--replace", "<$1$$>"]) == rewritten, "{pattern}");
        assert_eq!(find(&["--count"]), format!("{count}\n"), "{pattern}");
        assert_eq!(find(&["-co"]), format!("{}\n", spans.len()), "{pattern}");
        let place = |line| ["line", "start", "end"].map(|key| json(line)[key].take()).into();
        let output = find(&["--json"]);
        assert!(
            output
                .lines()
                .take(50)
                .map::<serde_json::Value, _>(place)
                .eq(spans.iter().take(50).cloned())
        );
        assert_eq!(output.lines().last().map(place).as_ref(), spans.last(), "{pattern}");
    }
}

#[test]
fn json_has_every_group_with_its_place_in_the_file() {
    let found =
        pipe("\u{FEFF}x\né=1\n", &["find", r"(?<=(?<key>\w)=)(-)?\d", "--json", "-r", "$key"]);
    let groups = json!([
        { "name": "key", "start": 5, "end": 7, "text": "é" },
        { "name": null, "start": null, "end": null, "text": null },
    ]);
    assert_eq!(
        json(&found.yes()),
        json!({ "file": "-", "line": 2, "start": 8, "end": 9, "text": "1", "groups": groups, "replacement": "é" })
    );
}

#[test]
fn several_files_are_named_and_one_that_fails_does_not_stop_the_rest() {
    let found = pipe("Error!\n", &["find", "-ino", "error", "app.log", "-", "vending.txt"]).yes();
    assert_eq!(found, "app.log:4:ERROR\nstandard input:1:Error\n");
    assert_eq!(
        run(&["find", "-c", "nowhere", "app.log", "vending.txt"]).no(),
        "app.log:0\nvending.txt:0\n"
    );

    let outcome = run(&["find", "-o", "WARN", "absent.log", ".", "app.log"]);
    assert_eq!((outcome.status, outcome.out.as_str()), (2, "app.log:WARN\n"));
    assert!(outcome.err.contains("absent.log: cannot read the file"), "{outcome:?}");
    assert_eq!(outcome.err.matches("error:").count(), 2, "{outcome:?}");
}

#[test]
fn matches_are_coloured_where_colour_is_wanted() {
    let mut coloured = command(&["find", "b+"]);
    coloured.env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR");
    assert_eq!(finish(coloured, b"abbc\nd\n").yes(), "a\x1B[1m\x1B[31mbb\x1B[0mc\n");
}

#[test]
fn a_byte_order_mark_is_no_part_of_the_first_line() {
    let text = format!("\u{FEFF}{}", sample("app.log").replace("ada", "ådå😀"));
    let units = || text.encode_utf16();
    let little = Vec::from_iter(units().flat_map(u16::to_le_bytes));
    let big = Vec::from_iter(units().flat_map(u16::to_be_bytes));
    for bytes in [text.as_bytes(), &little, &big] {
        assert_eq!(pipe(bytes, &["find", r"^\d.*=(å\S+).*", "-or", "$1"]).yes(), "ådå😀\n");
    }
    assert_eq!(pipe("\u{FEFF}ab", &["find", "^a", "-r", "c"]).yes(), "\u{FEFF}cb");
}

#[test]
fn bytes_that_are_no_text_pass_through_a_rewrite() {
    let mut child = command(&["find", "b", "--replace", "-"]).spawn().unwrap();
    child.stdin.take().unwrap().write_all(b"\xEF\xBBa\xFFb\0\x1B[0m\r\n\xC3").unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, b"\xEF\xBBa\xFF-\0\x1B[0m\r\n\xC3");
}

/// Sends each input, and waits for its output before it sends the next.
fn converse(args: &[&str], turns: &[(&str, &str)]) {
    let mut child = command(args).spawn().unwrap();
    let (mut input, mut output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, receiver) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        let mut byte = [0];
        while output.read_exact(&mut byte).is_ok() && sender.send(byte[0]).is_ok() {}
    });
    let next = || receiver.recv_timeout(std::time::Duration::from_secs(60));
    for (sent, expected) in turns {
        input.write_all(sent.as_bytes()).unwrap();
        let received = expected.bytes().map(|_| next().expect("the output is held back"));
        assert_eq!(String::from_utf8(received.collect()).unwrap(), *expected);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn output_appears_as_the_input_does() {
    converse(&["find", "a"], &[("a\n", "a\n"), ("b\nca", ""), ("t\n", "cat\n")]);
    converse(&["find", "a", "-r", "o"], &[("b\n", "b\n"), ("cat\n", "cot\n")]);
}

#[test]
fn mistakes_are_named_with_their_fix() {
    run(&["find", "a(b", "app.log"]).fails_with("a(b\n     ^\nhelp:");
    run(&["find", "((a{1000}){1000}){1000}", "app.log"]).fails_with("limit");
    run(&["find", "a", "-n", "-r", "b", "app.log"]).fails_with("add `--only-matching`");
    run(&["find", "a", "--count", "--json", "app.log"]).fails_with("cannot be used with");
    assert!(run(&["find", "a++", "app.log"]).err.contains("warning: `a++`"));
    assert!(pipe("7", &["find", r"(\d)", "-r", "$1st"]).err.contains("no group `1st`"));
    assert_eq!(pipe("7", &["find", r"(?<n>\d)", "-r", "${1}st $$x $n $0 $"]).err, "");

    let long = format!("a\n{}b\n", "a".repeat(1 << 20));
    pipe(&long, &["find", "b", "--max-held", "1"])
        .fails_with("line 2: the line passes the limit of 1 MiB");
    assert_eq!(pipe(&long, &["find", "b", "-c", "--max-held", "2"]).yes(), "1\n");
}

#[test]
fn a_file_that_is_also_the_output_is_refused() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("find-into-itself.txt");
    std::fs::write(&path, "a\n").unwrap();
    let mut appending = command(&["find", "a", path.to_str().unwrap()]);
    appending.stdout(std::fs::File::options().append(true).open(&path).unwrap());
    finish(appending, b"").fails_with("the file is also the output");
    assert_eq!(std::fs::read_to_string(path).unwrap(), "a\n");
}
