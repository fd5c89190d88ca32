//! Results go to standard output and messages to standard error, whether or not anyone still reads them.

/// `println!` that returns a `Result`. A closed pipe is no failure, so files still land and the verdict stands.
macro_rules! say {
    ($($format:tt)+) => { cordic::internal::print(format!("{}\n", format_args!($($format)+)).as_bytes()) };
}

/// `eprintln!` that cannot panic.
macro_rules! note {
    ($($format:tt)+) => { $crate::activity::show(&format!($($format)+)) };
}
