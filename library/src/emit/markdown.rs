//! Text, tables and numbers for Markdown pages.

pub(super) fn escaped(text: &str) -> String {
    text.replace('|', "\\|").replace('*', "\\*")
}

pub(super) fn table<const N: usize>(head: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let lines = [head.map(String::from), head.map(|_| "---".into())].into_iter().chain(rows);
    lines.map(|cells| format!("| {} |", cells.join(" | "))).collect::<Vec<_>>().join("\n")
}

/// Rounded toward zero to seven digits, so that the largest code never reads as 1.
pub(super) fn significant(value: f64) -> String {
    let places = 6 - if value == 0.0 { 0 } else { value.abs().log10().floor() as i32 };
    let scale = 10f64.powi(places);
    let text = format!("{:.*}", places.max(0) as usize, (value * scale).trunc() / scale);
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
}
