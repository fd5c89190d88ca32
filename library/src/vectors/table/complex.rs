//! Complex numbers as NumPy and MATLAB print them.

use crate::values::Number;

/// Writes each complex number in a line as two cells, its real part first.
pub(super) fn part(line: &mut String) {
    let mut from = 0;
    while let Some(at) = memchr::memchr2(b'i', b'j', &line.as_bytes()[from..]).map(|at| from + at) {
        from = at + 1;
        let Some((start, real, imaginary)) = ending_at(line, at) else { continue };
        let (open, close) = (line[..start].ends_with('('), line[at + 1..].starts_with(')'));
        let range = if open && close { start - 1..at + 2 } else { start..at + 1 };
        let mark = [';', '\t', ','].into_iter().find(|&mark| line.contains(mark)).unwrap_or(' ');
        let cells = format!("{real}{mark}{imaginary}");
        from = range.start + cells.len();
        line.replace_range(range, &cells);
    }
}

/// Where the number whose `i` or `j` stands at `at` starts, and its two parts.
fn ending_at(line: &str, at: usize) -> Option<(usize, String, String)> {
    if line[at + 1..].starts_with(|c: char| c.is_alphanumeric() || c == '_') {
        return None;
    }
    let is_blank = |c: char| c == ' ';
    let start = unsigned_before(&line[..at])?;
    let before = line[..start].trim_end_matches(is_blank);
    // NumPy once wrote a negative imaginary part as +-4j.
    let Some(rest) = before.strip_suffix("+-").or(before.strip_suffix(['+', '-'])) else {
        return Some((start, "0".into(), line[start..at].into()));
    };
    let imaginary = format!("{}{}", if before.ends_with('-') { "-" } else { "" }, &line[start..at]);
    let real_end = rest.trim_end_matches(is_blank).len();
    let Some(real) = unsigned_before(&line[..real_end]) else { return Some((rest.len(), "0".into(), imaginary)) };
    let real = real - usize::from(line[..real].ends_with(['+', '-']));
    Some((real, line[real..real_end].into(), imaginary))
}

/// Where the number that ends a text starts, without its sign.
fn unsigned_before(text: &str) -> Option<usize> {
    let digits = |text: &str| text.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.').len();
    let mut start = digits(text);
    let before = text[..start].strip_suffix(['+', '-']).unwrap_or(&text[..start]);
    if let Some(mantissa) = before.strip_suffix(['e', 'E']) {
        start = digits(mantissa);
    }
    let stands_alone = !text[..start].ends_with(|c: char| c.is_alphanumeric() || c == '_');
    (stands_alone && Number::parse(&text[start..]).is_some()).then_some(start)
}
