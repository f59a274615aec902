use automata::lexer::Tokens;

// The options of the enum.
#[derive(Tokens)] struct NoEnum;
#[derive(Tokens)] #[lexer] enum NoParentheses {}
#[derive(Tokens)] #[lexer("a")] enum NoName {}
#[derive(Tokens)] #[lexer(skips "a")] enum Unknown {}
#[derive(Tokens)] #[lexer(skip = "a")] enum Skip {}
#[derive(Tokens)] #[lexer(skip "a" skip "b")] enum NoComma {}
#[derive(Tokens)] #[lexer(extras(u8))] enum Extras {}
#[derive(Tokens)] #[lexer(extras = u8)] #[logos(extras = u8)] enum Twice {}
#[derive(Tokens)] #[lexer(error(u8, |_| 0, 1))] enum Error {}
#[derive(Tokens)] #[lexer(utf8 = "no")] enum Utf8 {}
#[derive(Tokens)] #[lexer(source = [u8])] enum Source {}
#[derive(Tokens)] #[lexer(crate = "automata")] enum Crate {}
#[derive(Tokens)] #[lexer(export_dir)] enum Export {}
#[derive(Tokens)] #[token("a")] enum RuleOnEnum {}
#[derive(Tokens)] #[lexer(subpattern = "a")] enum Nameless {}
#[derive(Tokens)] #[lexer(subpattern a = "a", subpattern a = "b")] enum Redefined {}
#[derive(Tokens)] #[lexer(subpattern a = "[a", skip "(?&a)")] enum BadSubpattern {}
#[derive(Tokens)] #[lexer(skip "(?&a)")] enum NoSubpattern {}

// Its parameters.
#[derive(Tokens)] enum Lifetimes<'a, 'b> { A(&'a str), B(&'b str) }
#[derive(Tokens)] #[lexer(lifetime = 'b)] enum NoLifetime<'a> { A(&'a str) }
#[derive(Tokens)] #[lexer(lifetime = a)] enum Lifetime {}
#[derive(Tokens)] enum NoArgument<T> { A(T) }
#[derive(Tokens)] #[lexer(type T = u8)] enum NoParameter {}
#[derive(Tokens)] #[lexer(type = u8)] enum Type {}
#[derive(Tokens)] #[lexer(type T = u8, type T = u8)] enum TypeTwice<T> { A(T) }

// Rules.
#[derive(Tokens)]
enum Arguments {
    #[token = "a"] NoParentheses,
    #[token('a')] NoString,
    #[token("a", colour = 1)] Unknown,
    #[token("a", priority = -1)] Priority,
    #[token("a", priority = 1, priority = 2)] Twice,
    #[token("a", priority = 1, |_| true)] LateCallback,
    #[token("a", callback(f))] Callback,
    #[token("a", |a, b| true)] TwoParameters,
    #[token("a", |lex|)] NoBody,
    #[token("a", "b")] TwoStrings,
    #[token("a", ignore(ascii_case))] Ignore,
    #[regex("a", allow_greedy = 1)] Greedy,
    #[token("a")] #[token("b")] Fields(u8, u8),
    #[token("a")] Named { a: u8 },
    #[lexer(skip "a")] OptionOnVariant,
    #[error] Error,
}

#[derive(Tokens)]
enum Patterns {
    #[regex("[a-z")] Syntax,
    #[regex("a*")] Empty,
    #[token("")] EmptyToken,
    #[regex(r"(?-u:a\xFF)")] RegexOfBytes,
    #[token(b"\xFF")] Bytes,
    #[regex("(?<!a)b")] Behind,
    #[regex("a(?=(b))")] GroupAhead,
    #[regex("(?>a*)")] EmptyAtomic,
}

#[derive(Tokens)]
enum TieAhead {
    #[regex("a(?=[bc]d)")] A,
    #[regex("a(?!b)")] B,
}

#[derive(Tokens)]
enum DoubtfulGroups {
    #[regex("(a)(?=b)|(a)(?=c)", |lex| lex.group(1).is_some())] A,
}

#[derive(Tokens)]
enum GroupsAfterAtomic {
    #[regex("(?>abc|(a))b|(ab)", |lex| lex.group(1).is_some())] A,
}

#[derive(Tokens)]
enum GroupsInFarSightedAtomic {
    #[regex("(?>(a)b$|(a))", |lex| lex.group(1).is_some())] A,
}

#[derive(Tokens)]
enum Tie {
    #[regex("[a-z]+")] Name,
    #[regex("[0-9a-f]+")] Hexadecimal,
    #[regex("[0-9]+")] Decimal,
    #[regex(r"\b-")] Minus,
    #[regex("-(?m:$)")] Hyphen,
}

#[derive(Tokens)]
#[lexer(utf8 = false)]
enum BoundaryInBytes {
    #[regex(r"a\b")] A,
    #[token(b"\xFF")] B,
}

#[derive(Tokens)]
enum TooLarge {
    #[regex("[a-z]{1,300}")] Long,
    #[regex("[01]*1[01]{20}")] A,
    #[regex("[0-9]+", priority = 1)] Number,
}

#[derive(Tokens)]
enum NoCallback {
    #[regex("[a-z]+")] A(String),
}

#[derive(Tokens)]
enum TooLargeToResolve {
    #[regex("(?>a[ab]{30}c|[ab])+x")] A,
}

#[deny(deprecated)]
mod losers {
    #[derive(automata::lexer::Tokens)]
    enum Token {
        #[regex("[a-z]+", priority = 9)] Name,
        #[token("if")] If,
        #[regex(r"-\b-")] Nothing,
        #[allow(deprecated)] #[token("else")] Allowed,
    }

    #[derive(automata::lexer::Tokens)]
    #[allow(deprecated)]
    #[lexer(skip(".", priority = 9), skip "a")]
    enum Allowed {}
}

// A caret points into what was written, with no flags added and no subpattern written out.
#[derive(Tokens)]
#[lexer(subpattern digit = "(?<d>[0-9])")]
enum Carets {
    #[regex("(?&digit)é[z-a]", ignore(case))] AfterSubpattern,
    #[regex("(?<d>a)(?&digit)")] InSubpattern,
    #[regex(b"\xFF(")] InBytes,
    #[regex(r"(?&digit)\")] AtTheEnd,
}

fn main() {
    // A lexer with a mistake is still a lexer.
    let _ = Tie::lexer("a").next();
    let _ = Arguments::lexer("a").next();
}

#[deny(deprecated)]
mod doubts {
    #[derive(automata::lexer::Tokens)]
    #[lexer(subpattern rest = "(?s).*", skip "é#(?&rest)")]
    enum Token<'a> {
        #[regex(r"/\*.*?\*/", ignore(case))] Lazy,
        #[regex("(?s)//.*")] Endless,
        #[regex("DO(?=[A-Z]+=)")] Outrun,
        #[regex("[A-Z]+")] Name,
        #[regex("(?:~{600})+;")] Crowded,
        #[token("~")] Tilde,
        #[regex("([0-9]+)(?:px)?", |lex| lex.group(1).and(lex.group(2)))] Length(&'a str),
        #[token("!", |lex| { note(lex); lex.group(1usize) })] Bang(&'a str),
        #[regex("(a)(b)", |lex| lex.group(0).and(lex.group(3 - 1)))] Computed(&'a str),
        #[regex("c", |lex| { let lex = Other; lex.group(9) })] Rebound,
        #[allow(deprecated)] #[regex("<.*?>", |lex| lex.group(1))] Allowed(&'a str),
    }

    fn note<T>(_: &mut T) {}

    struct Other;

    impl Other {
        fn group(&self, _: u8) {}
    }
}
