//! A simulator in a child process, with a thread on each pipe so that neither side ever blocks the other.

use super::cache::Cache;
use super::error::{Error, in_full};
use super::process::Process;
use std::io::{self, Read, Write};
use std::process::{ChildStdout, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

/// The first and the last of what a child has printed beside its results.
#[derive(Clone, Default)]
pub(crate) struct Log(Arc<Mutex<Vec<u8>>>);

impl Write for Log {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        const KEPT: usize = 4096;
        let mut log = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        log.extend(bytes);
        let excess = log.len().saturating_sub(2 * KEPT);
        if excess > 0 {
            log.drain(KEPT..KEPT + excess);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Turns a child's output into words, as they come, until it ends or nobody listens.
pub(crate) type Decoder = Box<dyn FnOnce(ChildStdout, &Sender<Vec<u64>>, Log) -> Option<()> + Send>;

pub(crate) struct Child {
    title: String,
    process: Process,
    requests: Option<Sender<Vec<u8>>>,
    replies: Receiver<Vec<u64>>,
    log: Log,
    patience: Duration,
    /// Where the program is kept, which may be a temporary folder.
    pub cache: Option<Cache>,
}

impl Child {
    pub fn spawn(mut command: Command, title: String, patience: Duration, decode: Decoder) -> Result<Child, Error> {
        let spawned = Process::spawn(command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()));
        let mut process = spawned.map_err(|error| {
            let cause = format!("cannot start {title} ({}): {error}", command.get_program().display());
            Error::new(cause, "if that file is in the cache, remove it, or set CORDIC_CACHE to another folder")
        })?;
        let (Some(mut stdin), Some(stdout), Some(mut stderr)) = process.pipes() else {
            unreachable!("all three streams are piped")
        };
        let (requests, queue) = mpsc::channel::<Vec<u8>>();
        let (answers, replies) = mpsc::channel();
        let log = Log::default();
        thread::spawn(move || queue.iter().try_for_each(|bytes| stdin.write_all(&bytes)));
        // Both readers hold the channel open, so the log is whole by the time that it closes.
        let (mut errors, open, printed) = (log.clone(), answers.clone(), log.clone());
        thread::spawn(move || (io::copy(stderr.by_ref(), &mut errors).ok(), drop(open)));
        thread::spawn(move || decode(stdout, &answers, printed));
        Ok(Child { title, process, requests: Some(requests), replies, log, patience, cache: None })
    }

    /// Queues bytes for the child. If it has died, the next read says so.
    pub fn write(&self, bytes: Vec<u8>) {
        if let Some(requests) = &self.requests {
            requests.send(bytes).ok();
        }
    }

    /// The next words from the child, which has answered `cycles` cycles so far.
    pub fn read(&mut self, cycles: u64) -> Result<Vec<u64>, Error> {
        match self.replies.recv_timeout(self.patience) {
            Ok(words) => Ok(words),
            Err(RecvTimeoutError::Timeout) => Err(self.hung(cycles)),
            Err(RecvTimeoutError::Disconnected) => {
                let status = self.wait(cycles)?;
                Err(self.stopped(status, cycles))
            }
        }
    }

    /// Ends the child's input, and waits for it to end well.
    pub fn finish(&mut self, cycles: u64) -> Result<(), Error> {
        self.requests = None;
        loop {
            match self.replies.recv_timeout(self.patience) {
                Ok(_) => {}
                Err(RecvTimeoutError::Timeout) => return Err(self.hung(cycles)),
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
        let status = self.wait(cycles)?;
        if status.success() { Ok(()) } else { Err(self.stopped(status, cycles)) }
    }

    fn wait(&mut self, cycles: u64) -> Result<ExitStatus, Error> {
        self.process.wait(self.patience).ok().flatten().ok_or_else(|| self.hung(cycles))
    }

    fn hung(&mut self, cycles: u64) -> Error {
        self.process.kill();
        let cause =
            format!("{} hangs: no answer for {:?} after cycle {cycles}{}", self.title, self.patience, self.said());
        Error::new(cause, "look in the design for a loop that never ends or logic that never settles")
    }

    fn stopped(&self, status: ExitStatus, cycles: u64) -> Error {
        let cause = format!("{} stopped after {cycles} cycles ({status}){}", self.title, self.said());
        Error::new(
            cause,
            "look in the design for $finish, $stop, a failed assertion or logic that never settles, and check free memory and disk",
        )
    }

    /// What it has printed beside its results so far.
    pub fn printed(&self) -> String {
        String::from_utf8_lossy(&self.log.0.lock().unwrap_or_else(PoisonError::into_inner)).into_owned()
    }

    fn said(&self) -> String {
        in_full(&self.printed())
    }
}
