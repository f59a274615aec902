//! What a regex pattern will cost `regex-syntax`, which has no budget of its own: it writes out a
//! table for each Unicode class, and folds case one character at a time. A pattern's text and its
//! tree come in, and a refusal goes out if the estimate is too high. A step is about one character
//! folded.

use super::error::SyntaxError;
use crate::support::budget::{LimitError, MAX_SYMBOLS};
use crate::support::memo::{Memo, bytes_key};
use crate::symbols::unicode::perl_classes;
use regex_syntax::ast::{self, Ast, ClassSetItem, Flag, Span};
use regex_syntax::hir::{Class, Hir, HirKind};

const MAX_STEPS: u64 = 50_000_000;
/// The items that can be parsed in as many steps.
const MAX_ITEMS: usize = 2_000_000;
/// To copy a range and merge it with others.
const STEPS_PER_RANGE: u64 = 10;
/// To translate, plan and emit a capture group, which is never simplified away.
const STEPS_PER_GROUP: u64 = 1000;
const ALL_CHARACTERS: u64 = 0x11_0000;

/// Checks the text before it is parsed: each item becomes a large node, and each name of a group is
/// put into a sorted list.
pub(super) fn check_text(pattern: &str) -> Result<(), SyntaxError> {
    let names = (pattern.matches("(?<").count() + pattern.matches("(?P<").count()) as u64;
    let help = if names * names / 16 > MAX_STEPS {
        "name fewer groups"
    } else if pattern.len() > MAX_ITEMS && pattern.split('\\').map(items).sum::<usize>() > MAX_ITEMS
    {
        "split it into smaller patterns"
    } else {
        return Ok(());
    };
    let limit = LimitError::Work { max_steps: MAX_STEPS };
    Err(SyntaxError::too_large(pattern, 0..0, limit, help))
}

/// About how many nodes the text between two backslashes makes. An escape such as `\x{…}` is one.
fn items(text: &str) -> usize {
    let is_braced = matches!(text.as_bytes(), [b'x' | b'u' | b'U' | b'p' | b'P', b'{', ..]);
    let end = text.bytes().take(32).position(|byte| byte == b'}').filter(|_| is_braced);
    text[end.unwrap_or(0)..].chars().count()
}

/// Checks the tree before it is translated. `folds` says that the flag `i` is set from outside.
pub(super) fn check_tree(pattern: &str, tree: &Ast, folds: bool) -> Result<(), SyntaxError> {
    ast::visit(tree, Estimate { pattern, folds, ..Estimate::default() })
}

/// The symbols of a plain word, if `tree` is one, perhaps in a group that only encloses it.
fn word_length(tree: &Ast) -> Option<u64> {
    match tree {
        Ast::Literal(_) => Some(1),
        Ast::Concat(word) => word.asts.iter().map(word_length).sum(),
        Ast::Group(group) if group.flags()?.items.is_empty() => word_length(&group.ast),
        _ => None,
    }
}

#[derive(Clone, Copy, Default)]
struct Size {
    ranges: u64,
    characters: u64,
}

#[derive(Default)]
struct Estimate<'a> {
    pattern: &'a str,
    symbols: u64,
    /// Those in lists of plain words, which a search takes without an NFA.
    in_lists: u64,
    steps: u64,
    /// Whether the flag `i` has been set anywhere so far.
    folds: bool,
    /// The ranges that have been added to the class in brackets that is being read.
    listed: u64,
    /// The brackets around an item, each of which may fold it again.
    depth: u64,
    named: Memo<Size>,
}

impl Estimate<'_> {
    fn spend(&mut self, steps: u64, span: &Span) -> Result<(), SyntaxError> {
        self.steps += steps;
        let (limit, help) = if self.symbols > MAX_SYMBOLS + self.in_lists {
            (LimitError::Symbols { max_symbols: MAX_SYMBOLS }, "split it into smaller patterns")
        } else if self.steps > MAX_STEPS {
            let help = "use fewer groups and Unicode classes, and keep large classes out of `(?i)`";
            (LimitError::Work { max_steps: MAX_STEPS }, help)
        } else {
            return Ok(());
        };
        let span = span.start.offset..span.end.offset;
        Err(SyntaxError::too_large(self.pattern, span, limit, help))
    }

    /// The size of a class such as `\w` or `\p{Greek}`. An unknown one is reported later.
    fn named(&mut self, span: &Span) -> Size {
        let name = &self.pattern[span.start.offset..span.end.offset];
        // These are in most patterns, and to parse them again would double the time.
        let perl = match name {
            r"\w" | r"\W" => Some((&perl_classes().word, 145_000)),
            r"\d" | r"\D" => Some((&perl_classes().digit, 800)),
            r"\s" | r"\S" => Some((&perl_classes().space, 25)),
            _ => None,
        };
        if let Some((set, members)) = perl {
            let is_negated = name.as_bytes()[1].is_ascii_uppercase();
            let characters = if is_negated { ALL_CHARACTERS - members } else { members };
            return Size { ranges: set.ranges().len() as u64, characters };
        }
        *self.named.slot(&bytes_key(name.as_bytes())).get_or_insert_with(|| {
            let Ok(HirKind::Class(Class::Unicode(class))) =
                regex_syntax::parse(&format!("(?x){name}")).map(Hir::into_kind)
            else {
                return Size::default();
            };
            let characters = class.iter().map(|range| range.len() as u64).sum();
            Size { ranges: class.ranges().len() as u64, characters }
        })
    }

    fn folding(&self, characters: u64) -> u64 {
        if self.folds { characters } else { 0 }
    }

    /// The cost of building a Unicode property, which is folded before it is negated.
    fn property(&mut self, class: &ast::ClassUnicode) -> u64 {
        let Size { ranges, characters } = self.named(&class.span);
        let folded = if class.is_negated() { ALL_CHARACTERS - characters } else { characters };
        ranges * STEPS_PER_RANGE + self.folding(folded)
    }
}

impl ast::Visitor for Estimate<'_> {
    type Output = ();
    type Err = SyntaxError;

    fn finish(self) -> Result<(), SyntaxError> {
        Ok(())
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), SyntaxError> {
        let flags = match tree {
            Ast::Flags(set) => Some(&set.flags),
            Ast::Group(group) => group.flags(),
            Ast::Alternation(list) if !self.folds => {
                self.in_lists +=
                    list.asts.iter().map(word_length).sum::<Option<u64>>().unwrap_or(0);
                None
            }
            Ast::Concat(_) | Ast::Alternation(_) | Ast::Repetition(_) => None,
            _ => {
                self.symbols += 1;
                None
            }
        };
        self.folds |= flags.and_then(|flags| flags.flag_state(Flag::CaseInsensitive)) == Some(true);
        (self.listed, self.depth) = (0, 1);
        let steps = match tree {
            Ast::ClassPerl(class) => self.named(&class.span).ranges * STEPS_PER_RANGE,
            Ast::ClassUnicode(class) => self.property(class),
            Ast::Group(group) if group.is_capturing() => STEPS_PER_GROUP,
            _ => 0,
        };
        self.spend(steps, tree.span())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), SyntaxError> {
        let merging = self.listed * STEPS_PER_RANGE;
        let range = |characters| Size { ranges: 1, characters };
        let (size, steps) = match item {
            ClassSetItem::Empty(_) | ClassSetItem::Union(_) => return Ok(()),
            ClassSetItem::Literal(_) => (range(1), self.listed / 128),
            ClassSetItem::Range(ends) => {
                (range(u64::from(ends.end.c) - u64::from(ends.start.c) + 1), self.listed / 128)
            }
            ClassSetItem::Ascii(class) => {
                (range(if class.negated { ALL_CHARACTERS } else { 128 }), merging)
            }
            ClassSetItem::Perl(class) => {
                let size = self.named(&class.span);
                (size, merging + size.ranges * STEPS_PER_RANGE)
            }
            ClassSetItem::Unicode(class) => {
                (self.named(&class.span), merging + self.property(class))
            }
            ClassSetItem::Bracketed(class) => {
                (range(if class.negated { ALL_CHARACTERS } else { 0 }), merging)
            }
        };
        let steps = steps + self.folding(size.characters * self.depth);
        self.listed += size.ranges;
        self.depth += u64::from(matches!(item, ClassSetItem::Bracketed(_)));
        self.spend(steps, item.span())
    }

    fn visit_class_set_item_post(&mut self, item: &ClassSetItem) -> Result<(), SyntaxError> {
        self.depth -= u64::from(matches!(item, ClassSetItem::Bracketed(_)));
        Ok(())
    }
}
