//! What a function's file provides.

use crate::bounds::{Results, Sketch};
use crate::methods::request::Request;
use crate::request::{Extra, Ports};

pub(crate) struct Definition {
    /// The outputs in terms of the inputs. `base` stands for `--base`.
    pub formula: &'static str,
    /// What each data port carries.
    pub meanings: &'static [(&'static str, &'static str)],
    /// What the words x, y and z of its CORDIC method hold.
    pub columns: [Option<&'static str>; 3],
    /// The options that apply, beyond those of every function.
    pub takes: &'static [Extra],
    /// Declares its ports and their default formats.
    pub ports: fn(&mut Ports),
    /// Its arithmetic in shifts and adds, which serves every request and makes the default core.
    pub cordic: fn(&mut Sketch, &Request) -> Results,
}
