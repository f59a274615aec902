//! Vectorscan in block mode, with its scratch space allocated once.
//!
//! What is allocated here lasts as long as the process.

use super::Pattern;
use std::ffi::{CStr, c_char, c_int, c_uint, c_void};
use std::ptr::null_mut;

const SINGLE_MATCH: c_uint = 8;
const ALLOW_EMPTY: c_uint = 16;
const UTF8: c_uint = 32;
const UCP: c_uint = 64;
const BLOCK_MODE: c_uint = 1;
const SCAN_TERMINATED: c_int = -3;

type Handle = *mut c_void;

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
        on_match: extern "C" fn(c_uint, u64, u64, c_uint, Handle) -> c_int,
        context: Handle,
    ) -> c_int;
}

extern "C" fn stop(_id: c_uint, _start: u64, _end: u64, _flags: c_uint, _: Handle) -> c_int {
    1
}

pub(super) struct Database {
    database: Handle,
    scratch: Handle,
}

impl Database {
    /// Compiles for the processor at hand, or says why the pattern is refused.
    pub(super) fn new(pattern: &Pattern) -> Result<Self, String> {
        let flags = SINGLE_MATCH | ALLOW_EMPTY | if pattern.is_unicode { UTF8 | UCP } else { 0 };
        let (mut database, mut scratch, mut error) = (null_mut(), null_mut(), null_mut());
        let text = pattern.text.as_ptr();
        // SAFETY: the pattern ends in a zero. A failure sets `error`, and success `database`.
        unsafe {
            if hs_compile(text, flags, BLOCK_MODE, null_mut(), &mut database, &mut error) != 0 {
                return Err(CStr::from_ptr((*error).message).to_string_lossy().into());
            }
            assert_eq!(hs_alloc_scratch(database, &mut scratch), 0, "Vectorscan has no scratch");
        }
        Ok(Self { database, scratch })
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
