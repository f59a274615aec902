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
