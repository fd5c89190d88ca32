//! Every item in the reference of release 037ecef, used as a program may use it. The check is that this file compiles.
//!
//! The lists under `released/037ecef/api` were made from that release's rustdoc. Change nothing in them.

#![allow(unused_imports, unreachable_patterns, unused_parens)]
// A variant that is gone must not be read as a new variable.
#![deny(non_snake_case, unused_variables)]

use cordic_hdl as hdl;
use cordic_model as model;
use cordic_ports as ports;
use cordic_sim as sim;
use cordic_testbenches as testbenches;
use cordic_truth as truth;
use cordic_wave as wave;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{ControlFlow, Range, RangeInclusive};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

/// Stands for a value of any type, in code that never runs.
fn any<T>() -> T {
    unreachable!()
}

/// A function takes these arguments, and gives this.
macro_rules! call {
    ($($part:ident)::+ $(::<$generic:ty>::$method:ident)? ($($argument:ty),*) $(-> $result:ty)?) => {
        let _ $(: $result)? = $($part)::+ $(::<$generic>::$method)? ($(any::<$argument>()),*);
    };
}

/// A type has these traits.
macro_rules! has {
    ($type:ty: $($bounds:tt)+) => {{
        fn bounded<T: $($bounds)+>() {}
        bounded::<$type>();
    }};
}

/// A struct has these fields. One that is `whole` can be built from them, so it can gain no other.
macro_rules! fields {
    (whole $($part:ident)::+ { $($field:ident: $type:ty),+ }) => {
        let _ = $($part)::+ { $($field: any::<$type>()),+ };
    };
    ($struct:ty { $($field:ident: $type:ty),+ }) => {
        $(let _: $type = any::<$struct>().$field;)+
    };
}

/// These patterns cover an enum.
macro_rules! variants {
    ($type:ty: $patterns:pat) => {
        let ($patterns) = any::<$type>();
    };
}

const _: fn() = || {
    include!("../released/037ecef/api/ports.rs");
    include!("../released/037ecef/api/truth.rs");
    include!("../released/037ecef/api/model.rs");
    include!("../released/037ecef/api/hdl.rs");
    include!("../released/037ecef/api/sim.rs");
    include!("../released/037ecef/api/wave.rs");
    include!("../released/037ecef/api/testbenches.rs");

    // Those that take a closure or a trait object.
    let _: truth::decimal::Sample = any::<&truth::decimal::Stimulus>().sample(0_u64, |_: [i128; 3]| 0_i128);
    let _: sim::Lanes = any::<sim::Lanes>().with_level(any::<sim::VectorLevel>());
    let _: [sim::Mask; 2] = [sim::Mask::from_fn(|_: usize| true), sim::Mask::from_words(|| 0_u32)];
    let _: std::io::Result<wave::VcdWriter<Vec<u8>>> = wave::VcdWriter::new(Vec::new(), "top", [("count", 4_u32)]);
    let _: Result<wave::Comparison, wave::Error> = wave::compare(any(), any(), any(), Some(&mut Vec::new()));
    let _: Result<(), testbenches::sweep::Error> =
        any::<&testbenches::sweep::Subject>()
            .advance(any(), 1_usize, &mut |_: &testbenches::sweep::Record| ControlFlow::Break(()));
};
