//! Does at run time what rustc does with an expansion: a packed plan comes in, and values of the runtime's types
//! go out. They borrow their tables from the bytes, and are put in an arena, so loading takes no heap.
//!
//! Data of another type, or an arena that is full, gives `None`.

#![cfg_attr(
    not(feature = "dynamic"),
    allow(unreachable_pub, reason = "only the fuzzer names these")
)]

#[cfg(feature = "dynamic")]
mod member;
mod search;

use super::{Attempt, Cache, Capturer, DIGIT, Engine, Home, SPACE, SharedTable, UNBOUNDED, WORD};
use crate::memory::Arena;
use crate::search::ANY_SPREAD;
use automata_common::packed::{ARRAY, BYTES, CACHE, LINK, NAMED, NONE, NUMBER, SOME, STRUCT};
use core::cell::Cell;

/// A place in a packed plan, and room for what is loaded from it.
pub struct Loader<'a> {
    bytes: &'a [u8],
    at: Cell<usize>,
    arena: Arena<'a>,
    caches: &'a [Cache],
    engines: Memo<'a, &'a dyn Engine>,
    attempts: Memo<'a, &'a dyn Attempt>,
    capturers: Memo<'a, &'a dyn Capturer>,
}

/// The parts of one type that have been loaded, each under its offset.
type Memo<'a, T> = Cell<Option<&'a Known<'a, T>>>;

struct Known<'a, T>(usize, T, Option<&'a Known<'a, T>>);

/// A type that a packed value can have.
pub trait Load<'a>: Sized + 'a {
    /// The next value.
    fn load(from: &Loader<'a>) -> Option<Self>;

    /// A reference to it.
    fn reference(from: &Loader<'a>) -> Option<&'a Self> {
        from.arena.put(Self::load(from)?)
    }

    /// An array of them.
    fn slice(from: &Loader<'a>) -> Option<&'a [Self]> {
        let (count, resume) = from.open(ARRAY)?;
        let items = from.arena.fill(count, || Self::load(from));
        from.close(resume);
        items
    }
}

impl<'a> Loader<'a> {
    /// The root of `bytes`. There is a cache for each lazy DFA.
    pub fn root<T: Load<'a>>(bytes: &'a [u8], arena: Arena<'a>, caches: &'a [Cache]) -> Option<T> {
        let at = crate::cast::index(u32::from_le_bytes(*bytes.first_chunk()?)).into();
        let (engines, attempts, capturers) = Default::default();
        T::load(&Self { bytes, at, arena, caches, engines, attempts, capturers })
    }

    /// Reads a kind and its number.
    #[inline(never)]
    fn head(&self) -> Option<(u8, usize)> {
        let (&kind, rest) = self.bytes.get(self.at.get()..)?.split_first()?;
        let (mut number, mut length) = (0, 0);
        loop {
            let byte = *rest.get(length)?;
            number |= usize::from(byte & 0x7F).checked_shl(7 * crate::cast::number(length))?;
            length += 1;
            if byte < 0x80 {
                self.at.set(self.at.get() + 1 + length);
                return Some((kind, number));
            }
        }
    }

    /// The same through any links, with where to go on once the value has been read.
    #[inline(never)]
    fn follow(&self) -> Option<(u8, usize, Option<usize>)> {
        let mut resume = None;
        loop {
            let from = self.at.get();
            match self.head()? {
                (LINK, to) if to < from => resume = resume.or(Some(self.at.replace(to))),
                (kind, number) => return Some((kind, number, resume)),
            }
        }
    }

    #[inline(never)]
    fn open(&self, wanted: u8) -> Option<(usize, Option<usize>)> {
        let (kind, number, resume) = self.follow()?;
        (kind == wanted).then_some((number, resume))
    }

    fn close(&self, resume: Option<usize>) {
        self.at.set(resume.unwrap_or(self.at.get()));
    }

    #[inline(never)]
    fn take(&self, length: usize, resume: Option<usize>) -> Option<&'a [u8]> {
        let bytes = self.bytes.get(self.at.get()..)?.get(..length)?;
        self.at.set(resume.unwrap_or(self.at.get() + length));
        Some(bytes)
    }

    #[inline(never)]
    fn string(&self, kind: u8) -> Option<&'a [u8]> {
        let (length, resume) = self.open(kind)?;
        self.take(length, resume)
    }

    /// Reads up to the fields of a struct. The data may leave out const arguments that its fields imply.
    #[inline(never)]
    fn open_struct(&self, tag: u32, constants: &[usize]) -> Option<Option<usize>> {
        let (found, resume) = self.open(STRUCT)?;
        (found == crate::cast::index(tag)).then_some(())?;
        for &constant in constants.get(..self.open(ARRAY)?.0)? {
            (usize::load(self)? == constant).then_some(())?;
        }
        Some(resume)
    }

    /// The first of `forms` that fits. With a memo, a part is loaded only once.
    #[inline(never)]
    fn one_of<T: Copy>(
        &self,
        memo: Option<&Memo<'a, T>>,
        forms: &[fn(&Self) -> Option<T>],
    ) -> Option<T> {
        let start = self.at.get();
        let (kind, offset) = self.head()?;
        let memo = memo.filter(|_| kind == LINK);
        let mut next = memo.and_then(Cell::get);
        while let Some(Known(place, value, rest)) = next {
            if *place == offset {
                return Some(*value);
            }
            next = *rest;
        }
        for form in forms {
            self.at.set(start);
            let Some(value) = form(self) else { continue };
            if let Some(memo) = memo {
                memo.set(Some(self.arena.put(Known(offset, value, memo.get()))?));
            }
            return Some(value);
        }
        None
    }
}

/// Implements [`Load`] for structs, whose fields are listed in the order in which the compiler writes them. After
/// `=` come the const arguments that it writes.
macro_rules! structs {
    ($($name:ident [$($argument:tt),*] $(where [$($generics:tt)*])? $(= $($constant:expr),+ =>)? { $($field:tt),* })*) => {$(
        impl<'a, $($($generics)*)?> Load<'a> for $name<$($argument),*> {
            #[inline(never)]
            fn load(from: &Loader<'a>) -> Option<Self> {
                const TAG: u32 = automata_common::packed::tag(concat!(stringify!($name) $(, " ", structs!(@name $field))*));
                let resume = from.open_struct(TAG, &[$($($constant),+)?])?;
                let value = Self { $($field: Load::load(from)?),* };
                from.close(resume);
                Some(value)
            }
        }
    )*};
    (@name $field:ident) => { stringify!($field) };
    (@name $place:tt) => { "" };
}
use structs;

/// Implements [`Load`] for `&dyn Trait`, as the first of its forms that fits.
macro_rules! objects {
    ($(dyn $trait:ident $(in $memo:ident)?: $($(#[$only:meta])? $form:ty),*;)*) => {$(
        impl<'a> Load<'a> for &'a dyn $trait {
            #[inline(never)]
            fn load(from: &Loader<'a>) -> Option<Self> {
                let memo = None$(.or(Some(&from.$memo)))?;
                from.one_of::<Self>(memo, &[$($(#[$only])? |from| Some(<$form>::reference(from)?)),*])
            }
        }
    )*};
}
use objects;

/// Implements [`Load`] from an expression, with any further method.
macro_rules! values {
    ($([$($generics:tt)*] $type:ty = |$from:pat_param| $value:expr $(, $method:item)?;)*) => {$(
        impl<'a, $($generics)*> Load<'a> for $type {
            #[inline(never)]
            fn load($from: &Loader<'a>) -> Option<Self> {
                $value
            }
            $($method)?
        }
    )*};
}

values! {
    [] usize = |from| match from.follow()? {
        (NUMBER, number, resume) => from.take(0, resume).map(|_| number),
        (NAMED, length, resume) => match from.take(length, resume)? {
            b"UNBOUNDED" => Some(UNBOUNDED),
            b"ANY_SPREAD" => Some(ANY_SPREAD),
            _ => None,
        },
        _ => None,
    };
    [] bool = |from| Some(usize::load(from)? == 1);
    [] u32 = |from| usize::load(from)?.try_into().ok();
    [] u16 = |from| usize::load(from)?.try_into().ok();
    [] u8 = |from| usize::load(from)?.try_into().ok(),
        fn slice(from: &Loader<'a>) -> Option<&'a [u8]> { from.string(BYTES) };
    [] &'a str = |from| core::str::from_utf8(from.string(BYTES)?).ok();
    [T: Load<'a>] &'a T = |from| T::reference(from);
    [T: Load<'a>] &'a [T] = |from| T::slice(from);
    [T: Load<'a>] Option<T> = |from| {
        let (kind, _, resume) = from.follow()?;
        let value = if kind == SOME { Some(T::load(from)?) } else { (kind == NONE).then_some(None)? };
        from.close(resume);
        Some(value)
    };
    [T: Load<'a> + Copy, const N: usize] [T; N] = |from| {
        let (count, resume) = from.open(ARRAY)?;
        let mut items = [(count == N).then(|| T::load(from))??; N];
        for item in &mut items[1..] {
            *item = T::load(from)?;
        }
        from.close(resume);
        Some(items)
    }, fn reference(from: &Loader<'a>) -> Option<&'a Self> { T::slice(from)?.try_into().ok() };
    [] Home<'a> = |from| Some(Home::Loaded(from.caches.get(from.open(CACHE)?.0)?));
    [] SharedTable = |_| None,
        fn reference(from: &Loader<'a>) -> Option<&'a Self> {
            match from.string(NAMED)? {
                b"SPACE" => Some(&SPACE),
                b"DIGIT" => Some(&DIGIT),
                b"WORD" => Some(&WORD),
                _ => None,
            }
        };
}
