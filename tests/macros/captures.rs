//! `#[derive(FromCaptures)]`.

use automata::FromCaptures;
use std::net::Ipv4Addr;
use std::str::FromStr;

#[derive(Debug, FromCaptures, PartialEq)]
#[pattern(r"(?<year>\d+)-(?<month>\d\d)(?:-(?<day>\d+))?(?: (?<type>\w+))?")]
struct Date<'a> {
    year: u16,
    month: &'a str,
    day: Option<u8>,
    r#type: std::option::Option<&'a str>,
}

#[test]
fn fields_take_their_groups() {
    let short = Date { year: 2026, month: "12", day: None, r#type: None };
    assert_eq!(Date::parse("2026-12").as_ref(), Ok(&short));
    assert_eq!(Date::parse("2026-12-21 é"), Ok(Date { day: Some(21), r#type: Some("é"), ..short }));
}

#[test]
fn the_whole_string_must_match() {
    for text in ["", " 2026-12", "2026-12\n", "2026-123"] {
        assert_eq!(Date::parse(text).unwrap_err().field(), None);
    }
    #[derive(Debug, FromCaptures, PartialEq)]
    #[pattern("(?x) (a|ab) (c*?) # a comment to the end")]
    struct Lazy<'a, 'b>(&'a str, &'b str);
    assert_eq!(Lazy::parse("abcc"), Ok(Lazy("ab", "cc")));
}

#[test]
fn a_failed_conversion_names_its_field() {
    assert_eq!(Date::parse("2026-12-256").unwrap_err().field(), Some("day"));
    let error: Box<dyn std::error::Error> = Date::parse("65536-12").unwrap_err().into();
    assert_eq!(error.to_string(), "bytes 0..5 are not a valid value for the field `year`");
}

#[test]
fn structs_may_be_generic_tuples_or_units() {
    #[derive(Debug, FromCaptures, PartialEq)]
    #[pattern(concat!("(.+):", "(.+)"), crate = ::automata,)]
    struct Pair<T, U: FromStr>(T, U)
    where
        T: FromStr;
    #[derive(Debug, FromCaptures, PartialEq)]
    #[pattern("yes|y")]
    struct Yes;
    assert_eq!(Pair::parse("10.0.0.1:80"), Ok(Pair(Ipv4Addr::new(10, 0, 0, 1), 80)));
    assert_eq!(Pair::<String, u8>::parse("a:b").unwrap_err().field(), Some("1"));
    assert_eq!((Yes::parse("y"), Yes::parse("ye").ok()), (Ok(Yes), None));
}

#[test]
fn the_struct_may_come_from_another_macro() {
    macro_rules! record {
        ($name:ident, $pattern:expr, $($field:ident: $type:ty),*) => {
            #[derive(FromCaptures)]
            #[pattern($pattern)]
            struct $name { $($field: $type),* }
        };
    }
    record!(Size, "(?<n>[0-9]+)(?<unit>[kM])?", n: u32, unit: Option<char>);
    let size = Size::parse("12k").unwrap();
    assert_eq!((size.n, size.unit), (12, Some('k')));
}

#[derive(automata::FromCaptures, Debug, PartialEq)]
#[pattern(r"(?<key>[a-z]+)=(?<value>[0-9]+)?", search)]
struct Setting<'a> {
    key: &'a str,
    value: Option<u8>,
}

#[test]
fn a_search_parses_each_match_and_goes_on_past_one_that_does_not_convert() {
    let text = String::from("; a=1, big=300, none=");
    let found: Vec<_> =
        Setting::find_iter(&text).map(|found| found.map_err(|e| e.to_string())).collect();
    let refusal = "bytes 11..14 are not a valid value for the field `value`".into();
    let (first, last) =
        (Setting { key: "a", value: Some(1) }, Setting { key: "none", value: None });
    assert_eq!(Setting::find(&text).unwrap().unwrap(), first);
    assert_eq!(found, [Ok(first), Err(refusal), Ok(last)]);
    assert!(Setting::find("nothing").is_none());
    assert!(Setting::parse(&text).is_err() && Setting::parse("a=1").is_ok());
}

#[test]
fn a_generic_type_can_search_and_one_that_does_not_keeps_the_names() {
    #[derive(automata::FromCaptures)]
    #[pattern("([0-9]+)", crate = automata, search,)]
    struct Number<T: std::str::FromStr>(T);
    assert_eq!(Number::<u32>::find_iter("1 22").map(|number| number.unwrap().0).sum::<u32>(), 23);

    #[derive(automata::FromCaptures)]
    #[pattern("(?&search)", where search = "a")]
    struct Own;
    impl Own {
        fn find() -> bool {
            Self::parse("a").is_ok()
        }
    }
    assert!(Own::find());
}
