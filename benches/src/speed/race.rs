//! Workloads come in, and the time of each engine goes out. No engine is timed until all of them
//! have given the same answers.

use crate::answers::Answers;
use crate::results::{OURS, Row, Size};
use criterion::{Bencher, Criterion, SamplingMode};
use std::hint::black_box;
use std::time::{Duration, Instant};

const SAMPLES: usize = 10;

/// A workload whose inputs and peers are built only if it is selected.
#[derive(Clone, Copy)]
pub(crate) struct Workload {
    pub(crate) set: &'static str,
    pub(crate) name: &'static str,
    pub(crate) build: fn() -> Race,
}

type Pass = Box<dyn FnMut() -> Answers>;

/// Several engines, each ready to make one pass over the same input.
pub(crate) struct Race {
    size: Size,
    engines: Vec<(&'static str, Pass)>,
    /// An engine that reads the pattern a little differently, and drops out if that shows.
    pub(crate) excused: Option<&'static str>,
}

impl Race {
    pub(crate) fn new(size: Size) -> Self {
        Self { size, engines: Vec::new(), excused: None }
    }

    pub(crate) fn enter(&mut self, engine: &'static str, pass: impl FnMut() -> Answers + 'static) {
        self.engines.push((engine, Box::new(pass)));
    }

    /// Enters an engine that answers each input in turn.
    pub(crate) fn enter_each<T: Into<usize>>(
        &mut self,
        engine: &'static str,
        inputs: &'static [&'static str],
        mut answer: impl FnMut(&'static str) -> T + 'static,
    ) {
        self.enter(engine, move || {
            let answers = black_box(inputs).iter().map(|input| answer(input).into());
            answers.fold(Answers::default(), Answers::and)
        });
    }

    fn checked(mut self, name: &str) -> Self {
        let mut ours = None;
        self.engines.retain_mut(|(engine, pass)| {
            let answers = pass();
            let agrees = answers == *ours.get_or_insert(answers);
            if !agrees {
                assert_eq!(self.excused, Some(*engine), "{name}: {engine} gives other answers");
                eprintln!("{name}: {engine} gives other answers, and is left out");
            }
            agrees
        });
        assert_ne!(ours, Some(Answers::default()), "{name}: nothing matches");
        self
    }

    fn take(&mut self, engine: &str) -> Pass {
        let index = self.engines.iter().position(|other| other.0 == engine);
        self.engines.remove(index.expect("the engine has entered")).1
    }
}

/// Lets criterion time `pass`, and keeps the seconds that one pass took in each sample.
fn sample(bencher: &mut Bencher<'_>, pass: &mut Pass, seconds: &mut Vec<f64>) {
    bencher.iter_custom(|passes| {
        let start = Instant::now();
        for _ in 0..passes {
            black_box(pass());
        }
        let elapsed = start.elapsed();
        seconds.push(elapsed.as_secs_f64() / passes as f64);
        elapsed
    });
}

/// The median of the last samples, which leaves the warm-up out. `None` if nothing was measured.
fn median(seconds: &mut [f64]) -> Option<f64> {
    let samples = seconds.last_chunk_mut::<SAMPLES>()?;
    samples.sort_by(f64::total_cmp);
    Some(samples[SAMPLES / 2].midpoint(samples[(SAMPLES - 1) / 2]))
}

fn time(criterion: &mut Criterion, Workload { set, name, build }: Workload) -> Option<Row> {
    let id = format!("{set}/{name}");
    let mut group = criterion.benchmark_group(&id);
    group.sampling_mode(SamplingMode::Flat);

    // Criterion calls this only if its filter selects our own entry.
    let (mut built, mut seconds) = (None, Vec::new());
    group.bench_function(OURS, |bencher| {
        let (_, pass) = built.get_or_insert_with(|| {
            let mut race = build().checked(&id);
            let pass = race.take(OURS);
            (race, pass)
        });
        sample(bencher, pass, &mut seconds);
    });
    let (Race { size, engines, .. }, _) = built?;

    let mut peers = Vec::new();
    for (engine, mut pass) in engines {
        let mut seconds = Vec::new();
        group.bench_function(engine, |bencher| sample(bencher, &mut pass, &mut seconds));
        peers.extend(median(&mut seconds).map(|seconds| (engine, seconds)));
    }
    Some(Row { set, name, size, seconds: median(&mut seconds)?, peers })
}

pub(crate) fn run(workloads: Vec<Workload>) -> Vec<Row> {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(350))
        .sample_size(SAMPLES)
        .nresamples(2000)
        .configure_from_args();
    workloads.into_iter().filter_map(|workload| time(&mut criterion, workload)).collect()
}
