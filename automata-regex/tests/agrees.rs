//! The stand-in beside the crate that it stands in for.

/// Evaluates the same code against both, under the name `it`, and compares how the results print.
macro_rules! assert_same {
    ($code:expr) => {{
        let ours = {
            use ::regex as it;
            format!("{:?}", $code)
        };
        let theirs = {
            use ::original as it;
            format!("{:?}", $code)
        };
        assert_eq!(ours, theirs);
    }};
}

#[test]
fn refusals_are_the_same_to_the_letter() {
    let patterns = [
        "a(?=b)",
        "(?<!a)b",
        "(?>a)",
        r"(a)\1",
        "(a",
        "a{2,1}",
        r"\p{Tea}",
        "(?&n)",
        r"(?-u:\xFF)",
        r"\141",
        "a++",
        "[[:<:]]",
        "(?<n>a)(?<n>b)",
        r"\w{1000}",
        "a{1000}{1000}",
        "(?:){4000000000}b{9999999}",
        "",
    ];
    for pattern in patterns {
        assert_same!(it::Regex::new(pattern).map_err(|error| (error.to_string(), error)));
        assert_same!(it::bytes::RegexSetBuilder::new(["x", pattern]).octal(true).build());
    }
    assert_same!(it::RegexBuilder::new("((a))").nest_limit(1).build());
    assert_same!(it::RegexBuilder::new(r"\w").size_limit(45_000).build());
    assert_same!(it::RegexBuilder::new("word").size_limit(0).build());
}

#[test]
fn the_size_limit_falls_within_a_tenth_of_the_same_place() {
    const LIMIT: usize = 1 << 20;
    for part in [
        r"\w",
        r"\d",
        ".",
        "[a-z]",
        "ab?",
        r"\pL+\s",
        "(?i:straße)",
        "(a|bc*)",
        r"\b[^x]{1,9}",
        "one|two|three",
    ] {
        let pattern = |count: usize| format!("(?:{part}){{{count}}}");
        let takes =
            |count| original::RegexBuilder::new(&pattern(count)).size_limit(LIMIT).build().is_ok();
        let most = Vec::from_iter(1..20_000).partition_point(|&count| takes(count));
        for (count, is_taken) in [(most * 9 / 10, true), (most * 11 / 10 + 1, false)] {
            let built = regex::RegexBuilder::new(&pattern(count)).size_limit(LIMIT).build();
            assert_eq!(built.is_ok(), is_taken, "{count} of {part}, where the most is {most}");
        }
    }
}

#[test]
fn answers_are_the_same() {
    let text = "Tea 12, milk 3";
    assert_same!({
        let item = it::RegexBuilder::new(r"(?<name>[a-z]+) (\d++)")
            .case_insensitive(true)
            .build()
            .unwrap();
        let mut places = item.locations();
        (
            Vec::from_iter(item.find_iter(text)),
            item.read_captures_at(&mut places, text, 4)
                .map(|found| (found, places.pos(2), places.len())),
            item.replace_all(text, |groups: &it::Captures<'_>| groups["name"].to_uppercase()),
            Vec::from_iter(item.splitn(text, 2)),
            Vec::from_iter(item.capture_names().map(|name| name.map(String::from))),
            item.captures(text).map(|groups| groups.extract::<2>()),
        )
    });
    assert_same!({
        let (set, mut flags) = (it::RegexSet::new(["x", r"\d", "^T"]).unwrap(), [false; 3]);
        (
            set.read_matches_at(&mut flags, text, 1),
            flags,
            set.patterns().to_vec(),
            it::RegexSet::empty().len(),
        )
    });
    assert_same!((
        it::regex!("m.").find(text),
        it::bytes::regex!(r"(?-u)\xFF").find(b"a\xFF").map(|found| found.range()),
        it::escape("a.b")
    ));
}
