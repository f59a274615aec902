//! The results as Markdown: a table for each set of workloads.

use crate::results::{
    MATCH, OURS, PEERS, REGEX_DEFAULT, REGEX_FILTERED, Row, SLICE, figure, sets, took_part,
};

const LEGEND: &str = "Each column after the second is that engine's time over ours. A figure \
    below 1, in bold, is a loss.\nA dash marks a workload that the engine does not run, which its \
    mean leaves out.\n";

fn cell(ratio: Option<f64>) -> String {
    match ratio {
        Some(ratio) if ratio < 1.0 => format!("**{}**", figure(ratio.min(0.99))),
        Some(ratio) => figure(ratio),
        None => "–".into(),
    }
}

fn geometric_mean(rows: &[Row], engine: &str) -> f64 {
    let logs = Vec::from_iter(rows.iter().filter_map(|row| row.ratio(engine)).map(f64::ln));
    (logs.iter().sum::<f64>() / logs.len() as f64).exp()
}

fn table(rows: &[Row]) -> String {
    let engines = Vec::from_iter(
        PEERS
            .into_iter()
            .chain([REGEX_DEFAULT, REGEX_FILTERED, MATCH, SLICE])
            .filter(|e| took_part(rows, e)),
    );
    let line = |name: &str, ours: &str, cell: &dyn Fn(&str) -> String| {
        let cells: String = engines.iter().map(|engine| format!(" {} |", cell(engine))).collect();
        format!("| {name} | {ours} |{cells}\n")
    };
    let mut text = line(&format!("`{}`", rows[0].set), OURS, &str::to_owned);
    text += &line("---", "---:", &|_| "---:".into());
    for row in rows {
        text += &line(row.name, &row.speed(), &|engine| cell(row.ratio(engine)));
    }
    text + &line("*geometric mean*", "", &|engine| cell(Some(geometric_mean(rows, engine))))
}

pub(crate) fn markdown(rows: &[Row]) -> String {
    sets(rows).fold(LEGEND.into(), |text, set| text + "\n" + &table(set))
}
