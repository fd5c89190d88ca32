//! The list that ModelSim and Questa write: a row for each change, under names that are staggered over several lines.

/// Where it has got to.
#[derive(Default)]
pub(super) struct List {
    /// Each name with the column that it ends in, which is that of its values. `None` above the header.
    names: Option<Vec<(usize, String)>>,
    has_delta: bool,
    /// The last row, with its line and its time. A later one of the same time takes its place.
    held: Option<(u64, String, String)>,
    replaced: u64,
}

/// Each word with the column that it ends in. A value in braces is one word.
fn words(line: &str) -> Vec<(usize, &str)> {
    let mut depth = 0;
    let parts = |c: char| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth <= 0 && (c.is_whitespace() || ",;|\"".contains(c))
    };
    let words = line.split(parts).filter(|word| !word.is_empty());
    words.map(|word| (word.as_ptr().addr() - line.as_ptr().addr() + word.len(), word)).collect()
}

/// A name may end in a line that points to its column, as in `/tb/x--.`.
fn name(word: &str) -> &str {
    word.trim_end_matches(['-', '.'])
}

fn starts_header(line: &str) -> bool {
    let is_unit =
        |word: &str| ["fs", "ps", "ns", "us", "ms", "sec"].iter().any(|unit| name(word).eq_ignore_ascii_case(unit));
    words(line).first().is_some_and(|(_, word)| is_unit(word))
}

fn is_row(line: &str) -> bool {
    words(line).first().is_some_and(|(_, word)| word.starts_with(|c: char| c.is_ascii_digit()))
}

fn is_delta(word: &str) -> bool {
    name(word).eq_ignore_ascii_case("delta")
}

impl List {
    /// A list's header starts with a unit of time, and has more lines below with `delta` or with paths.
    pub(super) fn of(head: &str) -> Option<List> {
        let lines = head.lines().take(1100).skip_while(|line| !starts_header(line));
        let mut below = lines.take_while(|line| !is_row(line)).skip(1).flat_map(words);
        below.any(|(_, word)| is_delta(word) || (word.starts_with('/') && !word.starts_with("//"))).then(List::default)
    }

    /// Takes a line, or the end of the file, and gives any line of the table that is then whole.
    pub(super) fn take(&mut self, line: Option<(u64, &str)>, file: &str) -> Option<(u64, String)> {
        let Some((number, line)) = line else {
            if self.replaced > 0 {
                note!(
                    "note: {file}: rows passed over for a later delta of the same time: {}",
                    std::mem::take(&mut self.replaced)
                );
            }
            return self.held.take().map(|(number, _, row)| (number, row));
        };
        let words = words(line);
        if self.held.is_some() || (is_row(line) && self.names.is_some()) {
            let (_, time) = words.first().filter(|_| is_row(line))?;
            let values = words
                .iter()
                .skip(1 + usize::from(self.has_delta))
                .map(|(_, word)| word.strip_prefix("St").unwrap_or(word));
            let before = self.held.replace((number, time.to_string(), Vec::from_iter(values).join("\t")));
            let Some((earlier, then, row)) = before else { return Some((number - 1, self.header())) };
            self.replaced += u64::from(then == *time);
            return (then != *time).then_some((earlier, row));
        }
        let is_first = self.names.is_none() && starts_header(line);
        let names = if is_first { self.names.insert(Vec::new()) } else { self.names.as_mut()? };
        self.has_delta |= words.iter().any(|(_, word)| is_delta(word));
        let own =
            words.iter().skip(is_first.into()).filter(|(_, word)| !is_delta(word) && !["v", ""].contains(&name(word)));
        names.extend(own.map(|(end, word)| (*end, name(word).to_string())));
        None
    }

    fn header(&mut self) -> String {
        let mut names = self.names.clone().unwrap_or_default();
        names.sort();
        Vec::from_iter(names.into_iter().map(|(_, name)| name)).join("\t")
    }
}
