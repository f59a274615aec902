//! Whole-string membership, through every kernel that can run the machine.

use crate::case::Case;
use crate::load;
use automata::__private::{Kernel, check_shape};
use automata_compiler::language::{Compiler, Language, Notation, Options};
use automata_compiler::member::Plan;

fn plan(pattern: &str) -> Option<Plan> {
    let operand = Language::Operand { id: 0, notation: Notation::Regex, text: pattern.into() };
    let options = Options { budget: automata_core::Budget::new(2000), ..Options::default() };
    let mut compiler = Compiler::new(std::slice::from_ref(&operand), &options).ok()?;
    let dfa = compiler.compile(&operand).ok()?;
    Plan::new(&dfa, compiler.unit(), options.budget).ok()
}

pub(crate) fn check(case: &Case) {
    let Some(plan) = plan(&case.pattern) else { return };
    let Ok(oracle) = regex::bytes::Regex::new(&format!(r"\A(?:{})\z", case.pattern)) else {
        return;
    };
    let kernels = plan.every_kernel();
    for text in [&case.text, &case.text[..case.cut].into()] {
        let expected = oracle.is_match(text);
        load::with_machine(&plan.machine, |machine| {
            for (index, kernel) in kernels.iter().enumerate() {
                let end = load::kernel(kernel, machine).run(machine.start, text);
                assert_eq!(machine.is_accepting(end), expected, "kernel {index}: {case:?}");
            }
        });
        if let Some(shape) = &plan.shape {
            // What a shape leaves undecided goes to a kernel, and those are checked above.
            let verdict = check_shape(|| load::shape(shape), |_| expected, text);
            assert_eq!(verdict, expected, "shape: {case:?}");
        }
        if let Some(length) = plan.machine.fixed_length().filter(|_| expected) {
            assert_eq!(text.len(), length, "fixed length: {case:?}");
        }
    }
}
