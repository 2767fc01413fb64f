//! A cactus plot: for each prover, the time of its nth fastest problem.

use std::collections::BTreeMap;

const WIDTH: f64 = 480.0;
const HEIGHT: f64 = 280.0;
const FASTEST: f64 = 1e-4;
const DASHES: [&str; 3] = ["none", "6 3", "2 3"];

pub fn plot(curves: BTreeMap<&str, Vec<f64>>, timeout: f64) -> String {
    let most = curves.values().map(Vec::len).max().unwrap_or(0).max(1);
    let x = |count: usize| WIDTH * count as f64 / most as f64;
    let y = |seconds: f64| {
        HEIGHT
            * (1.0
                - (seconds.max(FASTEST) / FASTEST).ln()
                    / (timeout.max(2.0 * FASTEST) / FASTEST).ln())
    };
    let text = |x: f64, y: f64, anchor: &str, text: &str| {
        format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#)
    };
    let mut parts =
        vec![format!(r#"<rect width="{WIDTH}" height="{HEIGHT}" fill="none" stroke="gray"/>"#)];
    let decades =
        (-4..6).map(|exponent| 10_f64.powi(exponent)).filter(|&seconds| seconds <= timeout);
    parts.extend(
        decades.map(|seconds| text(-6.0, y(seconds) + 4.0, "end", &format!("{seconds} s"))),
    );
    parts.extend(
        (0..=4)
            .map(|quarter| most * quarter / 4)
            .map(|count| text(x(count), HEIGHT + 16.0, "middle", &count.to_string())),
    );
    parts.push(text(WIDTH / 2.0, HEIGHT + 34.0, "middle", "problems solved"));
    for (position, ((prover, mut times), dashes)) in
        curves.into_iter().rev().zip(DASHES).enumerate()
    {
        times.sort_by(f64::total_cmp);
        let points: String = times
            .iter()
            .enumerate()
            .map(|(count, &seconds)| format!("{:.1},{:.1} ", x(count + 1), y(seconds)))
            .collect();
        let (style, row) = (
            format!(r#"fill="none" stroke="black" stroke-dasharray="{dashes}""#),
            20.0 + 18.0 * position as f64,
        );
        parts.push(format!(
            r#"<polyline points="{points}" {style}/><path d="M12 {row}h30" {style}/>"#
        ));
        parts.push(text(48.0, row + 4.0, "start", &format!("{prover} ({})", times.len())));
    }
    let frame = r#"xmlns="http://www.w3.org/2000/svg" viewBox="-70 -15 570 340" font-family="sans-serif" font-size="12""#;
    format!(
        "<svg {frame}>\n<rect x=\"-70\" y=\"-15\" width=\"570\" height=\"340\" fill=\"white\"/>\n{}\n</svg>\n",
        parts.join("\n")
    )
}
