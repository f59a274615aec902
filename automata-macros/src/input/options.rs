//! The `name = value` options that follow the languages.

use super::{Dependencies, Text};
use automata_compiler::language;
use automata_compiler::member::Engine;
use automata_core::Budget;
use syn::parse::ParseStream;
use syn::{Error, Ident, LitInt, Token};

#[derive(Default)]
pub(crate) struct Options {
    pub(crate) core: language::Options,
    pub(crate) engine: Engine,
}

impl Options {
    pub(crate) const ALL: &[&str] = &["alphabet", "max_states", "engine"];

    /// Parses `, name = value` to the end of `input`.
    pub(crate) fn parse(
        input: ParseStream<'_>,
        allowed: &[&str],
        dependencies: &mut Dependencies,
    ) -> syn::Result<Self> {
        let (mut options, mut seen) = (Self::default(), Vec::new());
        let unknown = |span, what: &str| {
            let names: Vec<_> = allowed.iter().map(|name| format!("`{name} = …`")).collect();
            Error::new(span, format!("{what}\nhelp: this macro takes {}", names.join(", ")))
        };
        while !input.is_empty() {
            input
                .parse::<Token![,]>()
                .map_err(|error| unknown(error.span(), "expected a comma, and then an option"))?;
            if input.is_empty() {
                break;
            }
            if !(input.peek(Ident) && input.peek2(Token![=])) {
                return Err(unknown(input.span(), "expected an option"));
            }
            let name: Ident = input.parse()?;
            input.parse::<Token![=]>()?;
            let key = name.to_string();
            if !allowed.contains(&key.as_str()) {
                return Err(unknown(name.span(), &format!("unknown option `{name}`")));
            }
            if seen.contains(&key) {
                return Err(Error::new(
                    name.span(),
                    format!("the option `{name}` is given twice\nhelp: remove one"),
                ));
            }
            match key.as_str() {
                "alphabet" => {
                    options.core.alphabet =
                        Some(Text::parse(input, dependencies)?.value.chars().collect())
                }
                "max_states" => options.core.budget = max_states(input)?,
                _ => options.engine = engine(input, dependencies)?,
            }
            seen.push(key);
        }
        Ok(options)
    }
}

fn max_states(input: ParseStream<'_>) -> syn::Result<Budget> {
    let span = input.span();
    match input.parse::<LitInt>().and_then(|literal| literal.base10_parse::<u32>()) {
        Ok(states @ 1..) => Ok(Budget::new(states as usize)),
        _ => Err(Error::new(
            span,
            "`max_states` must be a number from 1 to 4294967295\nhelp: write `max_states = 500_000`",
        )),
    }
}

fn engine(input: ParseStream<'_>, dependencies: &mut Dependencies) -> syn::Result<Engine> {
    let span = input.span();
    match Text::parse(input, dependencies).map(|text| text.value).as_deref() {
        Ok("auto") => Ok(Engine::Auto),
        Ok("match") => Ok(Engine::Match),
        _ => Err(Error::new(
            span,
            "unknown `engine`\nhelp: write `engine = \"auto\"` or `engine = \"match\"`",
        )),
    }
}
