//! What the page calls. It asks for room, writes a task's name and its question there, and calls
//! [`answer`]. It never calls one instance again, so nothing is freed.

#![allow(unsafe_code, reason = "an export has no mangled name")]

use std::cell::Cell;

thread_local! {
    static INPUT: Cell<Vec<u8>> = const { Cell::new(Vec::new()) };
}

/// Where the page is to write its input.
#[unsafe(no_mangle)]
extern "C" fn room(length: usize) -> *mut u8 {
    let mut input = vec![0; length];
    let start = input.as_mut_ptr();
    INPUT.set(input);
    start
}

/// Where the reply is. It is JSON, so a zero byte can end it.
#[unsafe(no_mangle)]
extern "C" fn answer(name_length: usize) -> *const u8 {
    let input = INPUT.take();
    let (task, question) = input.split_at(name_length);
    let mut reply = crate::reply(&String::from_utf8_lossy(task), question).to_string();
    reply.push('\0');
    reply.leak().as_ptr()
}
