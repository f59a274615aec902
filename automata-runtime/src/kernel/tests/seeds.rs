//! `SCALE` multiplies the number of cases in a seeded test, and `SEED` is the seed of the first.
//! CI sets it to 1. Unless it is set, the tests are quicker.

fn setting<T: core::str::FromStr>(name: &str) -> Option<T> {
    let value = std::env::var(name).ok()?;
    Some(value.parse().unwrap_or_else(|_| panic!("{name} must be a number, not {value:?}")))
}

pub(crate) fn scale() -> f64 {
    // Bare WebAssembly has no environment but that of its build.
    #[cfg(target_os = "unknown")]
    if let Some(scale) = option_env!("SCALE") {
        return scale.parse().expect("SCALE must be a number");
    }
    setting("SCALE").unwrap_or(0.3)
}

/// One generator for each case, so that `SEED` can start at any of them.
pub(crate) fn cases(count: u64) -> impl Iterator<Item = fastrand::Rng> {
    let first: u64 = setting("SEED").unwrap_or(0);
    (first..).take((count as f64 * scale()).ceil() as usize).map(fastrand::Rng::with_seed)
}
