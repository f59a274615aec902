//! Recursive descent over the tokens of a textbook pattern, loosest operator first:
//!
//! ```text
//! union        = intersection ("+" intersection)*
//! intersection = concat ("&" concat)*
//! concat       = factor ("·"? factor)*
//! factor       = "~"+ atom | atom postfix*
//! atom         = symbol | "λ" | "∅" | "Σ" | "(" union? ")"
//! ```

use super::lexer::{Spanned, Token};
use super::refusal::{Refusal, Refused};
use crate::support::budget::MAX_NESTING;
use crate::symbols::set::SymbolSet;
use crate::syntax::expr::Node;

/// A subexpression, and how many parentheses and unary operators are nested in it.
struct Parsed {
    node: Node,
    height: u32,
}

pub(super) fn parse(tokens: &[Spanned]) -> Result<Node, Refused> {
    let mut parser = Parser { tokens, at: 0, open: 0, any: Node::set(SymbolSet::all()) };
    if parser.peek() == Token::End {
        return Ok(Node::EmptyString);
    }
    let parsed = parser.union()?;
    match parser.peek() {
        Token::End => Ok(parsed.node),
        _ => Err(parser.refuse(Refusal::Unopened, parser.at)),
    }
}

struct Parser<'a> {
    tokens: &'a [Spanned],
    at: usize,
    /// The parentheses that are open.
    open: u32,
    any: Node,
}

impl Parser<'_> {
    fn peek(&self) -> Token {
        self.tokens[self.at].0
    }

    fn eat(&mut self, wanted: fn(Token) -> bool) -> bool {
        let found = wanted(self.peek());
        self.at += usize::from(found);
        found
    }

    fn refuse(&self, refusal: Refusal, token: usize) -> Refused {
        (refusal, self.tokens[token].1.clone())
    }

    /// One or more operands, for as long as `goes_on` says so.
    fn sequence(
        &mut self,
        operand: fn(&mut Self) -> Result<Parsed, Refused>,
        goes_on: fn(&mut Self) -> bool,
        join: fn(Vec<Node>) -> Node,
    ) -> Result<Parsed, Refused> {
        let (mut parts, mut height) = (Vec::new(), 0);
        while parts.is_empty() || goes_on(self) {
            let parsed = operand(self)?;
            height = height.max(parsed.height);
            parts.push(parsed.node);
        }
        Ok(Parsed { node: Node::joined(parts, join), height })
    }

    fn union(&mut self) -> Result<Parsed, Refused> {
        let goes_on = |parser: &mut Self| parser.eat(|token| matches!(token, Token::Union(_)));
        self.sequence(Self::intersection, goes_on, Node::Union)
    }

    fn intersection(&mut self) -> Result<Parsed, Refused> {
        let goes_on = |parser: &mut Self| parser.eat(|token| matches!(token, Token::Intersection));
        self.sequence(Self::concat, goes_on, Node::Intersection)
    }

    fn concat(&mut self) -> Result<Parsed, Refused> {
        let goes_on = |parser: &mut Self| {
            parser.eat(|token| matches!(token, Token::Concat))
                || !matches!(
                    parser.peek(),
                    Token::Union(_) | Token::Intersection | Token::Close | Token::End
                )
        };
        self.sequence(Self::factor, goes_on, Node::Concat)
    }

    fn factor(&mut self) -> Result<Parsed, Refused> {
        let first = self.at;
        while self.eat(|token| matches!(token, Token::Complement)) {}
        let complements = self.at - first;
        let mut parsed = self.atom()?;
        while let Token::Postfix(repeat) = self.peek() {
            if complements > 0 {
                let span = self.tokens[first].1.start..self.tokens[self.at].1.end;
                return Err((Refusal::ComplementAndPostfix, span));
            }
            parsed = self.wrap(parsed, self.at, |inner| Node::Repeat(Box::new(inner), repeat))?;
            self.at += 1;
        }
        for token in (first..first + complements).rev() {
            parsed = self.wrap(parsed, token, |inner| Node::Complement(Box::new(inner)))?;
        }
        Ok(parsed)
    }

    /// Adds the level of nesting that `token` makes.
    fn wrap(
        &self,
        inner: Parsed,
        token: usize,
        wrap: impl FnOnce(Node) -> Node,
    ) -> Result<Parsed, Refused> {
        if inner.height >= MAX_NESTING {
            return Err(self.refuse(Refusal::TooDeep, token));
        }
        Ok(Parsed { node: wrap(inner.node), height: inner.height + 1 })
    }

    fn atom(&mut self) -> Result<Parsed, Refused> {
        let node = match self.peek() {
            Token::Symbol(symbol) => Node::Symbol(symbol),
            Token::AnySymbol => self.any.clone(),
            Token::EmptyString => Node::EmptyString,
            Token::EmptySet => Node::EmptySet,
            Token::Open => return self.parenthesized(),
            _ => return Err(self.missing_operand()),
        };
        self.at += 1;
        Ok(Parsed { node, height: 0 })
    }

    fn parenthesized(&mut self) -> Result<Parsed, Refused> {
        let open = self.at;
        self.at += 1;
        if self.open >= MAX_NESTING {
            return Err(self.refuse(Refusal::TooDeep, open));
        }
        self.open += 1;
        let inner = match self.peek() {
            Token::Close | Token::End => Parsed { node: Node::EmptyString, height: 0 },
            _ => self.union()?,
        };
        self.open -= 1;
        if !self.eat(|token| matches!(token, Token::Close)) {
            return Err(self.refuse(Refusal::Unclosed, open));
        }
        self.wrap(inner, open, |node| node)
    }

    /// Blames the operator that lacks an operand here.
    fn missing_operand(&self) -> Refused {
        let before = self.at.checked_sub(1).filter(|&at| self.tokens[at].0 != Token::Open);
        let token = before.unwrap_or(self.at);
        let refusal = match self.tokens[token].0 {
            Token::Union('+') => Refusal::DanglingPlus,
            Token::Close => Refusal::Unopened,
            _ => Refusal::MissingOperand,
        };
        self.refuse(refusal, token)
    }
}
