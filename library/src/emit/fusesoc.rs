//! A FuseSoC core file, with targets to lint and to simulate.

use cordic_model::{Language, Manifest};

pub(super) fn core_file(manifest: &Manifest) -> String {
    let (name, function) = (&manifest.plan().name, manifest.plan().function);
    // A JSON string is a YAML string too, so a name such as `on` or `null` stays a name.
    let description = serde_json::Value::from(format!("CORDIC {function}: {}", function.summary()));
    let command = manifest.spec().command();
    let [ending, kind, lint, sim] = match manifest.plan().language {
        Language::Vhdl => [
            "vhd",
            "vhdlSource-93",
            "GHDL's analysis and elaboration\n    default_tool: ghdl\n    tools:\n      ghdl:\n        run_options: [--no-run]",
            "The self-checking testbench, in GHDL\n    default_tool: ghdl",
        ],
        _ => [
            "v",
            "verilogSource-2005",
            "Verilator's lint, with every warning on\n    flow: lint\n    flow_options:\n      tool: verilator\n      verilator_options: [-Wall]",
            "The self-checking testbench, in Icarus Verilog\n    flow: sim\n    flow_options:\n      tool: icarus",
        ],
    };
    format!(
        r#"CAPI=2:
# Made by: {command} --emit fusesoc
name: "::{name}:0"
description: {description}

filesets:
  rtl:
    files: ["{name}.{ending}"]
    file_type: {kind}
  testbench:
    files: ["{name}_tb.{ending}"]
    file_type: {kind}

targets:
  default:
    filesets: [rtl]
  lint:
    description: {lint}
    filesets: [rtl]
    toplevel: "{name}"
  sim:
    description: {sim}
    filesets: [rtl, testbench]
    toplevel: "{name}_tb"
"#
    )
}
