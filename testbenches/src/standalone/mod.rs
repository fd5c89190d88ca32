//! A self-checking testbench that needs nothing but the core and a simulator.

mod bus;
mod samples;
mod stream;

use cordic_model::{Error, Plan};

/// `NAME_tb`, in the core's language. It drives corners and random inputs through the core, and holds it to the
/// bit-exact model.
pub fn standalone_testbench(plan: &Plan) -> Result<String, Error> {
    if plan.interface.is_bus() { bus::testbench(plan) } else { stream::testbench(plan) }
}
