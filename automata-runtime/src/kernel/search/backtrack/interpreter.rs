//! Runs a program that is too long to be worth its own code. It has the statements that the code would.

use super::machine::{Backtracking, UNBOUNDED};
use super::sets::Sets;
use super::trail::{Attempt, Outcome, Stack, Trail};
use crate::cast;
use automata_common::instructions::{FAIL, PROBE_BYTES, STATEMENT_BYTES, opcode};

/// A program as tables.
pub struct Interpreter<'a> {
    /// The statements, as `automata_common::instructions` lays them out.
    pub statements: &'a [u8],
    /// The tables that they point at.
    pub pool: &'a [u8],
    /// The sets.
    pub sets: &'a Sets<'a>,
}

/// Reads the operands of one statement. Once it is inlined, each is a load at a fixed offset. They go by single
/// bytes, which an optimized build joins, and for which any other makes no calls.
struct Operands<'a> {
    bytes: &'a [u8; STATEMENT_BYTES],
    used: usize,
    pool: &'a [u8],
}

/// Defines a reader for each type of operand.
macro_rules! operands {
    ($($name:ident: $type:ty = |$this:ident| $value:expr;)*) => {
        #[allow(non_snake_case, reason = "each is named as in the list of instructions")]
        impl<'a> Operands<'a> {
            $(#[inline(always)] fn $name(&mut self) -> $type { let $this = self; $value })*
        }
    };
}

operands! {
    Byte: u8 = |this| {
        this.used += 1;
        this.bytes[this.used - 1]
    };
    U16: u16 = |this| u16::from(this.Byte()) | u16::from(this.Byte()) << 8;
    U32: u32 = |this| {
        let (bytes, at) = (this.bytes, this.used);
        this.used += 4;
        cast::byte_number(bytes[at])
            | cast::byte_number(bytes[at + 1]) << 8
            | cast::byte_number(bytes[at + 2]) << 16
            | cast::byte_number(bytes[at + 3]) << 24
    };
    U64: u64 = |this| u64::from(this.U32()) | u64::from(this.U32()) << 32;
    Flag: bool = |this| this.Byte() == 1;
    Label: u32 = |this| this.U32();
    Number: usize = |this| cast::index(this.U32());
    Count: usize = |this| match this.U32() {
        u32::MAX => UNBOUNDED,
        most => cast::index(most),
    };
    Table: &'a [u8] = |this| &this.pool[this.Number()..][..this.Number()];
    Probe: &'a [u8; PROBE_BYTES] = |this| this.pool[this.Number()..].first_chunk().unwrap_or(&[0; PROBE_BYTES]);
}

/// What an instruction gives: an answer, or nothing to jump on.
trait Answer {
    fn jumps(self, head: u32) -> bool;
}

impl Answer for bool {
    #[inline(always)]
    fn jumps(self, head: u32) -> bool {
        self == (head & 0x80 != 0)
    }
}

impl Answer for () {
    #[inline(always)]
    fn jumps(self, _: u32) -> bool {
        false
    }
}

macro_rules! interpreter {
    ($($name:ident($($operand:ident: $type:ident),*);)*) => {
        impl Attempt for Interpreter<'_> {
            fn attempt(&self, text: &[u8], at: usize, trail: &mut Trail<'_>) -> Outcome {
                let stack = &mut Stack::new();
                let machine = &mut Backtracking::new(self.sets, text, at, trail, stack);
                let mut pc = 0;
                while let Some(bytes) = self.statements.get(pc..).and_then(<[u8]>::first_chunk) {
                    let operands = &mut Operands { bytes, used: 0, pool: self.pool };
                    let head = operands.U32();
                    match cast::low_byte(head) & 0x7F {
                        $(opcode::$name => {
                            let answer = machine.$name($(operands.$type()),*);
                            if !answer.jumps(head) {
                                pc += operands.used;
                                continue;
                            }
                        })*
                        opcode::SUCCEED => return machine.success(),
                        _ => {}
                    }
                    pc = cast::index(head >> 8);
                    if head >> 8 == FAIL {
                        machine.backtrack();
                        pc = cast::index(machine.pc());
                    }
                }
                machine.failure()
            }
        }
    };
}

automata_common::instructions!(interpreter);
