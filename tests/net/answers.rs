//! The questions put to a matcher. They are compiled against `automata` and against `regex` alike.

/// The positions from which a text is searched: its ends, and a few between.
pub(crate) fn starts(text: &[u8], is_utf8: bool) -> Vec<usize> {
    let inside = |&at: &usize| is_utf8 && text.get(at).is_some_and(|byte| byte & 0xC0 == 0x80);
    let starts = [1.min(text.len()), text.len() / 2, text.len()];
    let mut starts = starts.map(|start| (start..).find(|at| !inside(at)).unwrap()).to_vec();
    starts.dedup();
    starts
}

/// Each method's name and its answer. Only a short text gets every question.
macro_rules! answers {
    ($regex:expr, $text:expr, $is_utf8:expr) => {{
        macro_rules! groups {
            ($found:expr) => {
                $found.map(|all| Vec::from_iter(all.iter().map(|one| one.map(|m| m.range()))))
            };
        }
        let (regex, text) = ($regex, $text);
        let mut answers = vec![
            format!("is_match {}", regex.is_match(text)),
            format!("find {:?}", regex.find(text).map(|m| m.range())),
            format!("captures {:?}", groups!(regex.captures(text))),
            format!("find_iter {:?}", Vec::from_iter(regex.find_iter(text).map(|m| m.range()))),
        ];
        if text.len() < 400 {
            let all = Vec::from_iter(groups!(regex.captures_iter(text)));
            answers.push(format!("captures_iter {all:?}"));
            answers.push(format!("split {:?}", Vec::from_iter(regex.split(text).map(|s| s.len()))));
            for at in $crate::answers::starts(text.as_ref(), $is_utf8) {
                answers.push(format!("is_match_at({at}) {}", regex.is_match_at(text, at)));
                let span = regex.find_at(text, at).map(|m| m.range());
                answers.push(format!("find_at({at}) {span:?}"));
                let groups = groups!(regex.captures_at(text, at));
                answers.push(format!("captures_at({at}) {groups:?}"));
            }
        }
        answers
    }};
}
pub(crate) use answers;
