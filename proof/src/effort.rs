//! What a proof may spend, and why one stops short.

use cordic_testbenches::outside::Error;
use std::time::{Duration, Instant};

/// Why a proof gives no answer.
#[derive(Debug)]
pub(crate) enum Stop {
    OutOfTime,
    /// The file is beyond the method, for this reason.
    Stuck(String),
    Tool(Error),
}

impl Stop {
    pub fn stuck(reason: impl Into<String>) -> Stop {
        Stop::Stuck(reason.into())
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Stop {
        Stop::Tool(error)
    }
}

/// What a proof may use.
pub struct Effort<'e> {
    /// The solvers that may run at once.
    pub threads: usize,
    /// When it gives up.
    pub deadline: Instant,
    /// Whether it may simply try each input, where they are few. A test of the solver's part turns this off.
    pub enumerates: bool,
    /// Gets a line as each part begins, and now and then during a long one.
    pub tell: &'e (dyn Fn(&str) + Sync),
}

impl Effort<'_> {
    pub(crate) fn check(&self) -> Result<(), Stop> {
        if Instant::now() < self.deadline { Ok(()) } else { Err(Stop::OutOfTime) }
    }

    /// For a long loop: checks the time, and tells how far it has come every few seconds.
    pub(crate) fn ticker(&self) -> impl FnMut(&dyn Fn() -> String) -> Result<(), Stop> {
        const PAUSE: Duration = Duration::from_secs(5);
        let mut due = Instant::now() + PAUSE;
        move |progress| {
            if Instant::now() >= due {
                (self.tell)(&progress());
                due = Instant::now() + PAUSE;
            }
            self.check()
        }
    }
}
