//! Where the program of a `Regex` or a `RegexSet` comes from.
//!
//! An expansion names a variant, and calls no function. rustc can then see that the value has nothing to drop,
//! even with the feature `dynamic`, and makes a reference to it `'static`.

#[cfg(feature = "dynamic")]
use super::dynamic::{DynamicPattern, DynamicSet, Loaded, nameless};
use super::program::{Groups, Program, SetProgram};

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
            Self::Loaded(loaded) => match nameless(loaded.borrow_dependent().groups) {
                Some(groups) => HeldGroups::Static(groups),
                None => HeldGroups::Loaded(loaded.clone()),
            },
        }
    }
}

impl HeldGroups {
    #[inline(always)]
    pub(super) fn get(&self) -> &Groups<'_> {
        match self {
            Self::Static(groups) => groups,
            #[cfg(feature = "dynamic")]
            Self::Loaded(loaded) => loaded.borrow_dependent().groups,
        }
    }
}
