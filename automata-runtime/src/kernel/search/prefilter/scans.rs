//! Vector scans for the places where a pattern's fingerprint appears. A scan may report a place
//! wrongly, but never misses one.

use crate::cast;
use crate::kernel::Nibbles;
use crate::simd::{self, Routine, Simd};
use core::panic::RefUnwindSafe;

/// A search for candidates.
pub trait Scan: Sync + RefUnwindSafe {
    /// The first candidate from `from` on.
    fn find(&self, text: &[u8], from: usize) -> Option<usize>;
}

/// A test of the bytes at `N` fixed offsets from a position.
trait Probe<const N: usize> {
    /// The constants of the test, in vectors.
    type Loaded<S: Simd>: Copy;

    /// In rising order.
    fn offsets(&self) -> [u8; N];
    fn passes(&self, bytes: [u8; N]) -> bool;
    fn load<S: Simd>(&self, simd: S) -> Self::Loaded<S>;
    /// A vector that is non-zero for each position that passes.
    fn test<S: Simd>(simd: S, loaded: Self::Loaded<S>, bytes: [S::Vector; N]) -> S::Vector;
    /// A bit for each non-zero byte of such a vector.
    fn hits<S: Simd>(simd: S, tested: S::Vector) -> u32;

    /// The first candidate among the places from which the last offset is past the end of the text.
    #[inline(always)]
    fn scan_end(&self, _text: &[u8], _from: usize) -> Option<usize> {
        None
    }

    /// The text as seen from each offset, cut to one length.
    #[inline(always)]
    fn views<'t>(&self, text: &'t [u8], from: usize) -> Option<[&'t [u8]; N]> {
        let offsets = self.offsets();
        let length = text.len().checked_sub(from + usize::from(offsets[N - 1]))?;
        let mut views = [text; N];
        for (view, offset) in views.iter_mut().zip(offsets) {
            *view = &text[from + usize::from(offset)..][..length];
        }
        Some(views)
    }

    #[inline(always)]
    fn test_at<S: Simd>(
        simd: S,
        loaded: Self::Loaded<S>,
        views: [&[u8]; N],
        at: usize,
    ) -> S::Vector {
        let mut bytes = [simd.splat(0); N];
        for (bytes, view) in bytes.iter_mut().zip(views) {
            *bytes = simd.load(&view[at..]);
        }
        Self::test(simd, loaded, bytes)
    }

    #[inline(always)]
    fn scan_bytes(&self, text: &[u8], from: usize) -> Option<usize> {
        let views = self.views(text, from)?;
        (0..views[0].len()).find(|&at| self.passes(views.map(|view| view[at]))).map(|at| from + at)
    }

    #[inline(always)]
    fn scan_vectors<S: Simd>(&self, simd: S, text: &[u8], from: usize) -> Option<usize> {
        let mut views = self.views(text, from)?;
        let length = views[0].len();
        if length < S::WIDTH {
            // Positions before `from` can fill up a vector, and their bits are dropped.
            let start = from.saturating_sub(16usize.saturating_sub(length));
            let (simd, views) = (simd.narrow(), self.views(text, start)?);
            if views[0].len() < 16 {
                return self.scan_bytes(text, from);
            }
            let loaded = self.load(simd);
            let first = Self::hits(simd, Self::test_at(simd, loaded, views, 0)) >> (from - start);
            if first != 0 {
                return Some(from + cast::index(first.trailing_zeros()));
            }
            return Self::scan_few(simd, loaded, views, 16).map(|at| start + at);
        }
        let (whole, loaded) = (views, self.load(simd));
        let first = Self::hits(simd, Self::test_at(simd, loaded, views, 0));
        if first != 0 {
            return Some(from + cast::index(first.trailing_zeros()));
        }
        // From here the first view's loads stay within cache lines.
        let aligned = S::WIDTH - views[0].as_ptr().addr() % S::WIDTH;
        for view in &mut views {
            *view = &view[aligned..];
        }
        // Four vectors a round, with one branch between them.
        while views[0].len() >= 4 * S::WIDTH {
            let mut any = Self::test_at(simd, loaded, views, 0);
            for vector in 1..4 {
                any = simd.or(any, Self::test_at(simd, loaded, views, vector * S::WIDTH));
            }
            if Self::hits(simd, any) != 0 {
                let mut hits = 0u128;
                for at in [0, S::WIDTH, 2 * S::WIDTH, 3 * S::WIDTH] {
                    hits |=
                        u128::from(Self::hits(simd, Self::test_at(simd, loaded, views, at))) << at;
                }
                return Some(from + length - views[0].len() + cast::index(hits.trailing_zeros()));
            }
            for view in &mut views {
                *view = &view[4 * S::WIDTH..];
            }
        }
        Self::scan_few(simd, loaded, whole, length - views[0].len()).map(|at| from + at)
    }

    /// One vector at a time. The last overlaps positions that are known to fail.
    #[inline(always)]
    fn scan_few<S: Simd>(
        simd: S,
        loaded: Self::Loaded<S>,
        views: [&[u8]; N],
        mut at: usize,
    ) -> Option<usize> {
        while at < views[0].len() {
            at = at.min(views[0].len() - S::WIDTH);
            let hits = Self::hits(simd, Self::test_at(simd, loaded, views, at));
            if hits != 0 {
                return Some(at + cast::index(hits.trailing_zeros()));
            }
            at += S::WIDTH;
        }
        None
    }
}

/// Makes a [`Probe`] a [`Scan`].
macro_rules! scan_by_probe {
    ([$($generics:tt)*] $probe:ty) => {
        impl<$($generics)*> Routine for $probe {
            type Argument = usize;
            type Output = Option<usize>;

            #[inline(always)]
            fn vector<S: Simd>(&self, simd: S, text: &[u8], from: usize) -> Option<usize> {
                self.scan_vectors(simd, text, from)
            }

            fn portable(&self, text: &[u8], from: usize) -> Option<usize> {
                self.scan_bytes(text, from)
            }
        }

        impl<$($generics)*> Scan for $probe {
            #[inline]
            fn find(&self, text: &[u8], from: usize) -> Option<usize> {
                simd::widest(self, text, from).or_else(|| self.scan_end(text, from))
            }
        }
    };
}

/// Up to three rare bytes. If `MASKED`, only some bits of each count, which covers both cases of a
/// letter.
pub struct Rare<const N: usize, const MASKED: bool> {
    /// Where the bytes are.
    pub offsets: [u8; N],
    /// The bits that count.
    pub masks: [u8; N],
    /// What those bits are.
    pub values: [u8; N],
}

impl<const N: usize, const MASKED: bool> Probe<N> for Rare<N, MASKED> {
    type Loaded<S: Simd> = [(S::Vector, S::Vector); N];

    #[inline(always)]
    fn offsets(&self) -> [u8; N] {
        self.offsets
    }

    #[inline(always)]
    fn passes(&self, bytes: [u8; N]) -> bool {
        (0..N).all(|n| bytes[n] & self.masks[n] == self.values[n])
    }

    #[inline(always)]
    fn load<S: Simd>(&self, simd: S) -> Self::Loaded<S> {
        let mut loaded = [(simd.splat(0), simd.splat(0)); N];
        for (n, loaded) in loaded.iter_mut().enumerate() {
            *loaded = (simd.splat(self.masks[n]), simd.splat(self.values[n]));
        }
        loaded
    }

    #[inline(always)]
    fn test<S: Simd>(simd: S, loaded: Self::Loaded<S>, bytes: [S::Vector; N]) -> S::Vector {
        let mut all = simd.splat(u8::MAX);
        for ((mask, value), bytes) in loaded.into_iter().zip(bytes) {
            let bits = if MASKED { simd.and(bytes, mask) } else { bytes };
            all = simd.and(all, simd.equal(bits, value));
        }
        all
    }

    #[inline(always)]
    fn hits<S: Simd>(simd: S, tested: S::Vector) -> u32 {
        simd.mask(tested)
    }
}

scan_by_probe!([const N: usize, const MASKED: bool] Rare<N, MASKED>);

/// Up to eight fingerprints of `N` bytes, after Hyperscan's Teddy. Each has one rectangle at every
/// offset, and a position passes if all its bytes lie in the same fingerprint's.
pub struct Buckets<'a, const N: usize> {
    /// Where the bytes are.
    pub offsets: [u8; N],
    /// The rectangles at each offset.
    pub nibbles: [Nibbles<'a>; N],
    /// The length of the shortest fingerprint. Past its end, one has every byte.
    pub shortest: usize,
}

impl<const N: usize> Probe<N> for Buckets<'_, N> {
    type Loaded<S: Simd> = [crate::kernel::nibbles::Loaded<S>; N];

    #[inline(always)]
    fn offsets(&self) -> [u8; N] {
        self.offsets
    }

    #[inline(always)]
    fn passes(&self, bytes: [u8; N]) -> bool {
        self.nibbles.iter().zip(bytes).fold(u8::MAX, |all, (set, byte)| all & set.of(byte)) != 0
    }

    #[inline(always)]
    fn load<S: Simd>(&self, simd: S) -> Self::Loaded<S> {
        let mut loaded = [self.nibbles[0].load(simd); N];
        for (loaded, nibbles) in loaded.iter_mut().zip(self.nibbles) {
            *loaded = nibbles.load(simd);
        }
        loaded
    }

    #[inline(always)]
    fn test<S: Simd>(simd: S, loaded: Self::Loaded<S>, bytes: [S::Vector; N]) -> S::Vector {
        let mut all = loaded[0].of(bytes[0]);
        for offset in 1..N {
            all = simd.and(all, loaded[offset].of(bytes[offset]));
        }
        all
    }

    #[inline(always)]
    fn hits<S: Simd>(simd: S, tested: S::Vector) -> u32 {
        simd.zeros(tested) ^ S::FULL
    }

    #[inline(always)]
    fn scan_end(&self, text: &[u8], from: usize) -> Option<usize> {
        let first = text.len().saturating_sub(self.offsets[N - 1].into()).max(from);
        let byte = |at: usize, offset: u8| text.get(at + usize::from(offset)).map_or(0, |&it| it);
        (first..(text.len() + 1).saturating_sub(self.shortest))
            .find(|&at| self.passes(self.offsets.map(|offset| byte(at, offset))))
    }
}

scan_by_probe!([const N: usize] Buckets<'_, N>);

/// A scan for what a look-behind needs, which reports the place after it.
pub struct Shifted<'a> {
    /// The scan.
    pub scan: &'a dyn Scan,
    /// The length of what it finds.
    pub length: usize,
}

impl Scan for Shifted<'_> {
    fn find(&self, text: &[u8], from: usize) -> Option<usize> {
        Some(self.scan.find(text, from.saturating_sub(self.length))? + self.length)
            .filter(|&at| at <= text.len())
    }
}
