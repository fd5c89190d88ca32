//! Ctrl-C, SIGTERM and a closed terminal end the child processes and leave no temporary behind.

use signal_hook::consts::signal;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

/// The number of the signal that has come, or 0. A handler can safely do no more than set it.
static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// The signals that end a command. One that was ignored from the start, as under `nohup`, stays so.
fn signals() -> Vec<i32> {
    #[cfg(unix)]
    let hangups = (!is_hangup_ignored()).then_some(signal::SIGHUP);
    #[cfg(not(unix))]
    let hangups = None;
    [signal::SIGINT, signal::SIGTERM].into_iter().chain(hangups).collect()
}

/// Linux lists what is ignored. Elsewhere a child inherits it, so a shell that outlives its own hangup shows it.
#[cfg(unix)]
fn is_hangup_ignored() -> bool {
    let listed = |status: String| {
        u64::from_str_radix(status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?.trim(), 16).ok()
    };
    match std::fs::read_to_string("/proc/self/status").ok().and_then(listed) {
        Some(ignored) => ignored >> (signal::SIGHUP - 1) & 1 == 1,
        None => std::process::Command::new("/bin/sh")
            .args(["-c", "kill -HUP $$"])
            .status()
            .is_ok_and(|status| status.success()),
    }
}

/// Starts to watch for the signals. If the system gives no thread for that, they end the command as they would any.
pub(crate) fn watch() {
    let watcher = std::thread::Builder::new().spawn(|| {
        loop {
            std::thread::sleep(Duration::from_millis(25));
            obey();
        }
    });
    for signal in signals().into_iter().filter(|_| watcher.is_ok()) {
        let _ = signal_hook::flag::register_usize(signal, SIGNAL.clone(), signal as usize);
    }
}

/// If a signal has come, cleans up and dies of it, so that a shell or `make` sees the interruption and stops too.
pub(crate) fn obey() {
    let signal = SIGNAL.load(Ordering::SeqCst) as i32;
    if signal != 0 {
        cordic::host::abandon(|| {
            let _ = signal_hook::low_level::emulate_default_handler(signal);
            std::process::exit(128 + signal);
        });
    }
}
