//! Every child process and temporary folder, listed so that an interrupted program can leave none behind.
//!
//! Children stay in our process group. So the terminal stops and ends them along with any program that uses this
//! library, whether or not it handles signals.

use std::path::{Path, PathBuf};
use std::process::{self, ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{fs, io, thread};

struct Live {
    children: Vec<u32>,
    paths: Vec<PathBuf>,
}

static LIVE: Mutex<Live> = Mutex::new(Live { children: Vec::new(), paths: Vec::new() });

fn live() -> MutexGuard<'static, Live> {
    LIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Ends every outside tool, with all that it has started, and removes their temporary folders.
///
/// It is for a program that is about to exit on a signal. Call it once, from an ordinary thread, and then exit: any
/// thread that uses a tool from here on waits for ever, so that none starts another or reports this one's death.
pub fn end_all() {
    let live = live();
    live.children.iter().for_each(|&child| family::kill(child));
    // A process may finish its last write after it was killed.
    for _ in 0..20 {
        if live.paths.iter().filter(|path| !remove(path)).count() == 0 {
            break;
        }
        thread::sleep(Duration::from_millis(10));
    }
    std::mem::forget(live);
}

/// Says whether the file or folder is gone.
fn remove(path: &Path) -> bool {
    fs::remove_dir_all(path).or_else(|_| fs::remove_file(path)).is_ok() || !path.exists()
}

/// A file or folder that is removed when this is dropped, or by [`end_all`].
pub(crate) struct Temporary(PathBuf);

impl Temporary {
    /// `make` creates it, and gives its path.
    pub fn new(make: impl FnOnce() -> io::Result<PathBuf>) -> io::Result<Temporary> {
        let mut live = live();
        let path = make()?;
        live.paths.push(path.clone());
        Ok(Temporary(path))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        remove(&self.0);
        live().paths.retain(|path| *path != self.0);
    }
}

/// A child that is ended when this is dropped, or by [`end_all`].
pub(super) struct Process {
    child: process::Child,
    ended: bool,
}

impl Process {
    pub fn spawn(command: &mut Command) -> io::Result<Process> {
        let mut live = live();
        let child = command.spawn()?;
        live.children.push(child.id());
        Ok(Process { child, ended: false })
    }

    /// Takes whichever of its streams are piped.
    pub fn pipes(&mut self) -> (Option<ChildStdin>, Option<ChildStdout>, Option<ChildStderr>) {
        (self.child.stdin.take(), self.child.stdout.take(), self.child.stderr.take())
    }

    /// Its status, if it has ended. Its number is then free for another process, so it leaves the list at once.
    pub fn status(&mut self) -> io::Result<Option<ExitStatus>> {
        let mut live = live();
        let status = self.child.try_wait()?;
        if status.is_some() && !std::mem::replace(&mut self.ended, true) {
            live.children.retain(|&child| child != self.child.id());
        }
        Ok(status)
    }

    /// Waits for it to end, for no longer than `patience`.
    pub fn wait(&mut self, patience: Duration) -> io::Result<Option<ExitStatus>> {
        let (mut waited, mut pause) = (Duration::ZERO, Duration::from_micros(100));
        loop {
            let status = self.status()?;
            if status.is_some() || waited >= patience {
                return Ok(status);
            }
            thread::sleep(pause);
            (waited, pause) = (waited + pause, (2 * pause).min(Duration::from_millis(10)));
        }
    }

    /// Ends it, with all that it has started.
    pub fn kill(&mut self) {
        if let Ok(None) = self.status() {
            family::kill(self.child.id());
            self.child.kill().ok();
            self.wait(Duration::from_secs(10)).ok();
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.kill();
    }
}

#[cfg(unix)]
mod family {
    use rustix::process::{Pid, Signal, kill_process};

    /// Each process is stopped before its children are listed, so that it cannot start one unseen.
    pub fn kill(id: u32) {
        let Some(process) = i32::try_from(id).ok().and_then(Pid::from_raw) else { return };
        kill_process(process, Signal::STOP).ok();
        children(id).into_iter().for_each(kill);
        kill_process(process, Signal::KILL).ok();
    }

    /// `/proc/ID/stat` reads `ID (name) state parent ...`, and the name may hold anything.
    #[cfg(target_os = "linux")]
    fn children(parent: u32) -> Vec<u32> {
        let child = |entry: std::fs::DirEntry| {
            let id = entry.file_name().to_str()?.parse().ok()?;
            let stat = std::fs::read(entry.path().join("stat")).ok()?;
            let after_name = str::from_utf8(stat.rsplit(|&byte| byte == b')').next()?).ok()?;
            (after_name.split_whitespace().nth(1)?.parse() == Ok(parent)).then_some(id)
        };
        std::fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(child).collect()
    }

    #[cfg(not(target_os = "linux"))]
    fn children(parent: u32) -> Vec<u32> {
        let listed = std::process::Command::new("pgrep").args(["-P", &parent.to_string()]).output();
        let listed = listed.map(|output| output.stdout).unwrap_or_default();
        String::from_utf8_lossy(&listed).lines().filter_map(|line| line.parse().ok()).collect()
    }
}

#[cfg(not(unix))]
mod family {
    pub fn kill(id: u32) {
        std::process::Command::new("taskkill").args(["/F", "/T", "/PID", &id.to_string()]).output().ok();
    }
}
