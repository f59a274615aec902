//! The results as SVG: a line for each workload, with a mark at each peer's time over ours on a
//! logarithmic axis. It paints its own background, so that it reads on a dark page too.

use crate::results::{OURS, PEERS, Row, sets, took_part};

const WIDTH: f64 = 840.0;
const LEFT: f64 = 240.0;
const RIGHT: f64 = WIDTH - 30.0;
const TOP: f64 = 84.0;
const LINE: f64 = 15.0;

/// For each peer, a colour of Okabe and Ito's palette and an outline that tells it apart without.
const MARKS: [(&str, &str); PEERS.len()] = [
    ("#0072b2", "m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0"),
    ("#e69f00", "m0-5l5 5-5 5-5-5z"),
    ("#009e73", "m-4-4h8v8h-8z"),
    ("#cc79a7", "m0-5l5 9h-10z"),
    ("#333333", "m0 5l5-9h-10z"),
];

fn mark(peer: usize, x: f64, y: f64) -> String {
    let (colour, outline) = MARKS[peer];
    format!(r#"<path d="M{x:.1} {y}{outline}" fill="{colour}" fill-opacity=".85"/>"#)
}

fn label(x: f64, y: f64, style: &str, text: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{}" {style}>{text}</text>"#, y + 4.0)
}

fn rule(path: String, colour: &str) -> String {
    format!(r#"<path d="{path}" stroke="{colour}"/>"#)
}

pub(crate) fn svg(rows: &[Row]) -> String {
    let powers = rows.iter().flat_map(|row| PEERS.map(|peer| row.ratio(peer))).flatten();
    let (low, high) = powers.map(f64::log2).fold((-1.0, 1.0), |(low, high): (f64, f64), power| {
        (low.min(power.floor()), high.max(power.ceil()))
    });
    let x = |power: f64| LEFT + (RIGHT - LEFT) * (power - low) / (high - low);
    let bottom = TOP + LINE * (rows.len() as f64 + 1.5 * sets(rows).count() as f64);
    let (height, bold) = (bottom + 28.0, r#"font-weight="bold""#);

    let title = format!("Each peer's time over that of {OURS}; in the shaded part, the peer wins");
    let mut parts = vec![
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" width="{WIDTH}" font-family="sans-serif" font-size="11" fill="#222">"##
        ),
        format!("<title>{title}</title>"),
        format!(r#"<rect width="{WIDTH}" height="{height}" rx="6" fill="white"/>"#),
        format!(r##"<path d="M{LEFT} {TOP}H{:.1}V{bottom}H{LEFT}z" fill="#fde9e4"/>"##, x(0.0)),
        label(16.0, 22.0, r#"font-size="14" font-weight="bold""#, &title),
    ];
    let present = (0..PEERS.len()).filter(|&peer| took_part(rows, PEERS[peer]));
    for (place, peer) in present.enumerate() {
        let left = 22.0 + 125.0 * place as f64;
        parts.extend([mark(peer, left, 48.0), label(left + 10.0, 48.0, "", PEERS[peer])]);
    }
    for power in low as i32..=high as i32 {
        let (at, times) = (x(power.into()), 1u64 << power.abs());
        let text = if power < 0 { format!("1/{times}") } else { format!("{times}×") };
        let colour = if power == 0 { "#555" } else { "#ddd" };
        parts.push(rule(format!("M{at:.1} {TOP}V{bottom}"), colour));
        parts.extend(
            [TOP - 10.0, bottom + 10.0].map(|y| label(at, y, r#"text-anchor="middle""#, &text)),
        );
    }
    let mut y = TOP - LINE;
    for set in sets(rows) {
        y += 1.5 * LINE;
        parts.push(label(16.0, y, bold, set[0].set));
        for row in set {
            y += LINE;
            parts.push(label(28.0, y, "", row.name));
            parts.push(label(LEFT - 12.0, y, r#"text-anchor="end""#, &row.speed()));
            parts.push(rule(format!("M{LEFT} {y}H{RIGHT}"), "#eee"));
            let marked = |peer| Some(mark(peer, x(row.ratio(PEERS[peer])?.log2()), y));
            parts.extend((0..PEERS.len()).rev().filter_map(marked));
        }
    }
    parts.join("\n") + "\n</svg>\n"
}
