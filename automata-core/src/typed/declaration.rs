//! A line of the text around a table or a grammar comes in, and what it says about the start and
//! the final states goes out: `Start: q0`, `F = {q1, q2}`, `q2 is the only accepting state`.

use super::signs::is_one_of;

const START: &[&str] = &["start", "starting", "initial", "init", "axiom"];
const FINAL: &[&str] = &["final", "finals", "accept", "accepting", "acceptance"];
const NOUNS: &[&str] = &["state", "states", "state(s)", "symbol", "variable", "nonterminal"];
const VERBS: &[&str] = &[":", "=", "->", "→", "is", "are"];
const FILLERS: &[&str] = &["the", "an", "only", "both", "also", "and", "&", "or", "set", "of"];
/// A line of more tokens than this is looked at only if it begins with its keyword.
const LONGEST_SENTENCE: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Start,
    Final,
}

impl Role {
    /// The role that a word such as `initial` or `accepting` names.
    pub(crate) fn named_by(word: &str) -> Option<Self> {
        let is_final = is_one_of(word, FINAL).then_some(Self::Final);
        is_one_of(word, START).then_some(Self::Start).or(is_final)
    }
}

/// Some states, or sets of them, and the role that a line gives them.
pub(crate) struct Declaration<'a> {
    pub(crate) role: Role,
    /// Those after `:` or `=` may be unknown.
    pub(crate) items: Vec<&'a str>,
}

/// The declarations in a line. `is_name` knows the states, and the sets of them.
pub(crate) fn declarations<'a>(
    line: &'a str,
    is_name: &dyn Fn(&str) -> bool,
) -> Vec<Declaration<'a>> {
    let sentence = Sentence { tokens: tokens(line), is_name };
    let keywords = 0..sentence.tokens.len().min(LONGEST_SENTENCE);
    let found = keywords.filter_map(|at| {
        let role = sentence.role_at(at)?;
        let items = sentence.after(at).or_else(|| sentence.before(at))?;
        Some(Declaration { role, items })
    });
    let found: Vec<_> = found.collect();
    if found.is_empty() { sentence.five_tuple().unwrap_or_default() } else { found }
}

/// Whether a line such as `Final states:` leaves its list to the next.
pub(crate) fn is_unfinished(line: &str) -> bool {
    line.len() < 40
        && matches!(tokens(line)[..], [role, next] | [role, next, ":"]
            if Role::named_by(role).is_some() && (next == ":" || is_one_of(next, &NOUNS[..3])))
}

/// Words, bracketed groups, `:` and `=`, without the punctuation and emphasis between them.
pub(crate) fn tokens(line: &str) -> Vec<&str> {
    let (mut tokens, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (at, symbol) in line.char_indices() {
        match symbol {
            '{' | '[' | '(' => depth += 1,
            '}' | ']' | ')' => depth = depth.saturating_sub(1),
            _ if depth == 0 && (symbol.is_whitespace() || ":=,;|\"`*/".contains(symbol)) => {
                let end = at + symbol.len_utf8();
                tokens.push(&line[start..at]);
                tokens.extend(":=".contains(symbol).then(|| &line[at..end]));
                start = end;
            }
            _ => {}
        }
    }
    tokens.push(&line[start..]);
    let bare = tokens.into_iter().map(|token| token.trim_end_matches('.'));
    bare.filter(|token| !token.is_empty()).collect()
}

/// Whether a token is a word of prose, rather than a name such as `q0` or `A`.
pub(crate) fn is_word(token: &str) -> bool {
    token.chars().all(char::is_alphabetic) && token.chars().nth(2).is_some()
}

struct Sentence<'a, 'n> {
    tokens: Vec<&'a str>,
    is_name: &'n dyn Fn(&str) -> bool,
}

impl<'a> Sentence<'a, '_> {
    fn is(&self, at: usize, words: &[&str]) -> bool {
        self.tokens.get(at).is_some_and(|token| is_one_of(token, words))
    }

    fn role_at(&self, at: usize) -> Option<Role> {
        if at > 0 && self.is(at - 1, &["not", "non", "no"]) {
            return None;
        }
        let is_defined = self.is(at + 1, &[":", "="]);
        let names_one = || {
            let is_one = |name: &&str| !name.starts_with('{') && (self.is_name)(name);
            self.is(at + 1, &["="]) && self.tokens.get(at + 2).is_some_and(is_one)
        };
        match self.tokens[at] {
            "F" | "Q_F" | "Q_f" | "QF" | "Qf" if is_defined => Some(Role::Final),
            "q0" | "q_0" | "q₀" | "s" | "s0" | "s_0" | "S" if names_one() => Some(Role::Start),
            "A" if self.is(at + 1, &["="]) && self.is_set(at + 2) => Some(Role::Final),
            word if is_one_of(word, &["end", "accepted", "goal", "terminal"]) => {
                (is_defined || self.is(at + 1, &["state", "states"])).then_some(Role::Final)
            }
            word => Role::named_by(word),
        }
    }

    fn is_set(&self, at: usize) -> bool {
        self.tokens.get(at).is_some_and(|set| set.starts_with('{') && (self.is_name)(set))
    }

    /// The names in `(p, q)` or `[p, q]`, unless that is itself a name.
    fn bracketed_names(&self, token: &'a str) -> Option<Vec<&'a str>> {
        let names = tokens(token.strip_prefix(['(', '['])?.strip_suffix([')', ']'])?);
        (!(self.is_name)(token) && names.iter().all(|name| (self.is_name)(name))).then_some(names)
    }

    /// The items after a keyword, as in `final states: p and q`.
    fn after(&self, keyword: usize) -> Option<Vec<&'a str>> {
        let (mut at, mut has_verb, mut has_noun) = (keyword + 1, false, false);
        while let Some(&token) = self.tokens.get(at) {
            let is_link = is_one_of(token, NOUNS)
                || is_one_of(token, FILLERS)
                || matches!(token, "F" | "(F)" | "(q0)") && self.is(at + 1, &[":", "="])
                || !has_verb && Role::named_by(token).is_some();
            if !is_link && !is_one_of(token, VERBS) || has_verb && self.is_item(at) {
                break;
            }
            has_verb |= is_one_of(token, VERBS);
            has_noun |= is_one_of(token, NOUNS);
            at += 1;
        }
        let is_explicit = (keyword..at).any(|link| self.is(link, &[":", "="]));
        let mut items = Vec::new();
        while let Some(&token) = self.tokens.get(at) {
            let is_remark = is_word(token) || token.starts_with(['(', '#', '%']);
            let ends_list = self.is(at + 1, &[":", "="]) || (!is_explicit || is_remark);
            if let Some(names) = self.bracketed_names(token) {
                items.extend(names);
            } else if self.is_item(at) || !ends_list && !is_one_of(token, FILLERS) {
                items.push(token);
            } else if !self.is(at, &["and", "&", "or"]) {
                break;
            }
            at += 1;
        }
        let is_whole = at == self.tokens.len() || self.role_at(at).is_some();
        let is_stated = has_verb || is_whole && (has_noun || keyword == 0);
        // In `p is the start state, q is final`, the `q` belongs to the next clause.
        let is_subject = !has_verb && self.is(at, VERBS);
        (is_stated && !is_subject && !items.is_empty()).then_some(items)
    }

    /// Whether a token is a name, and not the beginning of another clause.
    fn is_item(&self, at: usize) -> bool {
        (self.is_name)(self.tokens[at]) && !self.is(at + 1, &[":", "="]) && !self.is(at + 1, NOUNS)
    }

    /// The items before a keyword, as in `p and q are final`.
    fn before(&self, keyword: usize) -> Option<Vec<&'a str>> {
        let is_link = |&at: &usize| {
            self.is(at, FILLERS)
                || self.is(at, NOUNS)
                || self.tokens[at] == "a"
                || Role::named_by(self.tokens[at]).is_some()
        };
        let verb = (0..keyword).rev().find(|at| !is_link(at)).filter(|&at| self.is(at, VERBS))?;
        let subjects = self.tokens[..verb].iter().rev().filter(|token| **token != "and");
        let most = if self.is(verb, &["is"]) { 1 } else { usize::MAX };
        let items: Vec<_> =
            subjects.take_while(|t| (self.is_name)(t)).take(most).copied().collect();
        (!items.is_empty()).then_some(items)
    }

    /// The last two parts of `M = (Q, Σ, δ, q0, {q2})`, where they are spelled out.
    fn five_tuple(&self) -> Option<Vec<Declaration<'a>>> {
        let tuple = self.tokens.iter().find_map(|t| t.strip_prefix('(')?.strip_suffix(')'))?;
        let [_, _, _, start, finals] = tokens(tuple)[..] else { return None };
        let parts = [(Role::Start, start), (Role::Final, finals)].into_iter();
        let known = parts.filter(|(_, item)| (self.is_name)(item) && *item != "F");
        Some(known.map(|(role, item)| Declaration { role, items: vec![item] }).collect())
    }
}
