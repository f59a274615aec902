//! Writes a regular grammar: a line goes out for each variable, the start first. A terminal that
//! could be read as anything else is escaped, so the text reads back with no warning.

use super::pieces::{OTHER_BARS, QUOTES};
use super::{Body, Grammar, Linearity};
use crate::typed::signs::{EMPTY_STRING, Sign};
use std::collections::HashSet;
use std::fmt::{self, Write};

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let initials = self.variables.iter().filter_map(|name| name.chars().next()).collect();
        if self.rival_start().is_some() {
            writeln!(f, "Start: {}", self.variables[0])?;
        }
        for (name, bodies) in self.variables.iter().zip(&self.rules) {
            write!(f, "{name} ->")?;
            for (at, body) in bodies.iter().enumerate() {
                f.write_str(if at == 0 { " " } else { " | " })?;
                self.write_body(f, body, &initials)?;
            }
            f.write_str(if bodies.is_empty() { " ∅\n" } else { "\n" })?;
        }
        Ok(())
    }
}

impl Grammar {
    fn write_body(
        &self,
        f: &mut fmt::Formatter<'_>,
        body: &Body,
        initials: &HashSet<char>,
    ) -> fmt::Result {
        let mut terminals = String::new();
        let word = body.terminals.as_str();
        let is_sign =
            Sign::standing_alone(word).is_some() || word == "e" && body.variable.is_none();
        for (at, symbol) in word.char_indices() {
            let is_special = symbol.is_uppercase()
                || initials.contains(&symbol)
                || EMPTY_STRING.contains(&symbol)
                || QUOTES.contains(&symbol)
                || OTHER_BARS.contains(&symbol)
                || Sign::resembled_by(symbol).is_some()
                || "\\|∅→<>{;,.^()[…⋯。".contains(symbol)
                || !symbol.is_alphanumeric() && word.len() > symbol.len_utf8();
            let is_invisible =
                symbol.is_whitespace() || symbol.is_control() || symbol == '\u{FEFF}';
            if is_invisible || is_sign && at == 0 {
                write!(terminals, "{}", symbol.escape_unicode())?;
            } else {
                terminals.extend(is_special.then_some('\\').into_iter().chain([symbol]));
            }
        }
        // The space keeps `Q1 0` from being read as `Q10`.
        match (body.variable.map(|variable| &self.variables[variable.index()]), self.linearity) {
            (None, _) if terminals.is_empty() => f.write_str("λ"),
            (None, _) => f.write_str(&terminals),
            (Some(name), _) if terminals.is_empty() => f.write_str(name),
            (Some(name), Linearity::Right) => write!(f, "{terminals} {name}"),
            (Some(name), Linearity::Left) => write!(f, "{name} {terminals}"),
        }
    }
}
