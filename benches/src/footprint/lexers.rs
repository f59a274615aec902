//! How long a lexer of 150 rules takes to build, beside the same one with `logos`.

use crate::programs;
use crate::scratch::{Profile, Result, Scratch};

const MARKS: &str = "( ) { } [ ] ; , . -> ... ? : :: + - * / % ++ -- & | ^ ~ ! && || << >> < > <= >= == != = += -= *= /= %= &= |= #";
const REGEXES: [&str; 4] = [
    "[0-9]+",
    r"[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?",
    r#""([^"\\]|\\.)*""#,
    r"/\*([^*]|\*+[^*/])*\*+/",
];

/// A program with 100 keywords, each with these `options`, and 50 other rules, the first for `names`.
fn program(derive: &str, options: &str, names: &str) -> String {
    let keywords = programs::words(100).into_iter().map(|word| format!("token({word:?}{options})"));
    let marks = MARKS.split(' ').map(|mark| format!("token({mark:?})"));
    let regexes = [names].into_iter().chain(REGEXES).map(|regex| format!("regex({regex:?})"));
    let variants: String = keywords
        .chain(marks)
        .chain(regexes)
        .zip(0..)
        .map(|(rule, number)| format!("#[{rule}] T{number},\n"))
        .collect();
    format!(
        "use {derive} as Lex;\n#[derive(Lex)]\nenum Token {{\n{variants}}}\n\
         fn main() {{ for text in std::env::args() {{ print!(\"{{}}\", Token::lexer(&text).flatten().map(|token| token as usize).sum::<usize>()) }} }}"
    )
}

pub(crate) fn table() -> Result<String> {
    let (ours, peer) = (Scratch::using_automata()?, Scratch::using_logos()?);
    let mut table = "| Lexer | Debug | with `logos` | Release | with `logos` |\n| --- | ---: | ---: | ---: | ---: |".to_owned();
    for (what, options, names) in [
        ("ASCII names", "", "[A-Za-z_][A-Za-z0-9_]*"),
        ("keywords of either case", ", ignore(case)", "[A-Za-z_][A-Za-z0-9_]*"),
        ("Unicode names", "", r"\p{XID_Start}\p{XID_Continue}*"),
        ("no rule that also matches the keywords", "", "@[a-z]+"),
    ] {
        table += &format!("\n| {what} |");
        for profile in [Profile::Debug, Profile::Release] {
            for (scratch, derive) in [(&ours, "automata::lexer::Tokens"), (&peer, "logos::Logos")] {
                table += &format!(
                    " {:.2} s |",
                    scratch.own_build(&program(derive, options, names), profile)?.seconds
                );
            }
        }
    }
    Ok(table)
}
