//! [`Stream`]: searching bytes that come in chunks.
//!
//! A chunk is searched where it lies. Only its first bytes are copied, to join them to what was held, and its last.

mod error;
#[cfg(feature = "std")]
mod io;
mod piece;
mod progress;

pub use error::StreamError;
#[cfg(feature = "std")]
pub use io::StreamFindIter;
pub use piece::{Piece, StreamMatch};

use super::bytes::{Regex, RegexSet};
use crate::cast;
use crate::kernel::stream::text::Text;
use alloc::vec::Vec;
use core::fmt;
use progress::{Patterns, Progress};

const DEFAULT_LIMIT: u32 = 16 << 20;
/// How much of a chunk is first joined to what is held. Each further try takes four times as much.
const JOINT: usize = 16;

impl Regex {
    /// A search of bytes that come in chunks. It finds what [`captures_iter`](Self::captures_iter) would in the
    /// whole, however that is cut.
    ///
    /// ```
    /// use automata::bytes::{Piece, regex};
    ///
    /// let (mut stream, mut seen) = (regex!(r"(?<n>\d+)kg").stream(), Vec::new());
    /// let mut note = |piece: Piece<'_>| {
    ///     if let Piece::Match(found) = piece {
    ///         seen.push((found.range(), found.captures()["n"].to_vec()));
    ///     }
    /// };
    /// stream.feed(b"tea: 1", &mut note)?;
    /// stream.feed(b"2kg", &mut note)?;
    /// stream.finish(note);
    /// assert_eq!(seen, [(5..9, b"12".to_vec())]);
    /// # Ok::<(), automata::bytes::StreamError>(())
    /// ```
    pub fn stream(&self) -> Stream {
        Stream::new(Patterns::One(self.clone()))
    }
}

impl RegexSet {
    /// A search of bytes that come in chunks. It finds what [`find_iter`](Self::find_iter) would in the whole.
    pub fn stream(&self) -> Stream {
        Stream::new(Patterns::Set(self.clone()))
    }
}

/// A search that is under way, from [`Regex::stream`] or [`RegexSet::stream`].
///
/// It hands out [`Piece`]s which, in order, are its input. Text is held back only while a match may begin in it.
#[must_use = "what it holds comes out only through `finish`"]
pub struct Stream {
    patterns: Patterns,
    progress: Progress,
    /// The end of the input, from `base` on.
    buffer: Vec<u8>,
    base: u64,
    limit: usize,
}

impl Stream {
    fn new(patterns: Patterns) -> Self {
        let (progress, buffer) = Default::default();
        Self { patterns, progress, buffer, base: 0, limit: cast::index(DEFAULT_LIMIT) }
    }

    /// Sets how many bytes it may hold from one chunk to the next. That is 16 MiB by default.
    pub fn limit(mut self, bytes: usize) -> Self {
        self.limit = bytes;
        self
    }

    /// Takes the next chunk, and gives `visit` the pieces that it settles.
    ///
    /// # Errors
    ///
    /// If the stream now holds more than its limit. It has still taken all of the chunk, and nothing is lost: see
    /// [`held`](Self::held) and [`finish`](Self::finish).
    pub fn feed(
        &mut self,
        chunk: &[u8],
        mut visit: impl FnMut(Piece<'_>),
    ) -> Result<(), StreamError> {
        self.take(chunk, &mut visit);
        let (text, progress) = (self.text(), &self.progress);
        let start = progress.first_counted(&self.patterns);
        match text.end() - start > cast::offset(self.limit) {
            true => Err(StreamError::new(self.limit, start)),
            false => Ok(()),
        }
    }

    /// Ends the input, and gives `visit` the rest of it.
    pub fn finish(mut self, mut visit: impl FnMut(Piece<'_>)) {
        self.progress.finish(
            &self.patterns,
            Text { bytes: &self.buffer, base: self.base },
            &mut visit,
        );
    }

    /// The input that has been in no piece yet.
    pub fn held(&self) -> &[u8] {
        self.text().between(self.progress.given, self.text().end())
    }

    fn text(&self) -> Text<'_> {
        Text { bytes: &self.buffer, base: self.base }
    }

    fn take(&mut self, chunk: &[u8], visit: &mut impl FnMut(Piece<'_>)) {
        let (chunk, mut joined) = (Text { bytes: chunk, base: self.text().end() }, 0);
        while self.progress.needed < chunk.base {
            let end = Some(4 * joined + JOINT).filter(|&end| 4 * end < chunk.bytes.len());
            let end = end.unwrap_or(chunk.bytes.len());
            self.buffer.extend_from_slice(&chunk.bytes[joined..end]);
            self.progress.advance(
                &self.patterns,
                Text { bytes: &self.buffer, base: self.base },
                visit,
            );
            if end == chunk.bytes.len() {
                return self.compact();
            }
            joined = end;
        }
        self.progress.advance(&self.patterns, chunk, visit);
        self.base = self.progress.needed;
        self.buffer.clear();
        self.buffer.extend_from_slice(chunk.between(self.base, chunk.end()));
    }

    /// Each byte that is moved is paid for by one that is dropped.
    fn compact(&mut self) {
        let unneeded = self.text().index(self.progress.needed);
        if unneeded >= JOINT && 2 * unneeded >= self.buffer.len() {
            self.buffer.drain(..unneeded);
            self.base = self.progress.needed;
        }
    }
}

impl fmt::Debug for Stream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("offset", &self.text().end())
            .field("held", &self.held().len())
            .field("limit", &self.limit)
            .finish_non_exhaustive()
    }
}
