//! Shows the library's notes and progress. A command that has shown nothing for a few seconds says what it is doing.

use cordic::Event;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

/// The first silence that is broken. Later ones may last half as long as the command has, up to the longest.
const SILENCE: Duration = Duration::from_secs(4);
const LONGEST_SILENCE: Duration = Duration::from_secs(300);
/// When progress first goes to a log, which cannot show a bar. Later lines come at twice the time of the last.
const FIRST_LINE: Duration = Duration::from_secs(2);
const POLL: Duration = Duration::from_millis(250);

struct Activity {
    what: &'static str,
    /// When the user was last shown something.
    shown: Instant,
    may_wait_for_user: bool,
    /// With the time at which its next line is due.
    bar: Option<(ProgressBar, Duration)>,
}

fn activity() -> MutexGuard<'static, Activity> {
    let start = || Mutex::new(Activity { what: "working", shown: Instant::now(), may_wait_for_user: false, bar: None });
    static ACTIVITY: OnceLock<Mutex<Activity>> = OnceLock::new();
    ACTIVITY.get_or_init(start).lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts to listen, and to break silences. If the system gives no thread for that, the command runs without.
pub(crate) fn watch() {
    cordic::observe(hear);
    let _ = std::thread::Builder::new().spawn(break_silences);
}

/// Clears any bar.
pub(crate) fn end() {
    activity().bar = None;
}

/// Writes a line to standard error.
pub(crate) fn show(line: &str) {
    let mut activity = activity();
    activity.shown = Instant::now();
    // With standard error gone, there is nowhere left to say so.
    let write = || _ = writeln!(std::io::stderr(), "{line}");
    activity.bar.as_ref().map_or_else(write, |(bar, _)| bar.suspend(write));
}

fn hear(event: Event) {
    match event {
        Event::Note(line) => show(line),
        Event::Found(text) => _ = say!("{text}"),
        Event::Doing(what) => activity().what = what,
        Event::ReadingInput => activity().may_wait_for_user = true,
        Event::Printed if std::io::stdout().is_terminal() => activity().shown = Instant::now(),
        Event::Progress(done, total, _) if done == total => end(),
        Event::Progress(done, total, line) => advance(done, total, line).into_iter().for_each(show),
        _ => {}
    }
}

/// Moves the bar, and gives its line back if that is due for a log.
fn advance(done: u64, total: u64, line: Option<&str>) -> Option<&str> {
    let Activity { bar, shown, .. } = &mut *activity();
    let style = || ProgressStyle::with_template("{bar:24} {wide_msg}").expect("the template is well formed");
    let (bar, due) = bar.get_or_insert_with(|| (ProgressBar::new(total).with_style(style()), FIRST_LINE));
    if done > 0 {
        bar.set_position(done);
        bar.set_message(line.map_or_else(|| format!("{done}/{total}"), String::from));
    }
    let elapsed = bar.elapsed();
    if !bar.is_hidden() {
        *shown = Instant::now();
    }
    line.filter(|_| bar.is_hidden() && elapsed >= *due).inspect(|_| *due = elapsed + elapsed.min(LONGEST_SILENCE))
}

fn break_silences() {
    let start = Instant::now();
    loop {
        let now = activity();
        let is_due = now.shown.elapsed() >= (start.elapsed() / 2).clamp(SILENCE, LONGEST_SILENCE);
        let share = now.bar.as_ref().and_then(|(bar, _)| Some((bar.position(), bar.length()?))).filter(|at| at.0 > 0);
        let share = share.map(|(done, total)| format!(": {}%", u128::from(done) * 100 / u128::from(total)));
        let line = format!("still {} after {} s{}", now.what, start.elapsed().as_secs(), share.unwrap_or_default());
        let line = Some(line).filter(|_| is_due && !now.may_wait_for_user);
        drop(now);
        line.as_deref().into_iter().for_each(show);
        std::thread::sleep(POLL);
    }
}
