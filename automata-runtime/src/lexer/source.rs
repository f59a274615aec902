//! What a lexer reads: a `str` or a `[u8]`.

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// Text that can be cut into tokens. Positions count bytes.
#[expect(clippy::len_without_is_empty, reason = "it has the methods that `logos` has")]
pub trait Source {
    /// A part of the text.
    type Slice<'a>: Eq + Debug
    where
        Self: 'a;

    /// The number of bytes.
    fn len(&self) -> usize;

    /// A byte or an array of them from `offset` on, if the text has that many.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part in `range`, if both of its ends are boundaries.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// Whether a token may start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first position from `index` on that is not inside a character.
    fn find_boundary(&self, index: usize) -> usize {
        index
    }
}

/// What [`Source::read`] can give: a `u8` or a `&[u8; N]`.
pub trait Chunk<'source>: Copy + Eq {
    /// The number of bytes in it.
    const SIZE: usize;

    /// The chunk at the start of `bytes`, if there are enough of them.
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        <[u8]>::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        self.get(offset..).and_then(C::from_slice)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= <[u8]>::len(self)
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        str::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        <[u8]>::read(self.as_bytes(), offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        crate::kernel::utf8::next_boundary(self.as_bytes(), index)
    }
}

impl<P: Deref<Target: Source>> Source for P {
    type Slice<'a>
        = <P::Target as Source>::Slice<'a>
    where
        P: 'a;

    fn len(&self) -> usize {
        P::Target::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        P::Target::read(self, offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        P::Target::slice(self, range)
    }

    fn is_boundary(&self, index: usize) -> bool {
        P::Target::is_boundary(self, index)
    }

    fn find_boundary(&self, index: usize) -> usize {
        P::Target::find_boundary(self, index)
    }
}
