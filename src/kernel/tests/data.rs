//! Does at run time what rustc does with an expansion: the [`Data`] of a plan comes in, and a value of
//! the runtime's type goes out. Nothing here knows any kernel's fields.

use crate::__private as rt;
use automata_compiler::tokens::data::Data;
use bumpalo::Bump;
use std::cell::Cell;
use std::vec::Vec;

/// Implements [`Load`] for `&dyn Trait`, as the first of its listed forms that fits the data, and for
/// all the structs named.
macro_rules! loadable {
    ($($struct:ident),*; $(dyn $trait:ident: $($form:ty),*;)*) => {
        automata_loaders::loaders!($($struct)* $($($form)*)*);
        $(impl<'a> Load<'a> for &'a dyn rt::$trait {
            fn load(data: &'a Data, scope: &'a Scope<'a>) -> Option<Self> {
                use rt::*;
                let data = scope.referent(data).unwrap_or(data);
                None$(.or_else(|| Some(scope.arena.alloc(<$form>::load(data, scope)?) as Self)))*
            }
        })*
    };
}

loadable! {
    CompactDfa, Shape, Parabix, Sieve, Careful;
    dyn Advance:
        Once, Many, ScanThrough, Maybe<&dyn Advance>, Then<&dyn Advance, &dyn Advance>,
        Either<&dyn Advance, &dyn Advance>, LocalStar<&dyn Advance, &dyn Advance, &dyn Advance>;
    dyn Kernel:
        Chars<1>, Chars<2>, Chars<4>, Shift, Table, Pairs,
        Speculative<Table>, Speculative<Pairs>, Speculative<Large>,
        Accelerated<&dyn Kernel>, Definite<&dyn Kernel>,
        Ascii<&dyn Kernel, 1>, Ascii<&dyn Kernel, 2>,
        Stride<Shift, &dyn Kernel, 1>, Stride<Shuffles, &dyn Kernel, 1>, Stride<Table, &dyn Kernel, 1>,
        Stride<Shift, &dyn Kernel, 2>, Stride<Shuffles, &dyn Kernel, 2>, Stride<Table, &dyn Kernel, 2>;
    dyn Engine:
        AnchoredBacktracker, Backtracker, TwoPass, Filtered, Literal, LookGroups, Behind, LazyDfa, Words,
        AnchoredDfa, UnanchoredDfa, RestartingDfa, ReverseAnchored, Recognizer<1>, Recognizer<2>, Pike;
    dyn LookAround: Direct, Lockstep, Tabulated;
    dyn Attempt: Interpreter;
    dyn Capturer: Pike, Tagged<16>, Tagged<32>, Tagged<64>, Tagged<128>, Tagged<256>;
    dyn Scan:
        Rare<1, false>, Rare<2, false>, Rare<3, false>, Rare<1, true>, Rare<2, true>, Rare<3, true>,
        Buckets<1>, Buckets<2>, Buckets<3>, Buckets<4>, Buckets<6>, Run, Shifted;
}

/// The named items of an expansion, and room for what is loaded by reference.
pub(crate) struct Scope<'a> {
    items: &'a [(&'static str, Data)],
    arena: Bump,
    /// For lazy DFAs, and how many they have taken. The arena would never drop them.
    caches: ([rt::Cache; 16], Cell<usize>),
}

impl<'a> Scope<'a> {
    pub(crate) fn new(items: &'a [(&'static str, Data)]) -> Self {
        Self { items, arena: Bump::new(), caches: Default::default() }
    }

    #[track_caller]
    pub(crate) fn load<T: Load<'a>>(&'a self, data: &'a Data) -> T {
        let Some(value) = T::load(data, self) else {
            panic!("{:?} fits no struct that `loadable!` lists", data.names())
        };
        value
    }

    /// The shortcut's answer for an input, or the answer given with it if the shortcut has none.
    pub(crate) fn shortcut(&'a self, data: &'a Data) -> impl Fn(&[u8], bool) -> bool + 'a {
        let parabix = rt::Parabix::<&dyn rt::Advance>::load(data, self);
        let shape = parabix.is_none().then(|| self.load::<rt::Shape<'_>>(data));
        move |input, otherwise| match parabix {
            Some(parabix) => rt::decide(|| parabix, |_| otherwise, input),
            None => rt::decide(|| shape.unwrap(), |_| otherwise, input),
        }
    }

    fn resolve(&self, data: &'a Data) -> &'a Data {
        let named = |items: &'a [(&str, Data)], name: &str| {
            self.resolve(&items.iter().find(|item| item.0 == name).expect("the name is in scope").1)
        };
        match data {
            Data::Part(part) => self.resolve(&part.value),
            Data::Item(name) => named(self.items, name),
            Data::Field(item, name) => match named(self.items, item) {
                Data::Struct { fields, .. } => named(fields, name),
                _ => panic!("{item} is no struct"),
            },
            Data::Shared("UNBOUNDED") => &Data::Number(rt::UNBOUNDED),
            _ => data,
        }
    }

    fn referent(&self, data: &'a Data) -> Option<&'a Data> {
        let Data::Reference(inner) = self.resolve(data) else { return None };
        Some(self.resolve(inner))
    }

    /// The values of just these fields, if `data` is this struct.
    fn fields<const N: usize>(
        &self,
        data: &'a Data,
        wanted: &str,
        arguments: &[usize],
        keys: [&str; N],
    ) -> Option<[&'a Data; N]> {
        let Data::Struct { name, constants, fields } = self.resolve(data) else { return None };
        let agrees = |(constant, &argument): (&Data, &usize)| match *constant {
            Data::Flag(flag) => usize::from(flag) == argument,
            ref number => matches!(*number, Data::Number(number) if number == argument),
        };
        if *name != wanted || fields.len() != N || !constants.iter().zip(arguments).all(agrees) {
            return None;
        }
        let value = |(position, key): (usize, &&str)| match *key {
            "" => Some(&fields[position].1),
            key => fields.iter().find(|field| field.0 == key).map(|field| &field.1),
        };
        keys.iter().enumerate().map(value).collect::<Option<Vec<_>>>()?.try_into().ok()
    }
}

/// A type of which [`Data`] can be a value. Each method gives `None` for data of another type.
pub(crate) trait Load<'a>: Sized + 'a {
    fn load(data: &'a Data, scope: &'a Scope<'a>) -> Option<Self>;

    fn reference(data: &'a Data, scope: &'a Scope<'a>) -> Option<&'a Self> {
        Some(scope.arena.alloc(Self::load(scope.referent(data)?, scope)?))
    }

    fn slice(data: &'a Data, scope: &'a Scope<'a>) -> Option<&'a [Self]> {
        Some(scope.arena.alloc_slice_fill_iter(items(scope.referent(data)?, scope)?))
    }
}

fn items<'a, T: Load<'a>>(data: &'a Data, scope: &'a Scope<'a>) -> Option<Vec<T>> {
    let Data::Array(items) = data else { return None };
    items.iter().map(|item| T::load(item, scope)).collect()
}

/// Implements [`Load`] from the variant that holds the type, with any further methods.
macro_rules! load {
    ($([$($generics:tt)*] $type:ty = |$data:pat_param, $scope:pat_param| $value:expr $(, $method:item)?;)*) => {$(
        impl<'a, $($generics)*> Load<'a> for $type {
            #[allow(irrefutable_let_patterns)]
            fn load(data: &'a Data, scope: &'a Scope<'a>) -> Option<Self> {
                let ($data, $scope) = (scope.resolve(data), scope) else { return None };
                $value
            }
            $($method)?
        }
    )*};
}

load! {
    [] bool = |Data::Flag(flag), _| Some(*flag);
    [] usize = |Data::Number(number), _| Some(*number);
    [] u32 = |Data::Number(number), _| (*number).try_into().ok();
    [] u16 = |Data::Number(number), _| (*number).try_into().ok();
    [] u8 = |Data::Number(number), _| (*number).try_into().ok(),
        fn slice(data: &'a Data, scope: &'a Scope<'a>) -> Option<&'a [u8]> {
            if let Data::Bytes(table) = scope.resolve(data) { Some(table) } else { None }
        };
    [T: Load<'a>] &'a T = |data, scope| T::reference(data, scope);
    [T: Load<'a>] &'a [T] = |data, scope| T::slice(data, scope);
    [T: Load<'a>] Option<T> = |Data::Optional(inner), scope| {
        inner.as_ref().map_or(Some(None), |inner| T::load(inner, scope).map(Some))
    };
    [T: Load<'a>, const N: usize] [T; N] = |data, scope| items(data, scope)?.try_into().ok(),
        fn reference(data: &'a Data, scope: &'a Scope<'a>) -> Option<&'a Self> {
            T::slice(data, scope)?.try_into().ok()
        };
    [] rt::Home<'a> = |Data::Cache, Scope { caches: (all, used), .. }| {
        Some(rt::Home::Loaded(&all[used.replace(used.get() + 1)]))
    };
    [] rt::Nodes<'a> = |data, scope| {
        let [table, sets, start] = scope.fields(data, "Nodes", &[], ["table", "sets", "start"])?;
        Some(Self { table: Load::load(table, scope)?, sets: Load::load(sets, scope)?, start: Load::load(start, scope)? })
    };
    [] rt::SharedTable = |_, _| None,
        fn reference(data: &'a Data, scope: &'a Scope<'a>) -> Option<&'a Self> {
            match scope.referent(data)? {
                Data::Shared("SPACE") => Some(&rt::SPACE),
                Data::Shared("DIGIT") => Some(&rt::DIGIT),
                Data::Shared("WORD") => Some(&rt::WORD),
                _ => None,
            }
        };
}
