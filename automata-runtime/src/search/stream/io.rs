//! Streams between readers and writers.

use super::{Piece, Stream, StreamError};
use crate::search::bytes::{Regex, Replacer};
use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;
use std::io::{self, ErrorKind, Read, Write};

const CHUNK: usize = 64 << 10;

impl Regex {
    /// The offsets of the matches in all that `reader` gives.
    ///
    /// An error is the last item. At the limit of 16 MiB it has the kind [`ErrorKind::OutOfMemory`], and holds a
    /// [`StreamError`].
    ///
    /// ```
    /// let found = automata::bytes::regex!(r"\d+").stream_find_iter(&b"tea 42"[..]);
    /// assert_eq!(found.collect::<Result<Vec<_>, _>>()?, [4..6]);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn stream_find_iter<R: Read>(&self, reader: R) -> StreamFindIter<R> {
        StreamFindIter { pump: Pump::new(self, reader), ready: VecDeque::new(), error: None }
    }

    /// Copies `reader` to `writer`, with each match replaced as by [`replace_all`](Self::replace_all). What a read
    /// settles is written and flushed before the next.
    ///
    /// # Errors
    ///
    /// Those of [`stream_find_iter`](Self::stream_find_iter), and the writer's. The text that was held is then not
    /// written, since it may be the start of a match.
    ///
    /// ```
    /// let mut out = Vec::new();
    /// automata::bytes::regex!(r"(\w+)=\d+").stream_replace_all(&b"pin=1234;"[..], &mut out, b"$1=?")?;
    /// assert_eq!(out, b"pin=?;");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn stream_replace_all(
        &self,
        reader: impl Read,
        mut writer: impl Write,
        mut rep: impl Replacer,
    ) -> io::Result<()> {
        let fixed = rep.no_expansion().map(|text| text.into_owned());
        let (mut pump, mut out, mut written) = (Pump::new(self, reader), Vec::new(), Ok(()));
        while !pump.is_done() {
            let read = pump.turn(|piece| {
                match (piece, &fixed) {
                    _ if written.is_err() => return,
                    (Piece::Text(text), _) => out.extend_from_slice(text),
                    (Piece::Match(_), Some(text)) => out.extend_from_slice(text),
                    (Piece::Match(found), None) => rep.replace_append(&found.captures(), &mut out),
                }
                if out.len() >= CHUNK {
                    written = writer.write_all(&out);
                    out.clear();
                }
            });
            core::mem::replace(&mut written, Ok(()))?;
            writer.write_all(&out)?;
            out.clear();
            writer.flush().and(read)?;
        }
        Ok(())
    }
}

/// Feeds a stream from a reader.
struct Pump<R> {
    reader: R,
    /// `None` after the end of the input, or an error.
    stream: Option<Stream>,
    chunk: Box<[u8]>,
}

impl<R: Read> Pump<R> {
    fn new(regex: &Regex, reader: R) -> Self {
        Self { reader, stream: Some(regex.stream()), chunk: vec![0; CHUNK].into() }
    }

    fn is_done(&self) -> bool {
        self.stream.is_none()
    }

    /// Reads once.
    fn turn(&mut self, visit: impl FnMut(Piece<'_>)) -> io::Result<()> {
        let Some(mut stream) = self.stream.take() else { return Ok(()) };
        match self.reader.read(&mut self.chunk) {
            Ok(0) => {
                stream.finish(visit);
                return Ok(());
            }
            Ok(length) => {
                stream.feed(&self.chunk[..length], visit).map_err(|mut error: StreamError| {
                    error.held = stream.held().into();
                    io::Error::new(ErrorKind::OutOfMemory, error)
                })?
            }
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        self.stream = Some(stream);
        Ok(())
    }
}

/// The offsets of the matches in a reader's bytes, from [`Regex::stream_find_iter`].
pub struct StreamFindIter<R> {
    pump: Pump<R>,
    ready: VecDeque<Range<u64>>,
    /// It comes after those.
    error: Option<io::Error>,
}

impl<R: Read> Iterator for StreamFindIter<R> {
    type Item = io::Result<Range<u64>>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() && !self.pump.is_done() {
            let read = self.pump.turn(|piece| {
                if let Piece::Match(found) = piece {
                    self.ready.push_back(found.range());
                }
            });
            self.error = read.err();
        }
        self.ready.pop_front().map(Ok).or_else(|| self.error.take().map(Err))
    }
}

impl<R: Read> FusedIterator for StreamFindIter<R> {}

impl<R> fmt::Debug for StreamFindIter<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamFindIter").field("stream", &self.pump.stream).finish_non_exhaustive()
    }
}
