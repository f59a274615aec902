//! Lexers in the shapes that published ones have. Callbacks read part of the text, keep state and
//! give errors.

// Blanks and comments are tokens, as for a formatter, and strings are read by hand.
lexer! { settings
    #[logos(error = &'static str)]
    pub(crate) enum Token {
        #[regex(r"[ \t]+")] Blank,
        #[regex(r"(\r?\n)+")] Newline,
        #[regex(r"#[^\r\n]*", allow_greedy = true)] Comment,
        #[regex("[A-Za-z0-9_-]+", priority = 1)] Key,
        #[regex("[+-]?[0-9][0-9_]*", priority = 3)] Integer,
        #[regex(r"[+-]?[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?")] Real,
        #[regex("[0-9]{4}-[0-9]{2}-[0-9]{2}(T[0-9]{2}:[0-9]{2}:[0-9]{2}Z?)?")] Date,
        #[regex("true|false")] Bool,
        #[token("\"", string)] String,
        #[token("=")] Equal,
        #[token(".")] Dot,
        #[token(",")] Comma,
        #[token("[")] LeftBracket,
        #[token("]")] RightBracket,
        #[token("{")] LeftBrace,
        #[token("}")] RightBrace,
    }

    fn string(lex: &mut Lexer<'_, Token>) -> Result<(), &'static str> {
        let mut rest = lex.remainder().char_indices();
        loop {
            match rest.next().ok_or("the string is not closed")? {
                (_, '\\') => _ = rest.next(),
                (at, '"') => {
                    lex.bump(at + 1);
                    return Ok(());
                }
                _ => {}
            }
        }
    }
}

// Tokens own their values, lines are counted, and a second lexer takes the escapes out of strings.
lexer! { schema
    #[logos(extras = usize, error = Option<usize>, skip "[ \t,]+", skip("\n", |lex| lex.extras += 1))]
    #[logos(skip(r"#[^\n]*", allow_greedy = true))]
    pub(crate) enum Token<'a> {
        #[token("record")] Record,
        #[token("choice")] Choice,
        #[token("extends")] Extends,
        #[token("optional")] Optional,
        #[token("true", |_| true)] #[token("false", |_| false)] Bool(bool),
        #[regex("[A-Za-z_][A-Za-z0-9_]*", |lex| lex.slice())] Name(&'a str),
        #[regex("-?[0-9]+", |lex| lex.slice().parse().or(Err(Some(lex.extras))))] Integer(i64),
        #[token("\"", string)] String(String),
        #[token("@")] At,
        #[token("!")] Required,
        #[token(":")] Colon,
        #[token("=")] Equal,
        #[token("|")] Or,
        #[token("(")] LeftParen,
        #[token(")")] RightParen,
        #[token("[")] LeftBracket,
        #[token("]")] RightBracket,
        #[token("{")] LeftBrace,
        #[token("}")] RightBrace,
    }

    #[derive(Logos)]
    enum Piece {
        #[regex(r#"[^"\\\n]+"#)] Plain,
        #[token(r"\n", |_| '\n')] #[token(r"\\", |_| '\\')] #[token("\\\"", |_| '"')] Escape(char),
        #[token("\"")] End,
    }

    fn string<'a>(lex: &mut Lexer<'a, Token<'a>>) -> Result<String, Option<usize>> {
        let (mut pieces, mut value) = (Piece::lexer(lex.remainder()), String::new());
        loop {
            match pieces.next().and_then(Result::ok).ok_or(Some(lex.extras))? {
                Piece::Plain => value += pieces.slice(),
                Piece::Escape(symbol) => value.push(symbol),
                Piece::End => {
                    lex.bump(pieces.span().end);
                    return Ok(value);
                }
            }
        }
    }
}
