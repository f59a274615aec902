//! The part of the scratch crate that is not generated. It compares answers, and then prints a line for
//! each race: the pattern's index, the work, and the ratio or what went wrong.

mod texts;

use std::hint::black_box;
use std::ops::Range;
use std::time::{Duration, Instant};
use texts::Texts;

/// Whether a text matches, the matches, and the groups of each.
type Answers = (bool, Vec<Range<usize>>, Vec<Vec<Option<Range<usize>>>>);

pub trait Engine {
    fn answers(&self, text: &str) -> Answers;
    fn is_match(&self, lines: &[String]) -> usize;
    fn captures(&self, lines: &[String]) -> usize;
    fn find_iter(&self, text: &str) -> usize;
}

macro_rules! engines {
    ($($type:ty),*) => {$(
        impl Engine for $type {
            fn answers(&self, text: &str) -> Answers {
                let groups = self.captures_iter(text.as_ref());
                let groups = groups.map(|all| all.iter().map(|it| Some(it?.range())).collect());
                let spans = self.find_iter(text.as_ref()).map(|it| it.range());
                (self.is_match(text.as_ref()), spans.collect(), groups.collect())
            }

            fn is_match(&self, lines: &[String]) -> usize {
                lines.iter().filter(|line| self.is_match(line.as_ref())).count()
            }

            fn captures(&self, lines: &[String]) -> usize {
                let all = lines.iter().filter_map(|line| self.captures(line.as_ref()));
                all.map(|groups| groups.iter().flatten().count()).sum()
            }

            fn find_iter(&self, text: &str) -> usize {
                self.find_iter(text.as_ref()).map(|it| it.len()).sum()
            }
        }
    )*};
}

engines!(automata::Regex, automata::bytes::Regex, regex::Regex, regex::bytes::Regex);

pub struct Race<'a> {
    index: usize,
    ours: &'a dyn Engine,
    theirs: &'a dyn Engine,
}

#[inline(never)]
pub fn enter(
    index: usize,
    ours: &dyn Engine,
    theirs: Result<impl Engine, regex::Error>,
    pattern: &str,
    examples: &[&str],
    races: fn(&Race, Texts),
) {
    match &theirs {
        Ok(theirs) => races(&Race { index, ours, theirs }, Texts::new(pattern, examples)),
        Err(_) => eprintln!("left out, as the `regex` crate refuses it: {pattern:.80}"),
    }
}

/// Lines of which a tenth match, and lines of which nine tenths do.
pub fn patterns(race: &Race, mut texts: Texts) {
    let is_match = |line: &String| race.theirs.is_match(std::slice::from_ref(line)) == 1;
    let [sparse, dense] = [1, 9].map(|tenths| texts.mixed(tenths, &is_match));
    if race.agrees("miss", &sparse) && race.agrees("hit", &dense) {
        let text = sparse.join("\n");
        race.time("miss", &|engine| engine.is_match(&sparse));
        race.time("hit", &|engine| engine.is_match(&dense));
        race.time("groups", &|engine| engine.captures(&dense));
        race.time("scan", &|engine| engine.find_iter(&text));
    }
}

/// Each operation on each kind of text.
pub fn cliffs(race: &Race, mut texts: Texts) {
    for (kind, lines) in texts.of_every_kind() {
        if race.agrees(kind, &lines) {
            let text = lines.join("\n");
            race.time(&format!("is_match on {kind}"), &|engine| engine.is_match(&lines));
            race.time(&format!("captures on {kind}"), &|engine| engine.captures(&lines));
            race.time(&format!("find_iter on {kind}"), &|engine| engine.find_iter(&text));
        }
    }
}

impl Race<'_> {
    fn agrees(&self, work: &str, lines: &[String]) -> bool {
        let whole = lines.join("\n");
        let differs = |text: &&String| self.ours.answers(text) != self.theirs.answers(text);
        let Some(text) = lines.iter().chain([&whole]).find(differs) else { return true };
        let start = String::from_iter(text.chars().take(300));
        println!("{}\t{work}\thas another answer on {start:?}", self.index);
        false
    }

    /// The engines take turns, and each keeps its best time. A loss gets more rounds, as it may be noise.
    fn time(&self, name: &str, work: &dyn Fn(&dyn Engine) -> usize) {
        let once = |engine| {
            let (start, mut runs) = (Instant::now(), 0);
            while runs == 0 || start.elapsed() < Duration::from_micros(200) {
                let batch = runs.max(1);
                (0..batch).for_each(|_| _ = black_box(work(black_box(engine))));
                runs += batch;
            }
            start.elapsed().as_secs_f64() / f64::from(runs)
        };
        let (start, mut ours, mut theirs) = (Instant::now(), f64::MAX, f64::MAX);
        for round in 0..15 {
            (ours, theirs) = (ours.min(once(self.ours)), theirs.min(once(self.theirs)));
            if round >= 4 && ours < theirs || start.elapsed() > Duration::from_millis(30) {
                break;
            }
        }
        println!("{}\t{name}\t{}", self.index, theirs / ours);
    }
}
