//! Any core as a block in a [rust-hdl](https://docs.rs/rust-hdl) design.
//!
//! rust-hdl fixes widths when it is compiled, so [`block!`] declares the ports, and `new` checks them against a core.
//! In rust-hdl's simulator the block runs the core's netlist. In rust-hdl's Verilog it is the core's module.
//!
//! ```
//! use cordic_model::{Function, Manifest, Spec};
//! use rust_hdl::prelude::*;
//!
//! cordic_rust_hdl::block! {
//!     /// A 16-bit sine and cosine.
//!     pub struct SinCos {
//!         clk: Signal<In, Clock>,
//!         rst: Signal<In, Bit>,
//!         in_valid: Signal<In, Bit>,
//!         in_phase: Signal<In, Signed<16>>,
//!         out_valid: Signal<Out, Bit>,
//!         out_ready: Signal<In, Bit>,
//!         out_sin: Signal<Out, Signed<16>>,
//!     }
//! }
//!
//! let spec = Spec::new(Function::Sincos);
//! let mut sincos = SinCos::new(&Manifest::new(&spec, spec.plan()?))?;
//! sincos.connect_all();
//! assert!(generate_verilog(&sincos).contains("module cordic_sincos_"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod engine;
mod port;

pub use engine::Error;

/// For [`block!`]. Any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::engine::Engine;
    pub use crate::port::Port;
    pub use cordic_model::Manifest;
    pub use rust_hdl_core::prelude as rust_hdl;
}

/// Declares a rust-hdl block with the ports of a core, and its constructor `new(&Manifest) -> Result<Self, Error>`.
///
/// Each field has the name of a port, and is public. Its type is a `Signal` of `Clock`, `Bit`, `Bits<N>` or
/// `Signed<N>`. Outputs that the design does not read may be left out. If the fields do not match the core, the error
/// from `new` lists the right ones.
#[macro_export]
macro_rules! block {
    ($(#[$about:meta])* $visibility:vis struct $name:ident {
        $($(#[$port_about:meta])* $written:vis $port:ident: $signal:ty),+ $(,)?
    }) => {
        $(#[$about])*
        $visibility struct $name {
            $(#[doc = concat!("The core's `", stringify!($port), "`.")] $(#[$port_about])* pub $port: $signal,)+
            engine: $crate::internal::Engine,
        }

        impl $name {
            /// The block for a core, if its ports are the ones declared.
            pub fn new(core: &$crate::internal::Manifest) -> ::std::result::Result<Self, $crate::Error> {
                $(let $port = <$signal>::default();)+
                let engine = $crate::internal::Engine::new(core, &[$((stringify!($port), &$port)),+])?;
                Ok(Self { $($port,)+ engine })
            }
        }

        impl $crate::internal::rust_hdl::Logic for $name {
            fn update(&mut self) {
                self.engine.update(&mut [$(&mut self.$port),+]);
            }

            fn connect(&mut self) {
                $($crate::internal::Port::claim(&mut self.$port);)+
            }

            fn hdl(&self) -> $crate::internal::rust_hdl::Verilog {
                self.engine.verilog()
            }
        }

        impl $crate::internal::rust_hdl::Block for $name {
            fn connect_all(&mut self) {
                $crate::internal::rust_hdl::Logic::connect(self);
            }

            fn update_all(&mut self) {
                $crate::internal::rust_hdl::Logic::update(self);
                $($crate::internal::rust_hdl::Block::update_all(&mut self.$port);)+
            }

            fn has_changed(&self) -> bool {
                $(self.$port.changed)||+
            }

            fn accept(&self, name: &str, probe: &mut dyn $crate::internal::rust_hdl::Probe) {
                probe.visit_start_scope(name, self);
                $(probe.visit_atom(stringify!($port), &self.$port);)+
                probe.visit_end_scope(name, self);
            }
        }
    };
}
