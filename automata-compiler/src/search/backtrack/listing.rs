//! A program as statements, which is all that is known of it downstream. They are printed as Rust for
//! a short program, and assembled for the interpreter otherwise.

use automata_common::instructions::{FAIL, STATEMENT_BYTES, opcode};
use automata_common::memo::{Memo, bytes_key};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Label(pub(super) usize);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Target {
    /// The last choice point.
    Fail,
    To(Label),
}

#[derive(Clone, Debug)]
pub(super) enum Statement {
    Mark(Label),
    Do(Instruction),
    /// Jumps if the instruction gives this answer.
    If(Instruction, bool, Target),
    Goto(Target),
    Succeed,
}

/// A call of a method of the runtime's `Backtracking`.
#[derive(Clone, Debug)]
pub(super) struct Instruction {
    name: &'static str,
    opcode: u8,
    operands: Vec<Operand>,
}

/// Defines the types of operands, each under the name that the list of instructions has for it.
macro_rules! operands {
    ($($name:ident: $type:ty,)*) => {
        #[derive(Clone, Debug)]
        enum Operand { $($name($type),)* }
        mod types { $(pub(super) type $name = $type;)* }
    };
}

operands! {
    Byte: u8, U16: u16, U32: u32, U64: u64, Flag: bool, Number: usize, Count: Option<u32>,
    Label: crate::search::backtrack::listing::Label, Table: Vec<u8>, Probe: Vec<u8>,
}

macro_rules! constructors {
    ($($name:ident($($operand:ident: $type:ident),*);)*) => {
        impl Instruction {$(
            pub(super) fn $name($($operand: types::$type),*) -> Self {
                Self { name: stringify!($name), opcode: opcode::$name, operands: vec![$(Operand::$type($operand)),*] }
            }
        )*}
    };
}

automata_common::instructions!(constructors);

impl Statement {
    /// Where it can jump, or have a choice point resume.
    fn label(&self) -> Option<Label> {
        match self {
            Self::Do(it) | Self::If(it, _, Target::Fail) => it.labels().next(),
            Self::If(.., Target::To(label)) | Self::Goto(Target::To(label)) => Some(*label),
            _ => None,
        }
    }
}

impl Instruction {
    /// Where the choice points that it leaves resume.
    pub(super) fn labels(&self) -> impl Iterator<Item = Label> {
        self.operands
            .iter()
            .filter_map(|it| if let Operand::Label(label) = it { Some(*label) } else { None })
    }
}

#[derive(Clone, Debug, Default)]
pub struct Listing {
    /// What runs when a choice point with this label is taken up. Each ends with a jump.
    pub(super) resumptions: Vec<(Label, Vec<Statement>)>,
    pub(super) body: Vec<Statement>,
    /// The number of labels.
    pub(super) labels: usize,
}

/// The tables of the runtime's `Interpreter`.
pub(super) struct Bytecode {
    pub(super) statements: Vec<u8>,
    pub(super) pool: Vec<u8>,
}

impl Listing {
    /// The body, and then each resumption after its label.
    fn each(&self, mut visit: impl FnMut(&Statement)) {
        self.body.iter().for_each(&mut visit);
        for (label, statements) in &self.resumptions {
            visit(&Statement::Mark(*label));
            statements.iter().for_each(&mut visit);
        }
    }

    /// Turns a test that only jumps over a jump into its opposite, and drops what cannot be reached.
    /// One pass is enough, since only a loop jumps backwards, and to where it has come from.
    pub(super) fn tidy(&mut self) {
        let (mut is_named, mut is_reached) = (vec![false; self.labels], vec![false; self.labels]);
        self.each(|statement| {
            statement.label().into_iter().for_each(|label| is_named[label.0] = true)
        });
        // They are in the order of their labels, and each is taken when it is first reached.
        let mut resumptions = std::mem::take(&mut self.resumptions);
        let room = Vec::with_capacity(self.body.len());
        for statement in std::mem::replace(&mut self.body, room) {
            match (&statement, &mut self.body[..]) {
                (Statement::Mark(label), _) if !is_named[label.0] => continue,
                (
                    Statement::Mark(label),
                    [.., Statement::If(_, answer, over), Statement::Goto(target)],
                ) if *over == Target::To(*label) => {
                    (*answer, *over) = (!*answer, *target);
                    self.body.pop();
                }
                (Statement::Mark(label), _) if is_reached[label.0] => {}
                (_, [.., Statement::Goto(_) | Statement::Succeed]) => continue,
                _ => {}
            }
            if let Some(label) = statement.label() {
                is_reached[label.0] = true;
                if let Ok(place) = resumptions.binary_search_by_key(&label, |it| it.0)
                    && !resumptions[place].1.is_empty()
                {
                    let statements = std::mem::take(&mut resumptions[place].1);
                    statements
                        .iter()
                        .filter_map(Statement::label)
                        .for_each(|label| is_reached[label.0] = true);
                    self.resumptions.push((label, statements));
                }
            }
            self.body.push(statement);
        }
    }

    /// `None` if it is too long for a jump to span.
    pub(super) fn assemble(&self) -> Option<Bytecode> {
        let (mut code, mut pool, mut pooled) = (
            Vec::with_capacity(16 * self.body.len() + STATEMENT_BYTES),
            Vec::new(),
            Memo::default(),
        );
        // Each use of a label is so many bytes at some offset.
        let (mut places, mut uses) = (vec![0; self.labels], Vec::new());
        self.each(|statement| {
            let (head, target, operands) = match statement {
                Statement::Mark(label) => return places[label.0] = code.len(),
                Statement::Do(it) => (it.opcode, Target::Fail, &it.operands[..]),
                Statement::If(it, answer, target) => {
                    (it.opcode | u8::from(*answer) << 7, *target, &it.operands[..])
                }
                Statement::Goto(target) => (opcode::GOTO, *target, &[][..]),
                Statement::Succeed => (opcode::SUCCEED, Target::Fail, &[][..]),
            };
            if let Target::To(label) = target {
                uses.push((label, code.len() + 1, 3));
            }
            code.extend_from_slice(&(FAIL << 8 | u32::from(head)).to_le_bytes());
            for operand in operands {
                let mut store = |table: &Vec<u8>| {
                    *pooled.slot(&bytes_key(table)).get_or_insert_with(|| {
                        pool.extend_from_slice(table);
                        (pool.len() - table.len()) as u64
                    })
                };
                let (value, size) = match operand {
                    &Operand::Byte(byte) => (byte.into(), 1),
                    &Operand::Flag(flag) => (flag.into(), 1),
                    &Operand::U16(word) => (word.into(), 2),
                    &Operand::U32(word) => (word.into(), 4),
                    &Operand::U64(word) => (word, 8),
                    &Operand::Number(number) => (number as u64, 4),
                    &Operand::Count(most) => (most.unwrap_or(u32::MAX).into(), 4),
                    &Operand::Label(label) => {
                        uses.push((label, code.len(), 4));
                        (0, 4)
                    }
                    Operand::Table(table) => (store(table) | (table.len() as u64) << 32, 8),
                    Operand::Probe(table) => (store(table), 4),
                };
                code.extend_from_slice(&u64::to_le_bytes(value)[..size]);
            }
        });
        for (label, at, size) in uses {
            code[at..at + size].copy_from_slice(&places[label.0].to_le_bytes()[..size]);
        }
        code.resize(code.len() + STATEMENT_BYTES, 0);
        (code.len() < FAIL as usize).then_some(Bytecode { statements: code, pool })
    }
}

/// As Rust. Words are in hexadecimal, which also tells the check for 16-bit targets that they are no `usize`.
impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}(", self.name)?;
        for (place, operand) in self.operands.iter().enumerate() {
            f.write_str(if place == 0 { "" } else { ", " })?;
            match operand {
                Operand::Byte(byte) => write!(f, "{byte}"),
                Operand::Flag(flag) => write!(f, "{flag}"),
                Operand::U16(word) => write!(f, "{word:#x}"),
                Operand::U32(word) => write!(f, "{word:#x}"),
                Operand::U64(word) => write!(f, "{word:#x}"),
                Operand::Number(number) | Operand::Label(Label(number)) => write!(f, "{number}"),
                Operand::Count(Some(most)) => write!(f, "{most}"),
                Operand::Count(None) => f.write_str("rt::UNBOUNDED"),
                Operand::Table(table) | Operand::Probe(table) => {
                    write!(f, "b\"{}\"", table.escape_ascii())
                }
            }?;
        }
        f.write_str(")")
    }
}

/// A line for each statement, for people.
impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let jump = |target: &Target| match target {
            Target::Fail => "fail".into(),
            Target::To(Label(number)) => format!("goto {number}"),
        };
        let mut result = Ok(());
        self.each(|statement| {
            result = result.and_then(|()| match statement {
                Statement::Mark(Label(number)) => writeln!(f, "{number}:"),
                Statement::Do(it) => writeln!(f, "    {it}"),
                Statement::If(it, answer, to) => {
                    writeln!(f, "    {} {it} {}", if *answer { "if" } else { "unless" }, jump(to))
                }
                Statement::Goto(to) => writeln!(f, "    {}", jump(to)),
                Statement::Succeed => writeln!(f, "    succeed"),
            });
        });
        result
    }
}
