//! Loads the [`Data`] of a plan as a running program does, and keeps what that borrows from.

use crate::__private::{self as rt, Arena, Load, Loader, Word};
use automata_compiler::tokens::data::Data;
use automata_compiler::tokens::packer::Packed;
use std::boxed::Box;
use std::vec::Vec;

/// A packed plan, the room that it is loaded into, and its caches.
type Memory = (Vec<u8>, Box<[Word]>, Vec<rt::Cache>);

/// The named items of an expansion, and the memory of what has been loaded.
pub(crate) struct Scope<'a> {
    items: &'a [(&'static str, Data)],
    plans: typed_arena::Arena<Memory>,
}

impl<'a> Scope<'a> {
    pub(crate) fn new(items: &'a [(&'static str, Data)]) -> Self {
        Self { items, plans: typed_arena::Arena::new() }
    }

    fn try_load<'s, T: Load<'s>>(&'s self, data: &Data) -> Option<T> {
        let Packed { bytes, words, caches } = Packed::new(data, self.items);
        // The kernels of `dfa!` nest by value, where they are loaded behind pointers, and in several forms.
        let is_search = matches!(data.name(), Some("Program" | "Sieve"));
        let words = if is_search { words } else { 256 * words };
        let caches = (0..caches).map(|_| rt::Cache::new()).collect();
        let (bytes, room, caches) = self.plans.alloc((bytes, Box::new_uninit_slice(words), caches));
        Loader::root(bytes, Arena::new(room), caches)
    }

    #[track_caller]
    pub(crate) fn load<'s, T: Load<'s>>(&'s self, data: &Data) -> T {
        let Some(value) = self.try_load(data) else {
            panic!("{:?} fits no struct that `kernel/load/` lists, or not its room", data.names())
        };
        value
    }

    /// The shortcut's answer for an input, or the answer given with it if the shortcut has none.
    pub(crate) fn shortcut(&self, data: &Data) -> impl Fn(&[u8], bool) -> bool + use<'_> {
        let parabix = self.try_load::<rt::Parabix<'_, &dyn rt::Advance>>(data);
        let shape = parabix.is_none().then(|| self.load::<rt::Shape<'_>>(data));
        move |input, otherwise| match parabix {
            Some(parabix) => rt::decide(|| parabix, |_| otherwise, input),
            None => rt::decide(|| shape.unwrap(), |_| otherwise, input),
        }
    }
}
