//! What the library has to say while it works.

use std::sync::{PoisonError, RwLock};

/// Tells the observer a line, as `format!` makes it.
macro_rules! note {
    ($($format:tt)+) => { $crate::events::tell($crate::events::Event::Note(&format!($($format)+))) };
}

/// Something that a user may want to see before the work ends.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A remark or a warning.
    Note(&'a str),
    /// The work from here on, in words that can follow "still".
    Doing(&'static str),
    /// So many steps are done of so many, perhaps with a line that says more. It starts at 0.
    Progress(u64, u64, Option<&'a str>),
    /// The part of a summary that was known before a failure.
    Found(&'a str),
    /// Standard input is being read, so the work may be waiting for the user.
    ReadingInput,
    /// Something has gone to standard output.
    Printed,
}

type Observer = Box<dyn Fn(Event) + Send + Sync>;

static OBSERVER: RwLock<Option<Observer>> = RwLock::new(None);

/// Has every event of this process go to `observer`, on the thread that it arises on. Without one, events are dropped.
pub fn observe(observer: impl Fn(Event) + Send + Sync + 'static) {
    *OBSERVER.write().unwrap_or_else(PoisonError::into_inner) = Some(Box::new(observer));
}

pub(crate) fn tell(event: Event) {
    OBSERVER.read().unwrap_or_else(PoisonError::into_inner).iter().for_each(|observer| observer(event));
}

pub(crate) fn doing(what: &'static str) {
    tell(Event::Doing(what));
}
