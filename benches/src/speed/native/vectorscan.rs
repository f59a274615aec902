//! Vectorscan in block and stream mode, with its scratch space allocated once.
//!
//! What is allocated here lasts as long as the process.

use super::Pattern;
use std::ffi::{CStr, c_char, c_int, c_uint, c_void};
use std::ptr::null_mut;

const SINGLE_MATCH: c_uint = 8;
const ALLOW_EMPTY: c_uint = 16;
const UTF8: c_uint = 32;
const UCP: c_uint = 64;
const LEFTMOST_START: c_uint = 256;
const BLOCK_MODE: c_uint = 1;
const STREAM_MODE: c_uint = 2;
const EXACT_STARTS: c_uint = 1 << 24;
const SCAN_TERMINATED: c_int = -3;

type Handle = *mut c_void;
type OnMatch = extern "C" fn(c_uint, u64, u64, c_uint, Handle) -> c_int;

#[repr(C)]
struct CompileError {
    message: *const c_char,
    expression: c_int,
}

#[link(name = "hs")]
unsafe extern "C" {
    fn hs_compile(
        pattern: *const c_char,
        flags: c_uint,
        mode: c_uint,
        platform: Handle,
        database: &mut Handle,
        error: &mut *mut CompileError,
    ) -> c_int;
    fn hs_alloc_scratch(database: Handle, scratch: &mut Handle) -> c_int;
    fn hs_scan(
        database: Handle,
        text: *const u8,
        length: c_uint,
        flags: c_uint,
        scratch: Handle,
        on_match: OnMatch,
        context: Handle,
    ) -> c_int;
    fn hs_open_stream(database: Handle, flags: c_uint, stream: &mut Handle) -> c_int;
    fn hs_scan_stream(
        stream: Handle,
        text: *const u8,
        length: c_uint,
        flags: c_uint,
        scratch: Handle,
        on_match: OnMatch,
        context: Handle,
    ) -> c_int;
    fn hs_close_stream(
        stream: Handle,
        scratch: Handle,
        on_match: OnMatch,
        context: Handle,
    ) -> c_int;
}

extern "C" fn stop(_id: c_uint, _start: u64, _end: u64, _flags: c_uint, _: Handle) -> c_int {
    1
}

extern "C" fn note_end(_id: c_uint, _start: u64, end: u64, _flags: c_uint, last: Handle) -> c_int {
    // SAFETY: `last_end` passes a pointer to its own `u64`.
    unsafe { last.cast::<u64>().write(end) };
    0
}

pub(super) struct Database {
    database: Handle,
    scratch: Handle,
}

impl Database {
    pub(super) fn new(pattern: &Pattern) -> Result<Self, String> {
        Self::compile(pattern, SINGLE_MATCH | ALLOW_EMPTY, BLOCK_MODE)
    }

    /// It finds where matches start, as ours does, unless it refuses to for this pattern.
    pub(super) fn for_streams(pattern: &Pattern) -> Result<Self, String> {
        Self::compile(pattern, LEFTMOST_START, STREAM_MODE | EXACT_STARTS)
            .or_else(|_| Self::compile(pattern, 0, STREAM_MODE))
    }

    /// Compiles for the processor at hand, or says why the pattern is refused.
    fn compile(pattern: &Pattern, flags: c_uint, mode: c_uint) -> Result<Self, String> {
        let flags = flags | if pattern.is_unicode { UTF8 | UCP } else { 0 };
        let (mut database, mut scratch, mut error) = (null_mut(), null_mut(), null_mut());
        let text = pattern.text.as_ptr();
        // SAFETY: the pattern ends in a zero. A failure sets `error`, and success `database`.
        unsafe {
            if hs_compile(text, flags, mode, null_mut(), &mut database, &mut error) != 0 {
                return Err(CStr::from_ptr((*error).message).to_string_lossy().into());
            }
            assert_eq!(hs_alloc_scratch(database, &mut scratch), 0, "Vectorscan has no scratch");
        }
        Ok(Self { database, scratch })
    }

    pub(super) fn last_end<'a>(&mut self, chunks: impl Iterator<Item = &'a [u8]>) -> usize {
        let (mut stream, mut last) = (null_mut(), 0u64);
        let context = (&raw mut last).cast();
        // SAFETY: the scratch space is this database's and not in use, the chunks together are UTF-8, and `last` outlives the stream.
        unsafe {
            assert_eq!(hs_open_stream(self.database, 0, &mut stream), 0);
            for chunk in chunks {
                let length = chunk.len().try_into().unwrap();
                assert_eq!(
                    hs_scan_stream(
                        stream,
                        chunk.as_ptr(),
                        length,
                        0,
                        self.scratch,
                        note_end,
                        context
                    ),
                    0
                );
            }
            assert_eq!(hs_close_stream(stream, self.scratch, note_end, context), 0);
        }
        last as usize
    }

    #[inline]
    pub(super) fn is_match(&mut self, text: &str) -> bool {
        let (Self { database, scratch }, length) = (self, text.len().try_into().unwrap());
        // SAFETY: the scratch space is this database's and not in use, and the text is UTF-8.
        match unsafe { hs_scan(*database, text.as_ptr(), length, 0, *scratch, stop, null_mut()) } {
            0 => false,
            SCAN_TERMINATED => true,
            error => panic!("Vectorscan fails with error {error}"),
        }
    }
}
