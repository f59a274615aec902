//! [`StreamError`].

use alloc::vec::Vec;
use core::fmt;

/// A stream holds more than its limit, because a match has stayed open for so long.
#[derive(Clone, PartialEq, Eq)]
pub struct StreamError {
    limit: usize,
    start: u64,
    pub(super) held: Vec<u8>,
}

impl StreamError {
    pub(super) fn new(limit: usize, start: u64) -> Self {
        Self { limit, start, held: Vec::new() }
    }

    /// The limit, in bytes.
    pub fn limit(&self) -> usize {
        self.limit
    }

    /// The offset at which the open match began, or to which it can look back.
    pub fn start(&self) -> u64 {
        self.start
    }

    /// What had been read and not dealt with, if the error comes from a function that takes a reader. After
    /// [`Stream::feed`](super::Stream::feed) this is empty, and the stream [has it](super::Stream::held).
    pub fn held(&self) -> &[u8] {
        &self.held
    }
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { limit, start, .. } = self;
        write!(
            f,
            "a match that began at offset {start} is still open, and passes the stream's limit of {limit} bytes\n\
             help: give the pattern's repeats an upper count, or raise the limit"
        )
    }
}

/// The text is left out, since it is long and may be secret.
impl fmt::Debug for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamError")
            .field("limit", &self.limit)
            .field("start", &self.start)
            .finish_non_exhaustive()
    }
}

impl core::error::Error for StreamError {}
