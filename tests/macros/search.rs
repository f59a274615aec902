//! Every method of `Regex` and `bytes::Regex` on a grid of patterns, texts and templates, held to
//! the `regex` crate.

const TEXTS: &[&str] = &[
    "",
    "a",
    "aaa",
    "bba",
    "zabb abc",
    "888:77:66 2.3e",
    "β77\n",
    "ΛΘ",
    "favicon.png",
    "naïve",
    "x <a:ü:42> ccacc",
    "a coder b\"c",
    "one\r\ntwo\n\nK\u{212A}",
    "01000000000000000000000000000000",
    "abcdefghijklmnopqrs",
    "Mr Sherlock Holmes, who was usually very late in the mornings, wrote to watson@example.org \
     on 2026-12-21 about SHERLOCK's 0123456789abcdef0123 and was singing by the evening",
];

const INVALID: &[&[u8]] = &[b"\xFF", b"a\xFFb\xCE", b"\xCE\xB2\x80 ab\xE2\x82 12\xFF\x00"];

const TEMPLATES: &[&str] =
    &["", "é", "[$0]", "$2$1", "$1a ${1}a", "$x|${x}|$y", "$$1 $ ${ ${} $-", "$99 ${+1} $é ${1"];

/// Lists what each method gives, in a form that is the same for both crates.
macro_rules! answers {
    ($($module:ident)::+, $regex:expr, $text:expr, $starts:expr, $convert:path) => {{
        use $($module)::+::{Captures, Match, NoExpand};
        let (regex, text, mut all) = ($regex, $text, Vec::new());
        let mut note = |name: &str, answer: &dyn std::fmt::Debug| all.push(format!("{name}: {answer:?}"));
        let span = |m: Match<'_>| (m.start(), m.end(), m.range(), m.len(), m.is_empty());
        let groups = |c: Captures<'_>| {
            let each: Vec<_> = c.iter().map(|group| group.map(span)).collect();
            let named = [Some(c.get_match()), c.name("x"), c.get(1), c.get(99)];
            (c.len(), c[0].to_owned(), each, named.map(|group| group.map(span)))
        };
        note("pattern", &(regex.as_str(), regex.to_string(), format!("{regex:?}")));
        note("names", &regex.capture_names().collect::<Vec<_>>());
        note("lengths", &(regex.captures_len(), regex.static_captures_len()));
        note("is_match", &(regex.is_match(text), regex.shortest_match(text).is_some()));
        note("find", &regex.find(text).map(span));
        note("captures", &regex.captures(text).map(groups));
        note("find_iter", &regex.find_iter(text).map(span).collect::<Vec<_>>());
        note("captures_iter", &regex.captures_iter(text).map(groups).collect::<Vec<_>>());
        note("split", &regex.split(text).collect::<Vec<_>>());
        for start in $starts {
            note("is_match_at", &(start, regex.is_match_at(text, start)));
            note("shortest_match_at", &(start, regex.shortest_match_at(text, start).is_some()));
            note("find_at", &(start, regex.find_at(text, start).map(span)));
            note("captures_at", &(start, regex.captures_at(text, start).map(groups)));
        }
        for limit in 0..4 {
            note("splitn", &(limit, regex.splitn(text, limit).collect::<Vec<_>>()));
            note("replacen", &(limit, regex.replacen(text, limit, $convert("<$0>"))));
        }
        for template in TEMPLATES.iter().map(|template| $convert(template)) {
            note("replace", &regex.replace(text, template));
            note("replace_all", &regex.replace_all(text, template));
            let mut expanded = $convert("start").to_owned();
            regex.captures(text).inspect(|groups| groups.expand(template, &mut expanded));
            note("expand", &expanded);
        }
        note("NoExpand", &regex.replace_all(text, NoExpand($convert("$0"))));
        let doubled = regex.replace_all(text, |groups: &Captures<'_>| groups[0].repeat(2));
        note("closure", &(matches!(doubled, std::borrow::Cow::Borrowed(_)), &doubled));
        all
    }};
}

fn assert_same(ours: &[String], theirs: &[String], pattern: &str, text: &[u8]) {
    for (ours, theirs) in ours.iter().zip(theirs) {
        assert_eq!(ours, theirs, "{pattern} on \"{}\"", text.escape_ascii());
    }
}

fn compare_str(ours: &automata::Regex) {
    let theirs = regex::Regex::new(ours.as_str()).unwrap();
    for &text in TEXTS {
        let starts = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).take(6);
        assert_same(
            &answers!(automata, ours, text, starts.clone(), std::convert::identity::<&str>),
            &answers!(regex, &theirs, text, starts, std::convert::identity::<&str>),
            ours.as_str(),
            text.as_bytes(),
        );
    }
}

fn compare_bytes(ours: &automata::bytes::Regex) {
    let theirs = regex::bytes::Regex::new(ours.as_str()).unwrap();
    for text in TEXTS.iter().map(|text| text.as_bytes()).chain(INVALID.iter().copied()) {
        assert_same(
            &answers!(automata::bytes, ours, text, 0..=text.len().min(5), str::as_bytes),
            &answers!(regex::bytes, &theirs, text, 0..=text.len().min(5), str::as_bytes),
            ours.as_str(),
            text,
        );
    }
}

macro_rules! compare {
    ($($name:ident: $($pattern:literal),*;)*) => {$(
        #[test]
        fn $name() {
            $(
                compare_str(&automata::regex!($pattern));
                compare_bytes(&automata::bytes::regex!($pattern));
            )*
        }
    )*};
}

compare! {
    literals_and_scans_agree:
        "a", "Sherlock", "(?i)sherlock", "Holmes|watson|evening", "[0-9a-f]{20}", "[a-z]+ing",
        r"\w+@\w+\.org", r"\w+\s+Holmes", "(?i)k";
    scans_skip_no_earlier_start:
        ".abb|b", r"(?:(\d+)[:.])?(\d{1,2})[:.](\d{2})", r".+\b\n";
    empty_matches_agree: "", ".*?", "(?:|a)*", "a*", r"\b", r"\B", "[a&&b]";
    anchors_agree:
        r"(^\.)|(~$)", "^a{0}$", "^(?:ab*)*$", r"(\w+)$", "(?m)^(.*)$", "(?mR)^.*$", r"^(\w)(.*)$",
        r"\b{start}\w", r"(?-u:\b)[a-z]";
    branches_keep_their_order:
        "a+b|a", "a(a*a)?", r"[0-9]+\.[0-9]+(?:e[0-9]+)?", ".*ab|.*.*", "b??a|b??a?";
    groups_agree:
        r"(?<x>\d{4})-(\d\d)", "(a)|(?<x>b)", "(?:(a)|(b))+", "(a*)*", "(a){0}(b)", "(b)(?<x>a){0}",
        "(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)?";
    patterns_with_large_dfas_agree:
        "<a?:[^: ]+:[0-9]+>", r"^\pL{1,10}$", "[ac]{0,14}a[ac]{0,14}", r#"[^"]*coder[^"]{0,300}"#,
        "[01]*1[01]{30}", "([01]*)1([01]{30})", "1[01]{20}0+", "[a-q][^u-z]{13}[a-z]";
}

#[test]
fn patterns_that_match_invalid_utf8_agree() {
    compare_bytes(&automata::bytes::regex!(r"(?-u)\xFF([^\x00]*)"));
    compare_bytes(&automata::bytes::regex!(".(?-u:.)"));
    compare_bytes(&automata::bytes::regex!(r"\b(?-u:.)"));
}

#[test]
fn locations_are_those_of_the_regex_crate_however_often_they_are_used() {
    macro_rules! compare {
        ($ours:expr, $peer:ty, $view:path) => {
            let (ours, theirs) = ($ours, <$peer>::new($ours.as_str()).unwrap());
            let (mut places, mut expected) = (ours.capture_locations(), theirs.capture_locations());
            assert_eq!((places.len(), places.get(0)), (expected.len(), None));
            for word in crate::words("ab ", 4) {
                for start in 0..=word.len() {
                    let found = ours.captures_read_at(&mut places, $view(&word), start);
                    let wanted = theirs.captures_read_at(&mut expected, $view(&word), start);
                    assert_eq!(found.map(|m| m.range()), wanted.map(|m| m.range()));
                    for group in (0..=places.len()).chain([usize::MAX]) {
                        assert_eq!(places.get(group), expected.get(group), "{ours} on {word:?}");
                    }
                }
            }
        };
    }
    use automata::{bytes, regex};
    compare!(&regex!(r"\b(a)?(b+)|( )"), regex::Regex, String::as_str);
    compare!(&regex!("^ab"), regex::Regex, String::as_str);
    compare!(&regex!("()()()()()()()()()()()()()()()(a)?(b)"), regex::Regex, String::as_str);
    compare!(&bytes::regex!("(a*)(?:(b)| )"), regex::bytes::Regex, String::as_bytes);
}

#[test]
fn locations_made_for_one_pattern_serve_another() {
    let mut places = automata::regex!("a").capture_locations();
    assert!(automata::regex!("(a)(b)").captures_read(&mut places, "ab").is_some());
    assert_eq!((places.len(), places.get(2)), (3, Some((1, 2))));
}

#[test]
fn groups_are_right_on_both_sides_of_the_length_that_short_offsets_can_hold() {
    static FIELDS: automata::Regex = automata::regex!("(a*)(b)(c)?(d)(e)(x)?(f+)");
    let oracle = ::regex::Regex::new(FIELDS.as_str()).unwrap();
    for length in [0, 65_529, 65_530, 65_531, 65_532, 200_000] {
        let text = format!("--{}bcdef-", "a".repeat(length));
        let ours =
            Vec::from_iter(FIELDS.captures(&text).unwrap().iter().map(|m| m.map(|m| m.range())));
        let theirs =
            Vec::from_iter(oracle.captures(&text).unwrap().iter().map(|m| m.map(|m| m.range())));
        assert_eq!(ours, theirs, "after {length} letters");
    }
}

#[test]
fn a_match_that_overflows_the_stack_of_choice_points_is_still_right() {
    let pattern = automata::regex!("^(?:(a)|(a)b?)*(aac)");
    let groups = pattern.captures(&*("a".repeat(5000) + "c").leak()).unwrap();
    assert_eq!([1, 2, 3].map(|i| groups.get(i).map(|m| m.start())), [Some(4997), None, Some(4998)]);
    let far_back = automata::regex!("^(a|ab)*?(?:(a)(?:a|b)*c|(a+)d)");
    assert_eq!(far_back.captures(&*("a".repeat(5000) + "d").leak()).unwrap()[3].len(), 5000);
}

#[test]
fn a_long_list_of_words_matches_as_in_the_regex_crate() {
    let ours = automata::regex!(include_str!("files/words.txt"));
    let theirs = regex::Regex::new(ours.as_str()).unwrap();
    let text = [ours.as_str(), &ours.as_str().to_uppercase().replace("|A", "")].concat();
    let wanted = Vec::from_iter(theirs.find_iter(&text).map(|word| word.range()));
    let groups = ours.captures_iter(&text).map(|groups| groups.get(1).unwrap().range());
    assert_eq!(Vec::from_iter(groups), wanted);
    assert_eq!(Vec::from_iter(ours.find_iter(&text).map(|word| word.range())), wanted);
    assert!(wanted.len() > 200);
}
