//! Whole-string membership, through every kernel that can run the machine.

use crate::case::Case;
use crate::data::Scope;
use automata::__private::{CompactDfa, Kernel};
use automata_compiler::language::{Compiler, Language, Notation, Options};
use automata_compiler::member::{Matcher, kernels};
use automata_compiler::tokens::data::Data;

fn plan(pattern: &str) -> Option<Matcher> {
    let operand = Language::Operand { id: 0, notation: Notation::Regex, text: pattern.into() };
    let options = Options { budget: automata_core::Budget::new(2000), ..Options::default() };
    let mut compiler = Compiler::new(std::slice::from_ref(&operand), &options).ok()?;
    let dfa = compiler.compile(&operand).ok()?;
    Matcher::new(&dfa, compiler.expression(&operand), compiler.unit(), options.budget).ok()
}

pub(crate) fn check(case: &Case) {
    let Some(plan) = plan(&case.pattern) else { return };
    let whole = format!(r"\A(?:{})\z", case.pattern);
    let regex = regex::bytes::Regex::new(&whole).ok();
    let oracle = |text: &[u8]| match case.is_perl {
        true => crate::perl::accepts(&whole, text),
        false => Some(regex.as_ref()?.is_match(text)),
    };
    let (items, kernels) = (plan.machine.items(), kernels::every(&plan.machine));
    let scope = Scope::new(&items);
    let machine: CompactDfa<'_> = scope.load(&Data::Item("MACHINE"));
    for text in [&case.text, &case.text[..case.cut].into()] {
        let Some(expected) = oracle(text) else { continue };
        for kernel in &kernels {
            let end = scope.load::<&dyn Kernel>(kernel).run(machine.start, text);
            assert_eq!(machine.is_accepting(end), expected, "{:?}: {case:?}", kernel.names());
        }
        if let Some(shortcut) = &plan.shortcut {
            // What a shortcut leaves undecided goes to a kernel, and those are checked above.
            let verdict = scope.shortcut(shortcut)(text, expected);
            assert_eq!(verdict, expected, "{:?}: {case:?}", shortcut.names());
        }
        if let Some(length) = plan.machine.fixed_length().filter(|_| expected) {
            assert_eq!(text.len(), length, "fixed length: {case:?}");
        }
    }
}
