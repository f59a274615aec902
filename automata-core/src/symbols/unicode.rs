//! The Unicode classes that `regex-syntax` knows come in, and sets of symbols go out.

use super::set::SymbolSet;
use regex_syntax::hir::{Class, Hir, HirKind};
use std::sync::OnceLock;

pub(crate) fn symbols_of(class: &Class) -> SymbolSet {
    let mut set = SymbolSet::default();
    match class {
        Class::Unicode(class) => class.ranges().iter().for_each(|r| set.push(r.start(), r.end())),
        Class::Bytes(class) => {
            class.ranges().iter().for_each(|r| set.push(r.start().into(), r.end().into()));
        }
    }
    set
}

/// Unicode's `\w`, `\d` and `\s`.
pub struct PerlClasses {
    pub word: SymbolSet,
    pub digit: SymbolSet,
    pub space: SymbolSet,
}

/// The three classes, parsed once.
pub fn perl_classes() -> &'static PerlClasses {
    static CLASSES: OnceLock<PerlClasses> = OnceLock::new();
    let class = |name| match regex_syntax::parse(name).map(Hir::into_kind) {
        Ok(HirKind::Class(class)) => symbols_of(&class),
        _ => unreachable!("regex-syntax is built with its Unicode tables"),
    };
    CLASSES.get_or_init(|| PerlClasses {
        word: class(r"\w"),
        digit: class(r"\d"),
        space: class(r"\s"),
    })
}
