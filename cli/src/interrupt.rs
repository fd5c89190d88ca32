//! Ctrl-C and SIGTERM end the child processes and leave no temporary behind.

use crate::files;
use signal_hook::consts::{SIGINT, SIGTERM};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

/// The number of the signal that has come, or 0. A handler can safely do no more than set it.
static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// Starts to watch for the signals. If the system gives no thread for that, they end the command as they would any.
pub(crate) fn watch() {
    let watcher = std::thread::Builder::new().spawn(|| {
        loop {
            std::thread::sleep(Duration::from_millis(25));
            obey();
        }
    });
    for signal in [SIGINT, SIGTERM].into_iter().filter(|_| watcher.is_ok()) {
        let _ = signal_hook::flag::register_usize(signal, SIGNAL.clone(), signal as usize);
    }
}

/// If a signal has come, cleans up and dies of it, so that a shell or `make` sees the interruption and stops too.
pub(crate) fn obey() {
    let signal = SIGNAL.load(Ordering::SeqCst) as i32;
    if signal != 0 {
        let litter = files::litter();
        cordic_testbenches::outside::end_all();
        litter.remove();
        let _ = signal_hook::low_level::emulate_default_handler(signal);
        std::process::exit(128 + signal);
    }
}
