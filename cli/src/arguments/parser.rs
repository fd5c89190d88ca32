//! Has clap read a flag as a config file's value is read, with the same messages.

use clap::builder::{PossibleValue, TypedValueParser};
use cordic::Failure;
use cordic::internal::Setting;
use std::ffi::OsStr;
use std::sync::Arc;

type Read<T> = dyn Fn(&str) -> Result<T, Failure> + Send + Sync;

#[derive(Clone)]
pub(crate) struct Parser<T> {
    read: Arc<Read<T>>,
    choices: Vec<PossibleValue>,
}

impl<T> Parser<T> {
    pub(super) fn new(read: Arc<Read<T>>, choices: Vec<[&'static str; 2]>) -> Parser<T> {
        Parser { read, choices: choices.into_iter().map(|[name, _]| name.into()).collect() }
    }
}

pub(crate) fn parser<T: Setting>() -> Parser<T> {
    Parser::new(Arc::new(T::read), T::choices())
}

/// The same, with a line of help for each choice.
pub(crate) fn described<T: Setting>() -> Parser<T> {
    let choices = T::choices().into_iter().map(|[name, about]| PossibleValue::new(name).help(about));
    Parser { choices: choices.collect(), ..parser() }
}

impl<T: Clone + Send + Sync + 'static> TypedValueParser for Parser<T> {
    type Value = T;

    fn parse_ref(&self, _: &clap::Command, arg: Option<&clap::Arg>, value: &OsStr) -> Result<T, clap::Error> {
        (self.read)(&value.to_string_lossy()).map_err(|failure| {
            let flag = arg.and_then(clap::Arg::get_long).map(|long| format!("--{long}: ")).unwrap_or_default();
            clap::Error::raw(clap::error::ErrorKind::InvalidValue, format!("{flag}{failure}\n"))
        })
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        (!self.choices.is_empty()).then(|| Box::new(self.choices.iter().cloned()) as _)
    }
}
