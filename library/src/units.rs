//! Counts and times in words.

/// A count with its thousands set apart.
pub(crate) fn grouped(count: u64) -> String {
    if count < 1000 { count.to_string() } else { format!("{},{:03}", grouped(count / 1000), count % 1000) }
}

/// A length of time, in the largest unit that leaves two or more.
pub(crate) fn duration(seconds: f64) -> String {
    let units = [("years", 365.25 * 86400.0), ("days", 86400.0), ("hours", 3600.0), ("minutes", 60.0)];
    match units.into_iter().map(|(name, unit)| (name, seconds / unit)).find(|&(_, count)| count >= 2.0) {
        Some((name, count)) if count >= 1e6 => format!("{count:.0e} {name}"),
        Some((name, count)) => format!("{count:.0} {name}"),
        None => format!("{seconds:.*} s", if seconds < 10.0 { 2 } else { 0 }),
    }
}

/// Such as "1 input" or "1,024 inputs".
pub(crate) fn counted(count: u64, thing: &str) -> String {
    format!("{} {thing}{}", grouped(count), if count == 1 { "" } else { "s" })
}
