//! Patterns made at run time: their options, their errors and their limits.

use automata::{Error, Regex, RegexBuilder, RegexSet, RegexSetBuilder, bytes, regex};

/// Enough text that any pattern gets its full plan.
fn long_text() -> String {
    " ".repeat(100_000)
}

#[test]
fn every_option_gives_the_answers_of_the_regex_crate() {
    let patterns = [r"^\w+$", "a.*b", r"é \141+? # b", r"\b(k+)(.?)$", "[^a]$|^"];
    let text = b"A\xC3\xA9a\r\nkK;\xE2\x84\xAAb\xFFab\n;\xC3\xA9aa;b";
    for options in 0..1 << 8 {
        for (pattern, end) in
            patterns.iter().flat_map(|it| [b'\n', b';', 0xFF].map(|end| (it, end)))
        {
            if (options + usize::from(end)) % 5 != 0 {
                continue;
            }
            macro_rules! spans {
                ($builder:ty) => {{
                    let on = |bit: usize| options >> bit & 1 == 1;
                    let mut builder = <$builder>::new(pattern);
                    builder.unicode(on(0)).case_insensitive(on(1)).multi_line(on(2)).crlf(on(3));
                    builder.dot_matches_new_line(on(4)).swap_greed(on(5)).ignore_whitespace(on(6));
                    builder.octal(on(7)).line_terminator(end).build().ok().map(|regex| {
                        let all = regex.captures_iter(text);
                        Vec::from_iter(
                            all.map(|it| Vec::from_iter(it.iter().map(|m| m.map(|m| m.range())))),
                        )
                    })
                }};
            }
            let expected = spans!(::regex::bytes::RegexBuilder);
            assert_eq!(spans!(bytes::RegexBuilder), expected, "{pattern} {options:08b} {end}");
        }
    }
}

#[test]
fn a_possessive_repeat_is_greedy_when_greed_is_swapped_from_outside() {
    let regex = RegexBuilder::new("(?=a)a++").swap_greed(true).build().unwrap();
    assert_eq!(regex.find("aaa").unwrap().len(), 3);
}

#[test]
fn one_field_holds_either_kind() {
    let mut all = vec![regex!(r"(?<n>\d+)(x)?"), r"(?<n>\d+)(x)?".parse().unwrap()];
    all.extend([Regex::try_from(all[0].as_str()).unwrap(), all[1].to_string().try_into().unwrap()]);
    for regex in all {
        assert_eq!((regex.captures_len(), regex.static_captures_len()), (3, None));
        assert!(regex.capture_names().eq([None, Some("n"), None]));
        assert_eq!(regex.replace_all("a 12 b 3x", "<$n>"), "a <12> b <3>");
        assert_eq!(format!("{regex:?}"), r#"Regex("(?<n>\\d+)(x)?")"#);
    }
}

/// A long match of a pattern with several groups searches again for the later ones.
#[test]
fn groups_outlive_their_pattern_and_can_still_search() {
    let text = format!("abcd{}e", " ".repeat(70_000));
    let pattern = "(a)(b)(c)(d) +(?<last>e)";
    let groups = Regex::new(pattern).unwrap().captures(&text).unwrap();
    let (_, of_set) = RegexSet::new(["z", pattern]).unwrap().first(&text).unwrap();
    let quick = Regex::new(pattern).unwrap().captures("abcd e").unwrap();
    assert_eq!([&groups["last"], &of_set["last"], &quick.clone()["last"]], ["e"; 3]);
}

#[test]
fn so_do_any_number_without_names() {
    for count in 0..7 {
        let (pattern, text) = ("(a)".repeat(count) + " +", "a".repeat(count) + &" ".repeat(70_000));
        let groups = Regex::new(&pattern).unwrap().captures(&text).unwrap();
        let starts = groups.iter().skip(1).map(|group| group.unwrap().start());
        assert!(starts.eq(0..count) && groups.len() == count + 1 && groups.name("a").is_none());
    }
    let either = Regex::new("(a)(b)|(c)(d)").unwrap().captures("cd").unwrap();
    assert_eq!(either.extract(), ("cd", ["c", "d"]));
}

#[test]
fn threads_share_a_pattern_while_it_gets_its_full_plan() {
    let (regex, text) = (Regex::new(r"([ab]*)a[ab]{15}").unwrap(), "ab".repeat(40));
    std::thread::scope(|scope| {
        for _ in 0..4 {
            let (own, text) = (regex.clone(), &text);
            scope.spawn(move || {
                (0..200).for_each(|_| assert_eq!(own.captures(text).unwrap()[1].len(), 64))
            });
        }
    });
}

#[test]
fn a_set_agrees_with_the_regex_crate_before_and_after_it_has_a_sieve() {
    let patterns = [r"^\d+", "TEA", "milk$", r"\w+@\w+", "", "^t", "^u", "^$"];
    let ours = RegexSetBuilder::new(patterns).case_insensitive(true).build().unwrap();
    let theirs = ::regex::RegexSetBuilder::new(patterns).case_insensitive(true).build().unwrap();
    assert_eq!(ours.clone().patterns(), patterns);
    for text in ["tea milk", "12 a@b", "", &long_text(), "tea milk", "12 a@b", ""] {
        assert!(ours.matches(text).iter().eq(theirs.matches(text)), "{text}");
        assert_eq!(
            ours.find_iter(text).next().map(|it| it.0),
            theirs.matches(text).iter().find(|&n| n != 3 && n != 2)
        );
    }
    assert!(
        RegexSet::new([""; 0]).unwrap().is_empty()
            && !RegexSet::new([""; 0]).unwrap().is_match(&long_text())
    );
}

#[test]
fn a_mistake_is_drawn_with_its_fix() {
    let error = Regex::new(r"(a)\1").unwrap_err().to_string();
    assert!(
        error.starts_with("backreferences are not supported\n    (a)\\1\n       ^^\nhelp:"),
        "{error}"
    );
    assert!(matches!(RegexSet::new(["a", "("]), Err(Error::Syntax(_))));
    assert!(Regex::new(r"(?-u:\xFF)").is_err() && bytes::Regex::new(r"(?-u:\xFF)").is_ok());
}

#[test]
fn what_the_regex_crate_takes_at_a_size_limit_is_taken() {
    // The first three have their classes written out as UTF-8, and the last has a very long program.
    for pattern in [
        r"(?-u:\xFF)\pL",
        r"(?-u:\xFF)(\pL+)\W+?\b",
        r"|^s\pL..+?e|\W",
        "(?:a|bc){200}",
        r"\n++?{400}*******.\W**",
    ] {
        let theirs = |&limit: &usize| {
            let builder = &mut regex::bytes::RegexBuilder::new(pattern);
            builder.multi_line(true).line_terminator(b';').size_limit(limit).build().is_ok()
        };
        let limit =
            Vec::from_iter((1..500).map(|it| it << 10)).partition_point(|it| !theirs(it)) + 1;
        let builder = &mut automata::bytes::RegexBuilder::new(pattern);
        let ours = builder.multi_line(true).line_terminator(b';').size_limit(limit << 10).build();
        assert!(ours.is_ok(), "{pattern} at {limit} KiB");
    }
}

/// The `regex` crate gives `0..1` for the first match. Its own Pike VM gives these.
#[test]
fn a_line_feed_ends_no_line_where_another_byte_does() {
    let builder = &mut bytes::RegexBuilder::new(r".$|\>");
    let regex = builder.multi_line(true).line_terminator(b';').build().unwrap();
    assert!(regex.find_iter(b"n\n*").map(|it| it.range()).eq([1..1, 2..3]));
}

#[test]
fn a_pattern_past_the_size_limit_is_refused() {
    let within =
        |pattern: &str, limit| RegexBuilder::new(pattern).size_limit(limit).build().map(drop);
    assert_eq!(within("a{1000}", 2000), Err(Error::CompiledTooBig(2000)));
    assert_eq!(
        (within("a{1000}", 100_000), within("", 0)),
        (Ok(()), Err(Error::CompiledTooBig(0)))
    );
    for pattern in
        ["a{1000}{1000}", "(((a{4000000000}){4000000000}){4000000000}){4000000000}", "(a){999999}"]
    {
        assert_eq!(
            Regex::new(pattern).map(drop),
            Err(Error::CompiledTooBig(10 << 20)),
            "{pattern}"
        );
    }
    let many = RegexSetBuilder::new(["[ab]{500}"; 400]).size_limit(100_000).build();
    assert_eq!(many.map(drop), Err(Error::CompiledTooBig(100_000)));
}

#[test]
fn the_default_limit_takes_the_largest_count_that_the_regex_crate_does() {
    assert!(::regex::Regex::new("a{320000}").is_ok() && ::regex::Regex::new("a{330000}").is_err());
    assert!(!Regex::new("a{330000}").unwrap().is_match("aaa"));
}

#[test]
fn a_small_limit_on_lazy_dfas_changes_no_answer() {
    let mut rng = fastrand::Rng::with_seed(1);
    let text = String::from_iter(
        (0..70_000).map(|_| rng.choice("aaaabbbb ".chars().collect::<Vec<_>>()).unwrap()),
    );
    let pattern = r"[ab]*a[ab]{12}\b";
    let ours = RegexBuilder::new(pattern).dfa_size_limit(0).build().unwrap();
    let theirs = ::regex::Regex::new(pattern).unwrap();
    assert!(
        ours.find_iter(&text).map(|m| m.range()).eq(theirs.find_iter(&text).map(|m| m.range()))
    );
}

#[test]
fn deep_patterns_are_compiled_and_run_on_a_small_stack() {
    let nested = |depth: usize| format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
    let check = move || {
        let stairs =
            Vec::from_iter((1..400).rev().map(|length| "a".repeat(length) + "[bc]?")).join("|");
        for pattern in [nested(23), nested(250), stairs] {
            let regex = Regex::new(&pattern).unwrap();
            assert!(regex.captures("a").is_some() && !regex.is_match(&long_text()));
        }
        assert!(Regex::new(&nested(251)).unwrap_err().to_string().contains("limit of 250 levels"));
        let within = |depth, limit| RegexBuilder::new(&nested(depth)).nest_limit(limit).build();
        assert!(within(3, 2).is_err() && within(1000, 1000).unwrap().is_match("a"));
        assert!(within(5000, u32::MAX).unwrap_err().to_string().contains("limit of 4000 levels"));
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(check).unwrap().join().unwrap();
}

#[test]
fn a_pattern_is_serialized_as_its_text() {
    assert_eq!(serde_json::to_string(&regex!(r"\d")).unwrap(), r#""\\d""#);
    assert!(serde_json::from_str::<Regex>(r#""\\d""#).unwrap().is_match("7"));
    assert!(
        serde_json::from_str::<bytes::Regex>(r#""(""#)
            .unwrap_err()
            .to_string()
            .contains("unclosed group")
    );
}
