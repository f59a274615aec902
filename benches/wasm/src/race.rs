//! Stands in for the race of `cargo bench`, with only us and the `regex` crate. A `logos` lexer
//! would need more stack than a WebAssembly engine gives.

use crate::answers::Answers;
use crate::results::{OURS, REGEX, Size};
use std::hint::black_box;
use std::time::{Duration, Instant};

const ROUNDS: usize = 4;
const SAMPLE: Duration = Duration::from_millis(10);

#[derive(Clone, Copy)]
pub(crate) struct Workload {
    pub(crate) set: &'static str,
    pub(crate) name: &'static str,
    pub(crate) build: fn() -> Race,
}

type Pass = Box<dyn FnMut() -> Answers>;

pub(crate) struct Race([Option<Pass>; 2]);

impl Race {
    pub(crate) fn new(_: Size) -> Self {
        Self([None, None])
    }

    #[inline(always)]
    pub(crate) fn enter(&mut self, engine: &str, pass: impl FnMut() -> Answers + 'static) {
        match engine {
            OURS => self.0[0] = Some(Box::new(pass)),
            REGEX => self.0[1] = Some(Box::new(pass)),
            _ => {}
        }
    }

    #[inline(always)]
    pub(crate) fn enter_each<T: Into<usize>>(
        &mut self,
        engine: &str,
        inputs: &'static [&'static str],
        mut answer: impl FnMut(&'static str) -> T + 'static,
    ) {
        self.enter(engine, move || {
            black_box(inputs).iter().fold(Answers::default(), |all, it| all.and(answer(it).into()))
        });
    }

    /// The best seconds of a pass, in rounds in which the two take turns.
    pub(crate) fn time(self) -> [f64; 2] {
        let mut passes = self.0.map(|pass| pass.expect("both engines have entered"));
        let [ours, theirs] = passes.each_mut().map(|pass| pass());
        assert_eq!(ours, theirs, "the engines give other answers");
        let mut best = [f64::INFINITY; 2];
        for _ in 0..ROUNDS {
            for (pass, best) in passes.iter_mut().zip(&mut best) {
                let (start, mut count) = (Instant::now(), 0.0);
                while start.elapsed() < SAMPLE {
                    black_box(pass());
                    count += 1.0;
                }
                *best = best.min(start.elapsed().as_secs_f64() / count);
            }
        }
        best
    }
}
