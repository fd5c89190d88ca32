//! The lines of a table. A simulator's list or log is rewritten as one, and keeps its line numbers.

use super::list::List;
use super::log::Log;
use crate::Failure;
use crate::text::Lines;
use crate::vectors::wants::Wants;
use std::collections::VecDeque;

/// The bytes in which a log must show its first sample.
const HEAD: usize = 1 << 18;

pub(super) struct Source {
    lines: Lines,
    form: Form,
    /// Lines that are made and not yet read, each with its number.
    made: VecDeque<(u64, String)>,
    number: u64,
}

enum Form {
    Table,
    List(List),
    Log(Log),
}

impl Source {
    pub(super) fn new(mut lines: Lines, wants: &Wants) -> Result<Source, Failure> {
        let head = lines.peek(HEAD)?;
        let form = List::of(&head).map(Form::List).or_else(|| Log::of(&head, wants).map(Form::Log));
        Ok(Source { lines, form: form.unwrap_or(Form::Table), made: VecDeque::new(), number: 0 })
    }

    pub(super) fn name(&self) -> &str {
        self.lines.name()
    }

    pub(super) fn number(&self) -> u64 {
        if let Form::Table = self.form { self.lines.number() } else { self.number }
    }

    pub(super) fn has_line_ready(&self) -> bool {
        !self.made.is_empty() || self.lines.has_line_ready()
    }

    /// As [`Lines::read`].
    pub(super) fn read(&mut self, text: &mut String) -> Result<bool, Failure> {
        if let Form::Table = self.form {
            return self.lines.read(text);
        }
        let mut has_more = true;
        while self.made.is_empty() && has_more {
            let mut line = String::new();
            has_more = self.lines.read(&mut line)?;
            let line = has_more.then_some((self.lines.number(), line.as_str()));
            self.made.extend(match &mut self.form {
                Form::List(list) => Vec::from_iter(list.take(line, self.lines.name())),
                Form::Log(log) => line.map(|line| log.take(line)).unwrap_or_default(),
                Form::Table => Vec::new(),
            });
        }
        let Some((number, line)) = self.made.pop_front() else { return Ok(false) };
        self.number = number;
        text.push_str(&line);
        Ok(true)
    }
}
