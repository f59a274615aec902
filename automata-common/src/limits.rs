//! The sizes of what the runtime keeps. The compiler plans within them.

/// The most groups, the zeroth aside, that need no allocation.
pub const INLINE_GROUPS: usize = 16;
/// The most patterns in a set that needs no allocation.
pub const INLINE_PATTERNS: usize = 256;
/// The most patterns in any set. A sieve has room on the stack for the bits of this many.
pub const MAX_PATTERNS: usize = 10_000;
/// The most scratch space that goes on the stack.
pub const STACK_BYTES: usize = 16 << 10;
/// The scratch space that a debug build has in a `static`, for quick plans that need more than that.
pub const RESERVE_WORDS: usize = u16::MAX as usize / 2;
/// The choice points on a backtracker's stack.
pub const STACK_FRAMES: usize = 96;
/// The repeats of a program that can remember their failures.
pub const MEMOS: usize = 32;
/// The most facts about the text ahead that a lexer keeps, if its table has over 16 times as many.
pub const LEXER_FACTS: usize = 32;
/// The most prefilters that a pattern has.
pub const MAX_PREFILTERS: usize = 3;
/// The most that one table of a lazy DFA takes, with the threads of its states.
pub const LAZY_BYTES: u32 = 16 << 20;
/// In a table of classes, the value that sends a lookup on to a shared table.
pub const DEFER: u32 = 254;
/// How often an iterator may read its text before it turns to a DFA that remembers a failure.
pub const DFA_REREADS: usize = 12;
/// The most nodes in the NFA of a pooled DFA, and the most columns.
pub const POOLED_NODES: usize = 2048;
pub const POOLED_COLUMNS: usize = 256;
