//! Textbook notation, written: an expression comes in, and text goes out that parses to the same
//! language with no warning, in time linear in the text. What would not read back is an error.

use crate::support::budget::{LimitError, MAX_NESTING, MAX_PATTERN_BYTES, MAX_SYMBOLS};
use crate::symbols::set::SymbolSet;
use crate::syntax::expr::{Expr, Node, Repeat};
use crate::syntax::textbook::{is_plain_symbol, without_doubts};
use std::fmt;

impl Expr {
    /// The expression in textbook notation, with no needless parentheses.
    ///
    /// The notation has no classes, so a class is written as the union of its symbols or, if that
    /// is shorter, as `Σ` without the others.
    ///
    /// ```
    /// use automata_core::Expr;
    ///
    /// let expr = Expr::parse_textbook("((a ∪ b)·c)^* \\+", None)?;
    /// assert_eq!(expr.to_textbook()?, "((a+b)c)*\\+");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_textbook(&self) -> Result<String, ExprError> {
        let mut printer = Printer { text: String::new() };
        let size = printer.node(&self.0, Binding::Union)?;
        if size.symbols > MAX_SYMBOLS {
            return Err(LimitError::Symbols { max_symbols: MAX_SYMBOLS }.into());
        }
        let text = without_doubts(printer.text);
        if text.len() > MAX_PATTERN_BYTES { Err(ExprError::TooLong) } else { Ok(text) }
    }
}

/// How tightly a piece of text holds together, or must in order to stand in some place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Intersection,
    Concat,
    /// `~a*` is refused, so this and `Postfix` each need parentheses inside the other.
    Complement,
    Postfix,
}

/// What the limits on reading count in a piece of text.
#[derive(Clone, Copy, Default)]
struct Size {
    nesting: u32,
    /// The leaves, with powers written out.
    symbols: u64,
}

impl Size {
    fn nested(self) -> Result<Self, ExprError> {
        if self.nesting >= MAX_NESTING {
            return Err(ExprError::TooDeep);
        }
        Ok(Self { nesting: self.nesting + 1, ..self })
    }

    fn beside(self, other: Self) -> Self {
        let symbols = self.symbols.saturating_add(other.symbols);
        Self { nesting: self.nesting.max(other.nesting), symbols }
    }
}

type Printed = Result<Size, ExprError>;

struct Printer {
    text: String,
}

impl Printer {
    fn write(&mut self, text: &str) -> Result<(), ExprError> {
        self.text.push_str(text);
        if self.text.len() > MAX_PATTERN_BYTES { Err(ExprError::TooLong) } else { Ok(()) }
    }

    fn leaf(&mut self, text: &str) -> Printed {
        self.write(text)?;
        Ok(Size { nesting: 0, symbols: 1 })
    }

    fn node(&mut self, node: &Node, place: Binding) -> Printed {
        match node {
            Node::EmptySet => self.leaf("∅"),
            Node::EmptyString => self.leaf("λ"),
            Node::Symbol(symbol) if is_plain_symbol(*symbol) => self.leaf(&symbol.to_string()),
            Node::Symbol(symbol) => self.leaf(&format!("\\{symbol}")),
            Node::Set(set) if **set == SymbolSet::all() => self.leaf("Σ"),
            Node::Set(set) => self.node(&spelled_out(set), place),
            Node::Assert(_) | Node::Around(..) => Err(ExprError::Assertion),
            Node::Group(inner, _) => self.node(inner, place),
            Node::Union(parts) if parts.is_empty() => self.leaf("∅"),
            Node::Concat(parts) if parts.is_empty() => self.leaf("λ"),
            Node::Union(parts) => self.joined(parts, "+", Binding::Union, place),
            Node::Intersection(parts) => self.joined(parts, "&", Binding::Intersection, place),
            Node::Concat(parts) => self.joined(parts, "", Binding::Concat, place),
            Node::Complement(inner) => self.enclosed_if(place == Binding::Postfix, |printer| {
                printer.write("~")?;
                printer.node(inner, Binding::Complement)?.nested()
            }),
            Node::Repeat(body, repeat) => self.repeat(body, *repeat, place),
        }
    }

    fn enclosed_if(&mut self, needed: bool, inside: impl FnOnce(&mut Self) -> Printed) -> Printed {
        if !needed {
            return inside(self);
        }
        self.write("(")?;
        let size = inside(self)?;
        self.write(")")?;
        size.nested()
    }

    fn joined(&mut self, parts: &[Node], sign: &str, binding: Binding, place: Binding) -> Printed {
        if let [only] = parts {
            return self.node(only, place);
        }
        self.enclosed_if(binding < place, |printer| {
            let mut size = Size::default();
            for (at, part) in parts.iter().enumerate() {
                printer.write(if at == 0 { "" } else { sign })?;
                size = size.beside(printer.node(part, binding)?);
            }
            Ok(size)
        })
    }

    /// r{m,} is written `r^+^{m}`, and r{m,n} is written `r^{m}(r+λ)^{n-m}`.
    fn repeat(&mut self, body: &Node, repeat: Repeat, place: Binding) -> Printed {
        let Repeat { min, max, .. } = repeat;
        let optional = max.map_or(0, |max| max.saturating_sub(min));
        let is_concat = min > 0 && optional > 0;
        let enclosed = place == Binding::Complement || (is_concat && place == Binding::Postfix);
        self.enclosed_if(enclosed, |printer| {
            let mut size = Size::default();
            if min > 0 || optional == 0 {
                size = printer.node(body, Binding::Postfix)?;
                if max.is_none() {
                    printer.write(if min == 0 { "*" } else { "^+" })?;
                    size = size.nested()?;
                }
                size = printer.power(size, if max.is_none() { min.max(1) } else { min })?;
            }
            if optional > 0 {
                let choice = printer.enclosed_if(true, |printer| {
                    Ok(printer.node(body, Binding::Union)?.beside(printer.leaf("+λ")?))
                })?;
                size = size.beside(printer.power(choice, optional)?);
            }
            Ok(size)
        })
    }

    /// The braces keep a digit that follows out of the exponent.
    fn power(&mut self, base: Size, exponent: u32) -> Printed {
        if exponent == 1 {
            return Ok(base);
        }
        self.write(&format!("^{{{exponent}}}"))?;
        Size { symbols: base.symbols.saturating_mul(exponent.into()).max(1), ..base }.nested()
    }
}

/// A class as the union of its symbols, or as any symbol but the others.
fn spelled_out(set: &SymbolSet) -> Node {
    let union = |set: &SymbolSet| Node::Union(set.iter().map(Node::Symbol).collect());
    let others = SymbolSet::all().difference(set);
    if set.len() <= others.len() {
        return union(set);
    }
    let not_others = Node::Complement(Box::new(union(&others)));
    Node::Intersection(vec![Node::set(SymbolSet::all()), not_others])
}

/// An expression could not be built, or could not be written so that it reads back.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExprError {
    /// It nests more than 250 levels deep.
    TooDeep,
    /// Its text is longer than 4 MiB.
    TooLong,
    /// It has an assertion such as `\b`, which textbook notation lacks. An expression made from its
    /// machine has none.
    Assertion,
    /// It outgrew the budget.
    Limit(LimitError),
}

impl From<LimitError> for ExprError {
    fn from(error: LimitError) -> Self {
        Self::Limit(error)
    }
}

impl fmt::Display for ExprError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooDeep => {
                write!(f, "the expression passes the nesting limit of {MAX_NESTING} levels")
            }
            Self::TooLong => {
                let mebibytes = MAX_PATTERN_BYTES >> 20;
                write!(f, "the expression passes the length limit of {mebibytes} MiB")
            }
            Self::Assertion => f.write_str(
                "textbook notation has no assertions; make the expression from its machine instead",
            ),
            Self::Limit(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for ExprError {}
