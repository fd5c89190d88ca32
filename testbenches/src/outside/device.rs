//! The FPGA behind each target, and what its tools call things.

use super::tool::Tool;
use cordic_model::Target;

pub(super) struct Device {
    pub target: Target,
    pub name: &'static str,
    /// The Yosys command that maps to it.
    pub synth: &'static str,
    /// Yosys's simulation models of its cells.
    pub models: &'static str,
    /// How the names of its flip-flops, block RAMs and multipliers start.
    pub flip_flop: &'static str,
    pub block_ram: &'static str,
    pub dsp: &'static str,
    pub placer: Option<Placer>,
}

/// How nextpnr sees a device.
pub(super) struct Placer {
    pub tool: Tool,
    pub arguments: &'static [&'static str],
    /// The names of a logic cell and of a pin in its report.
    pub cell: &'static str,
    pub pad: &'static str,
    /// The package's pins, less a few that only some signals may use.
    pub pins: u32,
}

const ICE40: Device = Device {
    target: Target::Ice40,
    name: "iCE40 HX8K",
    synth: "synth_ice40",
    models: "+/ice40/cells_sim.v",
    flip_flop: "SB_DFF",
    block_ram: "SB_RAM",
    dsp: "SB_MAC",
    placer: Some(Placer {
        tool: Tool::NextpnrIce40,
        arguments: &["--hx8k", "--package", "ct256"],
        cell: "ICESTORM_LC",
        pad: "SB_IO",
        pins: 200,
    }),
};

/// The iCE40 that has DSPs. Its logic is far slower than the HX8K's.
const ULTRA_PLUS: Device = Device {
    name: "iCE40 UP5K",
    synth: "synth_ice40 -dsp",
    placer: Some(Placer {
        tool: Tool::NextpnrIce40,
        arguments: &["--up5k", "--package", "sg48"],
        cell: "ICESTORM_LC",
        pad: "SB_IO",
        pins: 33,
    }),
    ..ICE40
};

const ECP5: Device = Device {
    target: Target::Ecp5,
    name: "ECP5 LFE5U-45F",
    synth: "synth_ecp5",
    models: "+/ecp5/cells_sim.v",
    flip_flop: "TRELLIS_FF",
    block_ram: "DP16KD",
    dsp: "MULT18",
    placer: Some(Placer {
        tool: Tool::NextpnrEcp5,
        arguments: &["--45k", "--package", "CABGA381", "--speed", "6"],
        cell: "TRELLIS_COMB",
        pad: "TRELLIS_IO",
        pins: 190,
    }),
};

const XILINX: Device = Device {
    target: Target::Xilinx,
    name: "AMD 7-series",
    synth: "synth_xilinx -flatten",
    models: "+/xilinx/cells_sim.v",
    flip_flop: "FD",
    block_ram: "RAMB",
    dsp: "DSP48",
    placer: None,
};

impl Device {
    /// A generic core is measured on iCE40.
    pub fn of(target: Target, dsps: bool) -> &'static Device {
        match target {
            Target::Ecp5 => &ECP5,
            Target::Xilinx => &XILINX,
            _ if dsps => &ULTRA_PLUS,
            _ => &ICE40,
        }
    }

    /// The block RAMs in a cell of this type. Xilinx's count in RAMB18.
    pub fn block_rams_in(&self, cell: &str) -> u32 {
        let has = cell.starts_with(self.block_ram) || cell == "PDPW16KD";
        u32::from(has) * if cell.starts_with("RAMB36") { 2 } else { 1 }
    }
}

/// The LUTs in a Xilinx shift register or distributed RAM of this type.
pub(super) fn memory_luts_in(cell: &str) -> u32 {
    match cell {
        "SRL16E" | "SRLC16E" | "SRLC32E" | "RAM32X1S" | "RAM64X1S" => 1,
        "RAM32X1D" | "RAM64X1D" | "RAM128X1S" => 2,
        "RAM32M" | "RAM64M" | "RAM128X1D" | "RAM256X1S" => 4,
        _ => 0,
    }
}
