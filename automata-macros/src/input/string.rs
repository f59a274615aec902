//! Strings in macro input. A procedural macro sees `concat!`, `env!`, `include_str!` and `stringify!`
//! unexpanded, so they are worked out here.

use automata_compiler::language::words;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use std::io::Read;
use std::path::{Path, PathBuf};
use syn::parse::ParseStream;
use syn::{Error, Lit, Macro, Token};

/// A little over the longest pattern, so that the core is the one to name that limit.
const MAX_BYTES: usize = 5 << 20;
const EXPECTED: &str = "expected a string literal, or one made with `concat!`, `env!`, `include_str!` or `stringify!`\n\
    help: the macro reads it at compile time, so it cannot be a variable, a constant or any other expression\n\
    help: to build patterns from shared pieces, cite them as `(?&name)` and keep `where name = \"…\", words = [\"a+b\", \"c\"]` in a `macro_rules!`\n\
    help: to have a pattern's text as a constant too, write `const PATTERN: &str = RE.as_str();`\n\
    help: a pattern that is made at run time needs `Regex::new`, from the feature `dynamic`";

pub(crate) struct Text {
    pub(crate) value: String,
    pub(crate) span: Span,
}

/// The files and variables that strings were made from. As tokens, they make the compiler read the
/// same ones, so that a change to any triggers a rebuild.
#[derive(Default)]
pub(crate) struct Dependencies(TokenStream);

impl ToTokens for Dependencies {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}

impl Text {
    pub(crate) fn parse(
        input: ParseStream<'_>,
        dependencies: &mut Dependencies,
    ) -> syn::Result<Self> {
        if input.peek(syn::LitStr) {
            let literal: syn::LitStr = input.parse()?;
            let (flags, span) = (literal.suffix(), literal.span());
            if !flags.is_empty() {
                let message = format!(
                    "a string takes no suffix such as `{flags}`\n\
                     help: flags go inside the pattern, as in `(?i)abc`"
                );
                return Err(Error::new(span, message));
            }
            return Ok(Self { value: literal.value(), span });
        }
        let span = input.span();
        if input.peek(Lit) {
            let message = "expected a string, not another kind of literal\n\
                help: write `\"…\"` or `r\"…\"`; in regex syntax, `(?-u:\\xFF)` matches a byte";
            return Err(Error::new(span, message));
        }
        let call: Macro = input.parse().map_err(|_| Error::new(span, EXPECTED))?;
        let name = call.path.segments.last().map(|segment| segment.ident.to_string());
        let value = match name.as_deref() {
            Some("concat") => {
                call.parse_body_with(|input: ParseStream<'_>| concat(input, dependencies))?
            }
            Some("env") => {
                call.parse_body_with(|input: ParseStream<'_>| env(input, dependencies))?
            }
            Some("include_str") => {
                call.parse_body_with(|input: ParseStream<'_>| include(input, dependencies))?
            }
            Some("stringify") => call.tokens.to_string(),
            _ => return Err(Error::new(span, EXPECTED)),
        };
        Ok(Self { value, span })
    }

    /// `["…", …]`, as regex syntax for any one of those strings.
    pub(crate) fn parse_words(
        input: ParseStream<'_>,
        dependencies: &mut Dependencies,
    ) -> syn::Result<Self> {
        let list;
        let span = syn::bracketed!(list in input).span.join();
        let (mut words, mut length) = (Vec::new(), 0);
        while !list.is_empty() {
            let word = Self::parse(&list, dependencies)?.value;
            length += word.len();
            if length > MAX_BYTES {
                return Err(too_long(span));
            }
            words.push(word);
            if !list.is_empty() && list.parse::<Option<Token![,]>>()?.is_none() {
                return Err(
                    list.error("expected a comma here\nhelp: put one between any two words")
                );
            }
        }
        Ok(Self { value: words::any_of(words), span })
    }

    /// A string that is all of `input`, but for a trailing comma.
    pub(crate) fn parse_alone(
        input: ParseStream<'_>,
        dependencies: &mut Dependencies,
    ) -> syn::Result<Self> {
        let text = Self::parse(input, dependencies)?;
        input.parse::<Option<Token![,]>>()?;
        if input.peek(syn::Ident) && input.peek2(Token![=]) {
            return Err(input.error(
                "expected no option here\n\
                 help: flags go inside the pattern, as in `(?i)abc`; the options of `dfa!` follow the whole language",
            ));
        }
        if !input.is_empty() {
            return Err(input.error("expected just one string here\nhelp: `concat!` joins several"));
        }
        Ok(text)
    }
}

fn concat(input: ParseStream<'_>, dependencies: &mut Dependencies) -> syn::Result<String> {
    let mut value = String::new();
    while !input.is_empty() {
        if input.peek(syn::LitStr) || !input.peek(Lit) {
            value += &Text::parse(input, dependencies)?.value;
        } else {
            match input.parse()? {
                Lit::Char(literal) => value.push(literal.value()),
                Lit::Int(literal) => value += literal.base10_digits(),
                Lit::Float(literal) => value += literal.base10_digits(),
                Lit::Bool(literal) => value += &literal.value.to_string(),
                other => {
                    return Err(Error::new(
                        other.span(),
                        "`concat!` takes no byte or C strings\nhelp: write `\"…\"` or `r\"…\"`",
                    ));
                }
            }
        }
        if value.len() > MAX_BYTES {
            return Err(too_long(input.span()));
        }
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(value)
}

fn env(input: ParseStream<'_>, dependencies: &mut Dependencies) -> syn::Result<String> {
    let Text { value: name, span } = Text::parse(input, dependencies)?;
    input.parse::<Option<Token![,]>>()?;
    let message = if input.is_empty() {
        format!(
            "the environment variable `{name}` is not set to any text\nhelp: set it for the build"
        )
    } else {
        Text::parse_alone(input, dependencies)?.value
    };
    dependencies.0.extend(quote!(
        const _: &rt::str = rt::env!(#name);
    ));
    std::env::var(&name).map_err(|_| Error::new(span, message))
}

fn include(input: ParseStream<'_>, dependencies: &mut Dependencies) -> syn::Result<String> {
    let call = input.span();
    let Text { value: name, span } = Text::parse_alone(input, dependencies)?;
    let path = folder_of(call).join(&name);
    let mut bytes = Vec::new();
    let read = std::fs::File::open(&path)
        .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes));
    let failure = |cause: String, fix: &str| {
        Error::new(span, format!("cannot read `{name}`: {cause}\nhelp: {fix}"))
    };
    read.map_err(|error| {
        let is_missing = error.kind() == std::io::ErrorKind::NotFound;
        let cause = if is_missing { "there is no such file".into() } else { error.to_string() };
        failure(cause, "a path is relative to the file in which it is written")
    })?;
    if bytes.len() > MAX_BYTES {
        return Err(too_long(span));
    }
    let path = std::path::absolute(&path).unwrap_or(path).to_string_lossy().into_owned();
    dependencies.0.extend(quote!(
        const _: &[rt::u8] = rt::include_bytes!(#path);
    ));
    String::from_utf8(bytes).map_err(|_| failure("it is not UTF-8".into(), "save it as UTF-8"))
}

/// The folder of the file that `span` is in. An editor may not know the file, and gets a guess.
fn folder_of(span: Span) -> PathBuf {
    match span.unwrap().local_file() {
        Some(file) => file.parent().map(Path::to_owned).unwrap_or_default(),
        None => Path::new(&std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join("src"),
    }
}

fn too_long(span: Span) -> Error {
    Error::new(
        span,
        "the pattern passes the length limit of 4 MiB\nhelp: split it into several smaller patterns",
    )
}
