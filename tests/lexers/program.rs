// The fixed part of the program that `differential.rs` builds. It prints the tokens of each text, and
// holds them to those of `logos` if the lexer has a twin.

/// A rule, or `None` for an error, and a span.
type Item = (Option<usize>, std::ops::Range<usize>);

macro_rules! items {
    ($lexer:expr) => {{
        let mut lexer = $lexer.spanned();
        let items = lexer.by_ref().map(|(token, span)| (token.ok().map(|token| token.rule()), span));
        (items.collect::<Vec<Item>>(), lexer.span())
    }};
}

macro_rules! check {
    ($seed:literal, $texts:expr, $ours:ty $(, $theirs:ty)?) => {
        for text in $texts {
            let whole = items!(automata::lexer::Lexer::<$ours>::new(text));
            $(assert_eq!(whole, items!(logos::Lexer::<$theirs>::new(text)), "SEED={} {text:?}", $seed);)?
            for prefix in (0..=text.len()).filter_map(|end| text.get(..end)) {
                let (early, _) = items!(automata::lexer::Lexer::<$ours>::new_partial(prefix));
                assert!(whole.0.starts_with(&early), "SEED={} {prefix:?} of {text:?}", $seed);
            }
            for (rule, span) in whole.0 {
                print!("{},{},{} ", rule.unwrap_or(usize::MAX), span.start, span.end);
            }
            println!();
        }
    };
}
