//! Standard input and output, pipes and devices, where a path names one.

use crate::Failure;
use crate::events::{Event, tell};
use crate::text::Lines;
use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

static CLOSED: AtomicBool = AtomicBool::new(false);

/// Opens a file, or standard input for `-`.
pub(crate) fn lines(path: &Path) -> Result<Lines, Failure> {
    if path == Path::new("-") {
        tell(Event::ReadingInput);
        return Lines::new("standard input", io::stdin());
    }
    Lines::new(&path.display().to_string(), File::open(path).map_err(|error| Failure::io("read", path, error))?)
}

/// Gives each line of standard input to `answer` with its number, while anyone reads standard output.
pub fn each_input_line(mut answer: impl FnMut(&str, u64) -> Result<(), Failure>) -> Result<(), Failure> {
    let (mut lines, mut line) = (lines(Path::new("-"))?, String::new());
    while !closed() && lines.read(&mut line)? {
        answer(&std::mem::take(&mut line), lines.number())?;
    }
    Ok(())
}

/// Whether a path names standard output.
pub fn is_standard_output(path: &Path) -> bool {
    ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"].iter().any(|name| path == Path::new(name))
}

pub(crate) fn is_stream(path: &Path) -> bool {
    // A descriptor may lead to a plain file, which the shell holds open and a rename would cut off.
    let descriptor = ["/dev/stderr", "/dev/fd", "/proc/self/fd"].iter().any(|start| path.starts_with(start));
    is_standard_output(path) || descriptor || path.metadata().is_ok_and(|file| !file.is_file() && !file.is_dir())
}

pub(crate) fn open_stream(path: &Path) -> io::Result<Box<dyn Write + Send>> {
    if is_standard_output(path) {
        return Ok(Box::new(Stdout));
    }
    Ok(Box::new(File::options().append(true).open(path)?))
}

/// Whether the reader of standard output has gone. A command that streams results stops when it has.
pub(crate) fn closed() -> bool {
    CLOSED.load(Ordering::Relaxed)
}

/// Writes bytes to standard output as they are.
pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    Stdout.write_all(bytes).map_err(|error| Failure::io("write", Path::new("standard output"), error))
}

/// Standard output, unbuffered. Once its pipe is closed it drops what it is given.
struct Stdout;

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut out = io::stdout().lock();
        tell(Event::Printed);
        match out.write_all(bytes).and_then(|()| out.flush()) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => CLOSED.store(true, Ordering::Relaxed),
            result => result?,
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
