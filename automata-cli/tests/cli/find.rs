//! `find`, with the `regex` crate as the oracle of what matches.

use crate::{command, finish, json, pipe, run, sample};
use fastrand::Rng;
use regex::{Captures, Regex};
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::io::{Read, Write};

const PATTERNS: [&str; 11] = [
    "a+",
    "(a)(b)?",
    r"\bb\w*",
    "^(é|a)",
    "(b) *$",
    r"(\s)a",
    "[^ab]+",
    "^$",
    "b*",
    r"a\n(b)",
    "(?s)é(.*?)aaa",
];

/// Lines that end in either way. A long text crosses the chunks in which the command reads.
fn text(rng: &mut Rng, pieces: usize) -> String {
    let choices = ["a", "a", "b", "b", " ", "é", "\n", "\r\n"];
    (0..pieces).map(|_| rng.choice(choices).unwrap()).collect()
}

fn texts() -> [String; 3] {
    let rng = &mut Rng::with_seed(1);
    [String::new(), text(rng, 60) + "ab", text(rng, 60_000) + "\n"]
}

/// The offset, the content and the whole of each line.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str, &str)> {
    let both = text.lines().zip(text.split_inclusive('\n'));
    both.map(|(content, whole)| (whole.as_ptr().addr() - text.as_ptr().addr(), content, whole))
}

/// Holds every form of output to `matches`, which are those of `text` with where their search began.
fn check(text: &str, arguments: &[&str], matches: &[(usize, Captures<'_>)]) {
    let lines = Vec::from_iter(lines(text));
    let line_at = |at| lines.partition_point(|&(start, ..)| start <= at);
    let [mut only, mut rewritten] = [const { String::new() }; 2];
    let (mut touched, mut places, mut done) = (BTreeSet::new(), Vec::new(), 0);
    for (base, groups) in matches {
        let found = groups.get_match();
        let (start, end) = (base + found.start(), base + found.end());
        touched.extend(line_at(start)..=line_at(end.max(start + 1) - 1));
        only.extend((start < end).then(|| format!("{}\n", found.as_str())));
        places.push(json!([line_at(start), start, end]));
        rewritten += &text[std::mem::replace(&mut done, end)..start];
        groups.expand("<$1$$>", &mut rewritten);
    }
    rewritten += &text[done..];
    let numbered =
        |&number: &usize| format!("{number}:{}\n", lines[number - 1].2.trim_end_matches('\n'));

    let find = |options: &[&str]| {
        let outcome = pipe(text, &[&["find"], arguments, options].concat());
        assert_eq!(outcome.status, i32::from(matches.is_empty()), "{arguments:?} {options:?}");
        outcome.out
    };
    assert!(find(&["-n"]) == String::from_iter(touched.iter().map(numbered)), "{arguments:?}");
    assert!(find(&["--only-matching"]) == only, "{arguments:?}");
    assert!(find(&["--replace", "<$1$$>"]) == rewritten, "{arguments:?}");
    assert_eq!(find(&["--count"]), format!("{}\n", touched.len()), "{arguments:?}");
    assert_eq!(find(&["-co"]), format!("{}\n", matches.len()), "{arguments:?}");
    let place = |line| Value::from(["line", "start", "end"].map(|key| json(line)[key].take()));
    let output = find(&["--json"]);
    assert!(
        output.lines().take(50).map(place).eq(places.iter().take(50).cloned()),
        "{arguments:?}"
    );
    assert_eq!(output.lines().last().map(place).as_ref(), places.last(), "{arguments:?}");
}

#[test]
fn every_form_of_output_has_the_matches_of_the_whole_input() {
    for (pattern, text) in PATTERNS.iter().flat_map(|it| texts().map(|text| (it, text))) {
        let regex = Regex::new(&format!("(?mR){pattern}")).unwrap();
        let has_open_line = !text.is_empty() && !text.ends_with('\n');
        let is_on_a_line = |it: &Captures<'_>| it.get_match().start() < text.len() || has_open_line;
        let matches = regex.captures_iter(&text).filter(is_on_a_line).map(|it| (0, it));
        check(&text, &[pattern], &Vec::from_iter(matches));
    }
}

#[test]
fn by_line_it_has_the_matches_of_each_line() {
    for (pattern, text) in PATTERNS.iter().flat_map(|it| texts().map(|text| (it, text))) {
        let regex = Regex::new(pattern).unwrap();
        let matches = lines(&text).flat_map(|(start, content, _)| {
            regex.captures_iter(content).map(move |it| (start, it))
        });
        check(&text, &[pattern, "--by-line"], &Vec::from_iter(matches));
    }
}

#[test]
fn a_pipe_with_no_line_break_is_rewritten_though_it_passes_the_limit() {
    let filler = "x".repeat(1 << 20);
    let text = format!("{filler}BEGIN\nkey\nEND").repeat(3) + &filler + &filler;
    let found = pipe(&text, &["find", "(?s)BEGIN.*?END", "-r", "-", "--max-held", "1"]).yes();
    assert!(found == format!("{filler}-").repeat(3) + &filler + &filler);
}

#[test]
fn a_match_that_stays_open_past_the_limit_is_not_written() {
    let text = format!("one\ntwo BEGIN{}END", "secret\n".repeat(200_000));
    let outcome = pipe(&text, &["find", "(?s)BEGIN.*?END", "-r", "-", "--max-held", "1"]);
    assert_eq!((outcome.status, outcome.out.as_str()), (2, "one\ntwo "));
    let cause = "line 2: a match that is still open passes the limit of 1 MiB\nhelp:";
    assert!(outcome.err.contains(cause), "{outcome:?}");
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
    converse(&["find", r"(?<=c)a\w*$"], &[("a\n", ""), ("cat\n", "cat\n"), ("ca\r\n", "ca\r\n")]);
    converse(&["find", "a", "-r", "o", "--by-line"], &[("b\n", "b\n"), ("cat\n", "cot\n")]);
    converse(
        &["find", "(?s)<.*?>", "-r", "-"],
        &[("a", "a"), ("b<c\n", "b"), ("d>", "-"), ("e", "e")],
    );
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

    let long = format!("a\n{}b\n", "a".repeat(3 << 19));
    for options in [&[][..], &["-c", "--by-line"]] {
        pipe(&long, &[&["find", "c", "--max-held", "1"], options].concat())
            .fails_with("line 2: the line passes the limit of 1 MiB");
    }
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
