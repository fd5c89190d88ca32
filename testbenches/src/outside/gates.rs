//! A design after synthesis, as Verilog that any simulator can run.

use super::design::Design;
use super::device::Device;
use super::error::Error;
use super::scratch::Scratch;
use super::yosys::{self, CORE, RELEASE};
use cordic_model::Target;

impl Design<'_> {
    /// Synthesizes the design, and gives the result as one module with the same name and ports.
    ///
    /// A generic design maps to plain gates. Any other maps to the family's cells, as for [`Design::area`], and each
    /// cell is then replaced by Yosys's model of it.
    pub fn gates(&self, target: Target) -> Result<String, Error> {
        let (scratch, top) = (Scratch::new()?, self.top);
        let read = yosys::load(&scratch, top, self.verilog)?;
        let mapping = if target == Target::Generic {
            format!("{RELEASE}; synth -flatten -top {CORE}")
        } else {
            let Device { synth, models, .. } = Device::of(target, self.dsps);
            // Of the block RAMs, only iCE40's has a model that does anything.
            let memories = if target == Target::Ice40 { "" } else { " -nobram" };
            // Nor has ECP5's multiplier a model.
            let products = if target == Target::Ecp5 { " -nodsp" } else { "" };
            let asked = "a:rom_style=block a:ram_style=block a:syn_romstyle=EBR a:syn_ramstyle=block_ram";
            let unset = "-unset rom_style -unset ram_style -unset syn_romstyle -unset syn_ramstyle";
            let release = if memories.is_empty() { String::new() } else { format!("proc; setattr {unset} {asked}; ") };
            // Yosys 0.69 includes some ECP5 models twice.
            format!(
                "{release}{synth}{memories}{products} -top {CORE}; {RELEASE}; delete =A:blackbox =A:whitebox; \
                 read_verilog -defer -overwrite {models}; \
                 hierarchy -check -top {CORE}; proc; flatten -wb; opt_expr; techmap; opt_expr -mux_bool -keepdc"
            )
        };
        // A word whose bits feed each other looks like a loop to Verilator, so every wire is cut into bits.
        let script = format!(
            "{read}; {mapping}; splitnets; opt_clean -purge; hierarchy -top {CORE} -purge_lib; rename {CORE} {top}; \
             write_verilog -noattr gates-{top}.v"
        );
        yosys::run(&scratch, &script, "synthesize the design")?;
        scratch.read(&format!("gates-{top}.v"))
    }
}
