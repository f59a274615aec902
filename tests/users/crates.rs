//! Crates that depend on this one in unusual ways.

use crate::project::{Project, dependency};

fn without_features(name: &str) -> Project {
    Project::with_dependencies(name, &dependency("automata", ", default-features = false"))
}

#[test]
fn expansions_need_no_std_prelude_or_unsafe_and_warn_under_no_lint() {
    let project = without_features("strict");
    project.write("src/lib.rs", include_str!("programs/strict.rs")).cargo("build");
    // Not every toolchain has Clippy.
    if let Err(errors) = project.try_cargo("clippy") {
        assert!(errors.contains("no such command") || errors.contains("not installed"), "{errors}");
    }
}

#[test]
fn what_needs_alloc_is_an_error_that_names_the_feature() {
    let project = without_features("heapless");
    let source = |pattern: &str, call: &str| {
        format!("#![no_std]\npub fn f() {{ let _ = automata::regex!({pattern:?}).{call}; }}")
    };
    project.write("src/lib.rs", &source(&"(a)".repeat(16), "captures(\"\")")).cargo("build");
    let cases = [
        (&*"(a)".repeat(17), "captures(\"\")", "more than 16 groups needs"),
        ("[01]*1[01]{3000}", "find(\"\")", "16 KiB of scratch space, and so needs"),
        (r"[0-9](?=(?:[0-9]{3})+$)", "find(\"\")", "in proportion to the text, and so needs"),
        ("a", "replace(\"\", \"b\").into_owned()", "replacing needs"),
        ("a", "replace_all(\"\", |_: &automata::Captures| \"b\")", "replacing needs"),
        ("a", "replacen(\"\", 2, \"b\")", "replacing needs"),
        ("a", "captures(\"\").unwrap().expand(\"$0\", &mut [0])", "replacing needs"),
    ];
    for (pattern, call, cause) in cases {
        project.assert_refused(&source(pattern, call), &format!("{cause} the `alloc` feature"));
    }
    let set = |count: usize| {
        let lines: String = (0..count).map(|number| format!("w{number}\n")).collect();
        format!(
            "#![no_std]\npub static X: automata::RegexSet = automata::regex_set!(lines = {lines:?});"
        )
    };
    project.write("src/lib.rs", &set(256)).cargo("build");
    project.assert_refused(&set(257), "more than 256 patterns needs the `alloc` feature");
}

#[test]
fn a_field_or_callback_of_the_wrong_type_is_one_error() {
    let project = without_features("mistyped");
    for (option, variant, cause) in [
        (r#"skip(" ", |_| 1u8)"#, "A", "a callback for `skip` cannot return `u8`"),
        ("", r#"#[token("a", |_| "a")] A(u8)"#, "a callback for this variant cannot return `&str`"),
        ("", r#"#[token("a", |_| 'a')] A"#, "a callback for this variant cannot return `char`"),
        ("", r#"#[token("a")] A(u8)"#, "needs a callback to make its `u8`"),
        ("error(u8, |_| 'a')", "A", "`u8: From<char>`"),
    ] {
        let source = format!(
            "#[derive(automata::lexer::Tokens)] #[lexer({option})] pub enum T {{ {variant} }}"
        );
        project.assert_refused(&source, cause);
    }
}

#[test]
fn a_spelling_with_two_readings_draws_a_lint_that_allow_silences() {
    let project = without_features("questioned");
    let source = include_str!("programs/questioned.rs");
    let strict = format!("#![deny(warnings)]\n{source}");
    project.write("src/lib.rs", &strict).cargo("build");

    let exposed = strict.replace("#[allow(deprecated)]", "");
    let errors = project.write("src/lib.rs", &exposed).try_cargo("build").unwrap_err();
    let expected = (1..).zip(exposed.lines()).filter_map(|(line, text)| {
        Some((format!("src/lib.rs:{line}:"), text.split_once("; // ")?.1))
    });
    assert_eq!(errors.matches(": error: use of deprecated").count(), 7, "{errors}");
    for (place, cause) in expected {
        let is_reported = |error: &str| error.starts_with(&place) && error.contains(cause);
        assert!(errors.lines().any(is_reported), "expected {cause} at {place}\n{errors}");
    }
}

#[test]
fn what_is_too_large_for_16_bits_builds_on_a_wider_target() {
    without_features("wide").write("src/lib.rs", include_str!("programs/large.rs")).cargo("build");
}

#[test]
#[ignore = "it needs the component `rust-src`"]
fn what_is_too_large_for_16_bits_is_an_error_there() {
    let (project, source) = (without_features("narrow"), include_str!("programs/large.rs"));
    let check = "check -Zbuild-std=core --target msp430-none-elf";
    let output = project.write("src/lib.rs", source).try_cargo(check).unwrap_err();
    let errors: Vec<_> = output.lines().filter(|line| line.contains(": error")).collect();
    let marked = (1..).zip(source.lines()).filter(|(_, text)| text.ends_with("// too large"));
    let places: Vec<_> = marked.map(|(line, _)| format!("src/lib.rs:{line}:")).collect();
    assert!(errors.len() == places.len() && !output.contains("panicked"), "{output}");
    for place in places {
        let is_reported = |error: &&str| error.starts_with(&place) && error.contains("16-bit");
        assert!(errors.iter().any(is_reported), "expected an error at {place}\n{output}");
    }
}

#[test]
fn a_program_written_against_earlier_releases_still_runs() {
    let core =
        format!("automata-core = {{ path = '{}/automata-core' }}", env!("CARGO_MANIFEST_DIR"));
    let features = "[features]\ndynamic = ['automata/dynamic']\nfull = ['automata/full-plans']";
    let dependencies =
        format!("{}\n{core}\n{features}", dependency("automata", ", features = ['std', 'alloc']"));
    let project = Project::with_dependencies("released", &dependencies);
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/users/programs/released");
    for file in std::fs::read_dir(folder).unwrap().map(Result::unwrap) {
        std::fs::copy(file.path(), project.path("src").join(file.file_name())).unwrap();
    }
    project.write("src/pattern.txt", "a*b\n");
    for command in ["run", "run --features dynamic,full"] {
        assert_eq!(project.cargo(command), "kept");
    }
}

#[test]
fn a_debug_build_searches_without_the_heap() {
    let project = Project::new("frugal");
    assert_eq!(project.write("src/main.rs", include_str!("programs/frugal.rs")).cargo("run"), "0");
}

#[test]
fn the_dependency_may_be_renamed() {
    let project = Project::with_dependencies("renamed", &dependency("other", ""));
    assert_eq!(
        project.write("src/main.rs", include_str!("programs/renamed.rs")).cargo("run"),
        "42"
    );
}

#[test]
fn another_crate_may_reexport_everything() {
    Project::new("other").write("src/lib.rs", "pub use automata::*;");
    let project = Project::with_dependencies("indirect", "other = { path = '../other' }");
    assert_eq!(
        project.write("src/main.rs", include_str!("programs/renamed.rs")).cargo("run"),
        "42"
    );
}

#[test]
fn editing_an_included_file_triggers_a_rebuild() {
    let project = Project::new("including");
    let main = r#"fn main() { print!("{}", automata::dfa!(include_str!("p.txt")).state_count()) }"#;
    project.write("src/main.rs", main);
    assert_eq!(project.write("src/p.txt", "a\n").cargo("run"), "2");
    assert_eq!(project.write("src/p.txt", "abc\n").cargo("run"), "4");
}

#[test]
fn a_release_binary_that_only_calls_is_match_has_no_capture_tables() {
    let project = Project::new("lean");
    // Symbols name the static that holds the tables.
    let has_tables = |call: &str| {
        let main = format!(
            r#"static RE: automata::Regex = automata::regex!(r"(\w+)@(.+)-(.+)\.(com|org)");
            fn main() {{ print!("{{}}", std::env::args().any(|text| RE.{call})) }}"#
        );
        let binary = project.write("src/main.rs", &main).release_binary();
        binary.windows(8).any(|name| name == b"CAPTURER" || name == b"Capturer")
    };
    assert!(has_tables("captures(&text).is_some_and(|groups| groups[1].len() > 2)"));
    assert!(!has_tables("is_match(&text)"));
}
