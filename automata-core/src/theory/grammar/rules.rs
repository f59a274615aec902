//! The text of a grammar comes in, and its variables, its start and the right side of each rule go
//! out. Titles, prose and comments are passed over, but no line that could be a mistyped rule.

use super::error::{Cause, GrammarError};
use super::pieces::{LONGEST_NAME, OTHER_BARS, Variables, is_variable};
use crate::StateId;
use crate::typed::declaration::{Role, declarations, is_word, tokens};
use crate::typed::markup::{self, COMMENT_SIGNS};
use crate::typed::signs::after_arrow;
use crate::typed::warning::quoted;

pub(super) struct Rule {
    pub(super) line: usize,
    pub(super) head: StateId,
    pub(super) arrow: String,
    pub(super) right: String,
}

#[derive(Default)]
pub(super) struct Rules {
    pub(super) variables: Variables,
    /// At least one.
    pub(super) list: Vec<Rule>,
    /// The start, if a line names it.
    pub(super) start: Option<StateId>,
    /// Whether a `{` before some rule is still open.
    in_braces: bool,
}

impl Rules {
    pub(super) fn new(text: &str) -> Result<Self, GrammarError> {
        let (mut rules, mut asides) = (Self::default(), Vec::new());
        for (line, text) in markup::lines(text).filter(|(_, text)| !markup::is_decoration(text)) {
            let text = shown(text);
            if !rules.add_line(line, &text).map_err(|cause| GrammarError { line, cause })? {
                asides.push((line, text));
            }
        }
        for (line, text) in &asides {
            rules.note_aside(*line, text).map_err(|cause| GrammarError { line: *line, cause })?;
        }
        if rules.list.is_empty() {
            return Err(GrammarError { line: 1, cause: Cause::NoRule });
        }
        Ok(rules)
    }

    /// Adds the rules of a line, and says whether it had any.
    fn add_line(&mut self, line: usize, text: &str) -> Result<bool, Cause> {
        if is_comment(text) {
            return Ok(false);
        }
        if let Some(right) = self.continuation(text) {
            let Rule { head, arrow, .. } = &self.list[self.list.len() - 1];
            let (head, arrow, right) = (*head, arrow.clone(), self.unbraced(right));
            self.list.push(Rule { line, head, arrow, right });
            return Ok(true);
        }
        let Some((left, arrow, mut right)) = cut_at_arrow(text) else {
            self.in_braces = text.ends_with('{') || self.in_braces && !text.starts_with('}');
            return Ok(false);
        };
        let is_derivation = arrow.contains(['=', '⇒', '⟹'])
            && self.list.first().is_some_and(|first| first.arrow != arrow)
            && right.contains(arrow);
        let Some(mut name) = unlabelled(left).filter(|_| !is_derivation) else {
            let is_prose = tokens(left).into_iter().filter(|token| is_word(token)).count() > 0;
            let is_prose = is_prose && left.contains(' ') && !right.contains('|');
            let fault = Cause::BadVariable(left.chars().take(LONGEST_NAME).collect());
            return if is_prose || is_derivation { Ok(false) } else { Err(fault) };
        };
        self.in_braces |= left.matches('{').count() > left.matches('}').count();
        loop {
            let (head, next) = (self.variables.declare(name), next_rule(right, arrow));
            let own = next.map_or_else(|| self.unbraced(right), |(own, ..)| own.to_owned());
            self.list.push(Rule { line, head, arrow: arrow.to_owned(), right: own });
            let Some((_, next_name, rest)) = next else { return Ok(true) };
            (name, right) = (next_name, rest);
        }
    }

    /// The alternatives of a line that goes on with the rule before it.
    fn continuation<'t>(&mut self, text: &'t str) -> Option<&'t str> {
        let last = self.list.last_mut()?;
        let after_bar = text.strip_prefix(|c| c == '|' || OTHER_BARS.contains(&c));
        if let Some(before) = last.right.strip_suffix('|').filter(|right| !right.ends_with('\\'))
            && cut_at_arrow(text).is_none()
        {
            last.right.truncate(before.len());
            return after_bar.or(Some(text));
        }
        after_bar.or_else(|| after_rule_arrow(text))
    }

    /// A right side without the punctuation of the set `P = {…}` that it stands in.
    fn unbraced(&mut self, right: &str) -> String {
        let right = right.trim();
        if !self.in_braces {
            return right.to_owned();
        }
        let closed = right.trim_end_matches(['.', ';', ',', ')']).strip_suffix('}');
        let closed = closed.filter(|_| right.matches('}').count() > right.matches('{').count());
        self.in_braces = closed.is_none();
        let bare = closed.or(right.strip_suffix(',')).filter(|bare| !bare.ends_with('\\'));
        bare.unwrap_or(right).to_owned()
    }

    /// Takes the start from a line that is no rule, or refuses the line if it may be meant as one.
    fn note_aside(&mut self, line: usize, text: &str) -> Result<(), Cause> {
        let find = |name: &str| self.variables.find(name.trim_matches(['{', '}']));
        let all = declarations(text, &|name| find(name).is_some());
        let words = tokens(text);
        let is_equation =
            words.get(1) == Some(&"=") && words.first().is_some_and(|w| find(w).is_some());
        if let Some(declared) = all.iter().find(|d| d.role == Role::Start && !is_equation) {
            let start = find(declared.items[0]).filter(|_| declared.items.len() == 1);
            let start = start.filter(|&start| self.start.is_none_or(|known| known == start));
            self.start =
                Some(start.ok_or(Cause::UnknownStart(quoted(&declared.items.join(", "))))?);
            return Ok(());
        }
        // In `G = (V, T, P, S)` the start is the one part that has rules, whatever their order.
        let tuples = words.iter().filter_map(|w| w.strip_prefix('(')?.strip_suffix(')'));
        if let Some(parts) = tuples.map(tokens).find(|parts| parts.len() == 4) {
            let with_rules: Vec<_> = parts.iter().filter_map(|p| self.variables.find(p)).collect();
            if let [start] = with_rules[..] {
                self.start.get_or_insert(start);
            }
            return Ok(());
        }
        if let Some((left, _, right)) = cut_at_arrow(text).filter(|_| !is_comment(text)) {
            // `and A -> b` is a rule, but `S => aS => ab` and `A rule A -> b would add words` are not.
            let ends_in_variable =
                left.rsplit_once(' ').is_some_and(|(_, last)| find(last).is_some());
            let is_rule =
                ends_in_variable && tokens(right).into_iter().filter(|t| is_word(t)).count() < 2;
            let fault = Cause::BadVariable(left.chars().take(LONGEST_NAME).collect());
            return if is_rule && cut_at_arrow(right).is_none() { Err(fault) } else { Ok(()) };
        }
        let is_title = self.list.first().is_some_and(|first| line < first.line);
        let is_rule = self.may_be_rule(text, &words, is_title);
        if is_rule && !is_comment(text) { Err(Cause::NoArrow) } else { Ok(()) }
    }

    fn may_be_rule(&self, text: &str, words: &[&str], is_title: bool) -> bool {
        let is_known = |name: &str| self.variables.find(name).is_some();
        let prose = words.iter().filter(|word| is_word(word) && !is_known(word)).count();
        match words {
            [] | [_, ":" | "="] => false,
            [_, ":" | "=", set, ..] if set.starts_with('{') => false,
            [name, ":" | "=", ..] if is_known(name) => true,
            [name, ":" | "=", ..] if !is_word(name) && is_variable(name) => {
                prose == 0 && !["V", "N", "T", "Σ"].contains(name)
            }
            _ if text.contains('|') && !text.contains('{') || is_known(words[0]) => prose < 2,
            _ if is_title => false,
            [only] => only.contains(char::is_alphanumeric),
            _ => prose == 0,
        }
    }
}

/// A line without the quotes of a spreadsheet, Markdown or LaTeX around it.
fn shown(line: &str) -> String {
    let line = line.trim();
    let line = line.strip_prefix("- ").or(line.strip_prefix("* ")).unwrap_or(line).trim_start();
    let unpadded = line.trim_end_matches([',', ';']);
    let unwrapped = |mark: &str| unpadded.strip_prefix(mark)?.strip_suffix(mark);
    let line = ["\"", "`", "**"].into_iter().find_map(unwrapped).unwrap_or(line).trim();
    let left = cut_at_arrow(line).map_or(line, |(left, ..)| left);
    if !left.contains(['$', '\\', '{']) || line.starts_with('|') {
        return line.to_owned();
    }
    let formula = line.trim_end_matches("\\\\").trim_end();
    let is_bare = !formula.contains('$') && formula.contains('\\');
    let printed =
        markup::without_latex(&if is_bare { format!("${formula}$") } else { formula.into() });
    // What has no arrow even so may go on with a rule, and keeps its escapes.
    let is_rule = cut_at_arrow(&printed).is_some() || line.contains('$') || line.starts_with('&');
    if is_rule { printed.replace('&', " ").trim().to_owned() } else { line.to_owned() }
}

fn is_comment(text: &str) -> bool {
    COMMENT_SIGNS.iter().chain(&[";", "-- "]).any(|sign| text.starts_with(sign))
}

fn after_rule_arrow(text: &str) -> Option<&str> {
    let is_definition = text.starts_with([':', '⩴', '≔']);
    if !is_definition {
        return after_arrow(text);
    }
    ["::=", ":=", "⩴", "≔"].iter().find_map(|a| text.strip_prefix(a))
}

/// What stands before the first arrow of a line, the arrow, and what follows it.
fn cut_at_arrow(line: &str) -> Option<(&str, &str, &str)> {
    line.char_indices().find_map(|(at, _)| {
        let right = after_rule_arrow(&line[at..])?;
        Some((line[..at].trim_end(), &line[at..line.len() - right.len()], right))
    })
}

/// The variable left of an arrow, without a number, a bullet or a label such as `P:` before it.
fn unlabelled(left: &str) -> Option<&str> {
    if is_variable(left) {
        return Some(left);
    }
    let is_in_name = |symbol: char| symbol.is_alphanumeric() || "_'′’".contains(symbol);
    let bracket = left.rfind(['<', '⟨']).filter(|_| left.ends_with(['>', '⟩']));
    let (label, name) = left.split_at(bracket.unwrap_or(left.trim_end_matches(is_in_name).len()));
    let label = label.trim_end();
    let is_label = label
        .ends_with(['.', ':', ')', ']', '{', '=', '-', '–', '*', '+', '•', '◦', '·', '>'])
        || label.chars().all(|symbol| symbol.is_ascii_digit());
    // `Exercise 2: NFA -> grammar` is a title.
    let is_title = is_word(name) && label.ends_with(':') && label.contains(char::is_numeric);
    (is_label && !label.is_empty() && !is_title && is_variable(name)).then_some(name)
}

/// A right side cut where another rule follows it, as in `aS; A -> b`: the part before, that
/// rule's variable, and its right side.
fn next_rule<'t>(right: &'t str, arrow: &str) -> Option<(&'t str, &'t str, &'t str)> {
    let (before, rest) = right.split_once(arrow)?;
    let (own, name) = before
        .rsplit_once([',', ';'])
        .or_else(|| before.trim_end().rsplit_once('\t'))
        .or_else(|| before.trim_end().rsplit_once("  "))?;
    let is_commented = COMMENT_SIGNS.iter().any(|sign| own.contains(&format!(" {sign}")));
    (is_variable(name.trim()) && !own.ends_with('\\') && !is_commented)
        .then(|| (own, name.trim(), rest))
}
