//! PCRE2 through `pcre2_jit_match`, its fast path, which the `pcre2` crate does not offer.
//!
//! What is allocated here lasts as long as the process.

use super::Pattern;
use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

pub(super) const UNSET: usize = usize::MAX;
const NO_AUTO_CAPTURE: u32 = 0x2000;
const UCP: u32 = 0x2_0000;
const UTF: u32 = 0x8_0000;
const JIT_COMPLETE: u32 = 1;
const NO_MATCH: c_int = -1;
/// A loop over a megabyte keeps a place to go back to for each of its rounds.
const STACK_BYTES: usize = 1 << 30;

type Handle = *mut c_void;

#[link(name = "pcre2-8")]
unsafe extern "C" {
    fn pcre2_compile_8(
        pattern: *const u8,
        length: usize,
        options: u32,
        error: &mut c_int,
        offset: &mut usize,
        context: Handle,
    ) -> Handle;
    fn pcre2_jit_compile_8(code: Handle, options: u32) -> c_int;
    fn pcre2_jit_stack_create_8(start: usize, most: usize, context: Handle) -> Handle;
    fn pcre2_jit_stack_assign_8(context: Handle, callback: Handle, stack: Handle);
    fn pcre2_match_context_create_8(context: Handle) -> Handle;
    fn pcre2_set_match_limit_8(context: Handle, limit: u32) -> c_int;
    fn pcre2_match_data_create_from_pattern_8(code: Handle, context: Handle) -> Handle;
    fn pcre2_get_ovector_pointer_8(data: Handle) -> *const [usize; 2];
    fn pcre2_get_ovector_count_8(data: Handle) -> u32;
    fn pcre2_jit_match_8(
        code: Handle,
        text: *const u8,
        length: usize,
        from: usize,
        options: u32,
        data: Handle,
        context: Handle,
    ) -> c_int;
}

pub(super) struct Regex {
    code: Handle,
    data: Handle,
    context: Handle,
    groups: *const [[usize; 2]],
}

impl Regex {
    pub(super) fn new(pattern: &Pattern) -> Self {
        Self::compile(pattern, 0)
    }

    pub(super) fn without_groups(pattern: &Pattern) -> Self {
        Self::compile(pattern, NO_AUTO_CAPTURE)
    }

    fn compile(pattern: &Pattern, options: u32) -> Self {
        let options = options | if pattern.is_unicode { UTF | UCP } else { 0 };
        let (text, none, mut error) = (pattern.text.as_bytes(), null_mut(), 0);
        // SAFETY: the pattern's length is its own, and each handle is checked before it is used.
        unsafe {
            let code =
                pcre2_compile_8(text.as_ptr(), text.len(), options, &mut error, &mut 0, none);
            assert!(!code.is_null(), "PCRE2 refuses {:?} with error {error}", pattern.text);
            assert_eq!(pcre2_jit_compile_8(code, JIT_COMPLETE), 0, "PCRE2 has no JIT");
            let data = pcre2_match_data_create_from_pattern_8(code, none);
            let context = pcre2_match_context_create_8(none);
            let stack = pcre2_jit_stack_create_8(STACK_BYTES, STACK_BYTES, none);
            assert!(![data, context, stack].contains(&none), "PCRE2 is out of memory");
            pcre2_jit_stack_assign_8(context, none, stack);
            pcre2_set_match_limit_8(context, u32::MAX);
            let count = pcre2_get_ovector_count_8(data) as usize;
            let groups = std::ptr::slice_from_raw_parts(pcre2_get_ovector_pointer_8(data), count);
            Self { code, data, context, groups }
        }
    }

    /// The start and end of each group of the first match from `from`.
    #[inline]
    pub(super) fn search(&mut self, text: &str, from: usize) -> Option<&[[usize; 2]]> {
        assert!(from <= text.len());
        let Self { code, data, context, groups } = *self;
        // SAFETY: the handles are live, the text is UTF-8, and `from` is 0 or the end of a match.
        match unsafe { pcre2_jit_match_8(code, text.as_ptr(), text.len(), from, 0, data, context) }
        {
            NO_MATCH => None,
            // SAFETY: a match fills every pair, and only a later search writes to them again.
            1.. => Some(unsafe { &*groups }),
            error => panic!("PCRE2 fails with error {error}"),
        }
    }
}
