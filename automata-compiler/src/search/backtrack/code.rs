//! Statements come in, and the body of a Rust function goes out, in which `__m` is a `Backtracking`.
//!
//! Rust has no `goto`, so each place that is jumped to is the end of a labelled block. A jump forwards
//! is a `break`. A jump backwards, or to a choice point, goes round one loop with a `match` at its head.

use super::listing::{Label, Listing, Statement, Target};
use automata_common::sorting::distinct;
use std::fmt::Write;

impl Listing {
    pub(crate) fn code(&self) -> String {
        generate(self)
    }
}

fn generate(listing: &Listing) -> String {
    let mut writer = Writer {
        first_jumps: vec![None; listing.labels],
        passed: vec![false; listing.labels],
        ..Writer::default()
    };
    let (mut arms, mut pending) = (String::new(), Vec::new());
    for (Label(number), statements) in &listing.resumptions {
        _ = write!(arms, "{number} => {{ {} }} ", writer.block("", statements));
    }
    // The head of the loop comes before every statement of the body, and jumps to each of its entries.
    let mut is_marked = vec![false; listing.labels];
    for statement in listing.body.iter().chain(listing.resumptions.iter().flat_map(|it| &it.1)) {
        match statement {
            Statement::Mark(label) => is_marked[label.0] = true,
            Statement::Do(it) => pending.extend(it.labels()),
            _ => {}
        }
    }
    pending.retain(|label| is_marked[label.0]);
    pending.extend(loop_heads(&listing.body, listing.labels));
    let pending = distinct(pending);
    pending.iter().for_each(|Label(number)| _ = write!(arms, "{number} => break 'l{number}, "));
    pending.iter().for_each(|label| writer.first_jumps[label.0] = Some(0));
    writer.first_jumps.iter_mut().flatten().for_each(|first| *first = 0);
    let head = match arms.is_empty() {
        true => String::new(),
        false => {
            format!("match __m.pc() {{ rt::START => {{}} {arms} _ => return __m.failure(), }}\n")
        }
    };
    let body = writer.block(&head, &listing.body);
    let again = if writer.goes_back { "'again: " } else { "" };
    match (writer.fails, arms.is_empty()) {
        (true, true) => format!("'fail: {{ {body} }} __m.fail()"),
        (true, false) => format!("{again}loop {{ 'fail: {{ {body} }} __m.backtrack(); }}"),
        (false, _) if writer.goes_back => format!("{again}loop {{ {body} }}"),
        (false, _) => body,
    }
}

/// The labels that are jumped back to.
fn loop_heads(statements: &[Statement], labels: usize) -> Vec<Label> {
    let (mut is_passed, mut heads) = (vec![false; labels], Vec::new());
    for statement in statements {
        match statement {
            Statement::Mark(label) => is_passed[label.0] = true,
            Statement::If(.., Target::To(label)) | Statement::Goto(Target::To(label))
                if is_passed[label.0] =>
            {
                heads.push(*label);
            }
            _ => {}
        }
    }
    heads
}

#[derive(Default)]
struct Writer {
    /// For each label, the line of the first jump to it.
    first_jumps: Vec<Option<usize>>,
    /// For each label, whether it has been written.
    passed: Vec<bool>,
    fails: bool,
    goes_back: bool,
}

impl Writer {
    /// Each block opens as late as it can: at its first jump, or with a block that it must hold.
    fn block(&mut self, head: &str, statements: &[Statement]) -> String {
        let (mut lines, mut blocks) = (vec![head.to_owned()], Vec::<(usize, usize)>::new());
        for statement in statements {
            let line = lines.len();
            let text = match statement {
                Statement::Mark(label) => {
                    self.passed[label.0] = true;
                    let Some(mut start) = self.first_jumps[label.0] else { continue };
                    while let Some((inner, _)) = blocks.pop_if(|block| block.1 > start) {
                        start = start.min(inner);
                    }
                    blocks.push((start, line));
                    lines[start].insert_str(0, &format!("'l{}: {{ ", label.0));
                    "}".into()
                }
                Statement::Do(it) => format!("__m.{it};"),
                Statement::If(it, answer, target) => {
                    format!(
                        "if {}__m.{it} {{ {} }}",
                        if *answer { "" } else { "!" },
                        self.jump(*target, line)
                    )
                }
                Statement::Goto(target) => self.jump(*target, line),
                Statement::Succeed => "return __m.success();".into(),
            };
            lines.push(text);
        }
        lines.join("\n")
    }

    fn jump(&mut self, target: Target, line: usize) -> String {
        match target {
            Target::Fail => {
                self.fails = true;
                "break 'fail;".into()
            }
            Target::To(label) if self.passed[label.0] => {
                self.goes_back = true;
                format!("__m.go_to({}); continue 'again;", label.0)
            }
            Target::To(Label(number)) => {
                self.first_jumps[number].get_or_insert(line);
                format!("break 'l{number};")
            }
        }
    }
}
