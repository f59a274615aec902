//! The instructions of a backtracking program. Each is a method of the runtime's `Backtracking`, which
//! generated code calls by name and the interpreter by number.
//!
//! As bytecode, a statement is a `u32` and then its operands, all little-endian. The `u32` has the opcode
//! in its low seven bits, then the answer on which the statement jumps, and then where to.

/// The target that stands for going back to the last choice point.
pub const FAIL: u32 = (1 << 24) - 1;
/// No statement is longer, and bytecode ends with so many bytes of padding.
pub const STATEMENT_BYTES: usize = 32;
/// A probe is two tests, each the nibbles of some bytes and an offset at which one must be.
pub const PROBE_BYTES: usize = 66;

/// Hands the list of instructions to the macro `$user`. Each side says what the types of operands are.
#[macro_export]
macro_rules! instructions {
    ($user:ident) => {
        $user! {
            has(length: Byte);
            has_wide(length: Byte);
            sees_range(offset: Byte, fold: Byte, low: Byte, high: Byte);
            takes_range(offset: Byte, fold: Byte, low: Byte, high: Byte);
            sees_test(offset: Byte, test: Number);
            takes_test(offset: Byte, test: Number);
            sees_2(offset: Byte, fold: U16, low: U16, high: U16, then: Byte);
            sees_4(offset: Byte, fold: U32, low: U32, high: U32, then: Byte);
            sees_8(offset: Byte, fold: U64, low: U64, high: U64, then: Byte);
            read(symbols: Table);
            is_at_start();
            is_at_end();
            holds(table: U64, needs_characters: Flag);
            is_before(set: Number);
            is_after(set: Number);
            read_back(set: Number);
            push(resume: Label);
            commit(resume: Label);
            cut(resume: Label);
            keep(slot: Number);
            save(slot: Number);
            keep_and_save(slot: Number);
            save_behind(slot: Number);
            wants_span();
            step_over(test: Number, most: Count);
            scan(set: Number, most: Count);
            steps_over(test: Number, least: Number, most: Count);
            scans(set: Number, least: Number, most: Count);
            decode_on(set: Number, most: Count);
            has_counted(least: Number);
            skip_run(most: Count);
            ends_with_run(most: Count);
            set_floor(least: Number);
            leave(least: Number, most: Count);
            shorten(length: Number);
            skip_tried(memo: Number);
            give_back(probe: Probe);
            push_run(resume: Label);
            allow(most: Count);
            is_untried(memo: Number);
            note_tried(memo: Number);
            step_over_lazily(test: Number);
            scan_lazily(set: Number);
            decode_on_lazily(set: Number);
            push_lazy(resume: Label);
            take_one(set: Number);
            skip_lazy();
        }
    };
}

macro_rules! opcodes {
    ($($name:ident $operands:tt;)*) => {
        /// The number of each instruction, under its name.
        #[allow(non_upper_case_globals, non_camel_case_types)]
        pub mod opcode {
            enum Numbers { Goto, Succeed, $($name),* }
            /// Jumps whatever happens.
            pub const GOTO: u8 = Numbers::Goto as u8;
            /// Ends the attempt with a match.
            pub const SUCCEED: u8 = Numbers::Succeed as u8;
            $(pub const $name: u8 = Numbers::$name as u8;)*
        }
    };
}

instructions!(opcodes);
