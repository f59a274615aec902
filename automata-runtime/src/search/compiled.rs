//! Where the program of a `Regex` or a `RegexSet` comes from.
//!
//! An expansion names a variant, and calls no function. rustc can then see that the value has nothing to drop,
//! even with the feature `dynamic`, and makes a reference to it `'static`.

#[cfg(feature = "dynamic")]
use super::dynamic::{DynamicPattern, DynamicSet, Loaded};
use super::program::{Groups, Program, SetProgram};
#[cfg(feature = "dynamic")]
use {super::slots::FEW, crate::cast};

/// The inside of a `Regex`.
#[derive(Clone)]
pub enum Compiled {
    /// By a macro, as Rust.
    Printed(Program<'static>),
    /// By a macro, in a debug build.
    #[cfg(all(debug_assertions, feature = "std", not(feature = "full-plans")))]
    Quick(super::QuickPattern),
    /// At run time.
    #[cfg(feature = "dynamic")]
    Dynamic(DynamicPattern),
}

/// The inside of a `RegexSet`, whose patterns are of the type `R`.
#[derive(Clone)]
pub enum CompiledSet<R: 'static> {
    /// By a macro, as Rust.
    #[allow(missing_docs)]
    Printed {
        program: &'static SetProgram<'static>,
        members: &'static [R],
        patterns: &'static [&'static str],
    },
    /// At run time.
    #[cfg(feature = "dynamic")]
    Dynamic(DynamicSet<R>),
}

/// A program, with what a `Captures` needs to outlive its pattern.
#[derive(Clone, Copy)]
pub(super) enum Lent<'r> {
    Static(&'r Program<'static>),
    #[cfg(feature = "dynamic")]
    Loaded(&'r alloc::sync::Arc<Loaded>),
}

/// The groups of a program, for as long as they are wanted.
#[derive(Clone)]
pub(super) enum HeldGroups {
    Static(&'static Groups<'static>),
    #[cfg(feature = "dynamic")]
    Loaded(alloc::sync::Arc<Loaded>),
    /// So few that none is searched for again, and with no names. Counting a reference is a large part of a
    /// short search, above all where threads share the pattern.
    #[cfg(feature = "dynamic")]
    Counted {
        all: u32,
        in_every_match: Option<u32>,
    },
}

impl Compiled {
    /// The program with which to search so many bytes.
    #[inline(always)]
    pub(super) fn lend(&self, _bytes: usize) -> Lent<'_> {
        match self {
            Self::Printed(program) => Lent::Static(program),
            #[cfg(all(debug_assertions, feature = "std", not(feature = "full-plans")))]
            Self::Quick(pattern) => Lent::Static((pattern.program)()),
            #[cfg(feature = "dynamic")]
            Self::Dynamic(pattern) => Lent::Loaded(pattern.loaded(_bytes)),
        }
    }

    #[inline(always)]
    pub(super) fn program(&self, bytes: usize) -> &Program<'_> {
        self.lend(bytes).program()
    }

    #[inline(always)]
    pub(super) const fn pattern(&self) -> &str {
        match self {
            Self::Printed(program) => program.pattern,
            #[cfg(all(debug_assertions, feature = "std", not(feature = "full-plans")))]
            Self::Quick(pattern) => pattern.text,
            #[cfg(feature = "dynamic")]
            Self::Dynamic(pattern) => pattern.text(),
        }
    }

    /// The number of groups, and of those in every match if that never varies.
    pub(super) const fn group_counts(&self) -> (usize, Option<usize>) {
        match self {
            Self::Printed(program) => (program.groups.names.len(), program.groups.static_groups),
            #[cfg(all(debug_assertions, feature = "std", not(feature = "full-plans")))]
            &Self::Quick(super::QuickPattern { groups, static_groups, .. }) => {
                (groups, if static_groups > 0 { Some(static_groups) } else { None })
            }
            #[cfg(feature = "dynamic")]
            Self::Dynamic(pattern) => pattern.group_counts(),
        }
    }
}

impl<R> CompiledSet<R> {
    /// The program with which to search so many bytes.
    #[inline(always)]
    pub(super) fn program(&self, _bytes: usize) -> &SetProgram<'_> {
        match self {
            Self::Printed { program, .. } => program,
            #[cfg(feature = "dynamic")]
            Self::Dynamic(set) => set.program(_bytes),
        }
    }

    #[inline(always)]
    pub(super) const fn members(&self) -> &[R] {
        match self {
            Self::Printed { members, .. } => members,
            #[cfg(feature = "dynamic")]
            Self::Dynamic(set) => set.members(),
        }
    }

    #[inline(always)]
    pub(super) const fn patterns(&self) -> &[&str] {
        match self {
            Self::Printed { patterns, .. } => patterns,
            #[cfg(feature = "dynamic")]
            Self::Dynamic(set) => set.patterns(),
        }
    }
}

impl<'r> Lent<'r> {
    #[inline(always)]
    pub(super) fn program(self) -> &'r Program<'r> {
        match self {
            Self::Static(program) => program,
            #[cfg(feature = "dynamic")]
            Self::Loaded(loaded) => loaded.borrow_dependent(),
        }
    }

    #[inline(always)]
    pub(super) fn hold_groups(self) -> HeldGroups {
        match self {
            Self::Static(program) => HeldGroups::Static(program.groups),
            #[cfg(feature = "dynamic")]
            Self::Loaded(loaded) => match loaded.borrow_dependent().groups {
                Groups { names, static_groups, .. }
                    if names.len() <= 1 + FEW && names.iter().all(Option::is_none) =>
                {
                    HeldGroups::Counted {
                        all: cast::number(names.len()),
                        in_every_match: static_groups.map(cast::number),
                    }
                }
                _ => HeldGroups::Loaded(loaded.clone()),
            },
        }
    }
}

impl HeldGroups {
    /// What can search again, if that may be needed.
    #[inline(always)]
    pub(super) fn get(&self) -> Option<&Groups<'_>> {
        match self {
            Self::Static(groups) => Some(groups),
            #[cfg(feature = "dynamic")]
            Self::Loaded(loaded) => Some(loaded.borrow_dependent().groups),
            #[cfg(feature = "dynamic")]
            Self::Counted { .. } => None,
        }
    }

    #[inline(always)]
    pub(super) fn names(&self) -> &[Option<&str>] {
        match self {
            #[cfg(feature = "dynamic")]
            &Self::Counted { all, .. } => &[None; 1 + FEW][..cast::index(all)],
            _ => self.get().map_or(&[], |groups| groups.names),
        }
    }

    /// The number of groups in every match, if that never varies.
    pub(super) fn static_count(&self) -> Option<usize> {
        match self {
            #[cfg(feature = "dynamic")]
            Self::Counted { in_every_match, .. } => in_every_match.map(cast::index),
            _ => self.get()?.static_groups,
        }
    }
}
