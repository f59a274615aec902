use automata::FromCaptures;

#[derive(FromCaptures)]
#[pattern(r"(?<year>\d+)")]
struct NoGroup {
    yaer: u16,
}

#[derive(FromCaptures)]
#[pattern(r"(?<optional>a)?(?<repeated>b)*(?:(?<branch>c)|d)(?<certain>e)+")]
struct MayBeAbsent {
    optional: char,
    repeated: char,
    branch: char,
    certain: char,
}

#[derive(FromCaptures)]
#[pattern("(a)")]
struct TooFewGroups(char, char);

#[derive(FromCaptures)]
#[pattern("(a)(b)")]
struct BadBorrows<'a>(&'static str, Option<&'a [u8]>);

#[derive(FromCaptures)]
#[pattern("(?<a>")]
struct BadPattern;

#[derive(FromCaptures)]
struct NoPattern;

#[derive(FromCaptures)]
#[pattern("a")]
#[pattern("b")]
struct TwoPatterns;

#[derive(FromCaptures)]
#[pattern = "a"]
struct NoParentheses;

#[derive(FromCaptures)]
#[pattern("a", flags = "i")]
struct UnknownOption;

#[derive(FromCaptures)]
#[pattern("a")]
enum NotAStruct {}

fn main() {
    let _ = NoGroup::parse("2026").map(|date| date.yaer);
    let _ = NoPattern::parse("");
}
