//! Writes a regular grammar: a line goes out for each variable, the start first. A terminal that
//! could be read as anything else is escaped.

use super::reader::LAMBDAS;
use super::{Body, Grammar, Linearity};
use std::collections::HashSet;
use std::fmt::{self, Write};

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let initials = self.variables.iter().filter_map(|name| name.chars().next()).collect();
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
        for symbol in body.terminals.chars() {
            let is_special = symbol.is_uppercase()
                || initials.contains(&symbol)
                || LAMBDAS.contains(&symbol)
                || "\\|∅→<>{".contains(symbol);
            if symbol.is_whitespace() || symbol.is_control() || symbol == '\u{FEFF}' {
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
