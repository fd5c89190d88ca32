//! Someone's module, made ready for synthesis.

use super::hookup::Wanted;
use super::module::Module;
use super::outline::{Form, Joint, TOP};
use super::source::{self, Root, Stop, Top};
use super::{pins, verilog, vhdl};
use crate::outside::scratch::Scratch;
use crate::outside::simulator::PROBE;
use crate::outside::sources::Sources;
use crate::outside::yosys::{self, Terminal};
use crate::outside::{self, Design, Error};

/// A module as it stands, with every port left free.
pub struct Synthesizable {
    name: String,
    sources: Sources,
    /// A module that only instantiates it.
    probe: String,
    terminals: Vec<Terminal>,
    /// Holds the Verilog that GHDL has made of VHDL.
    _scratch: Scratch,
}

impl Synthesizable {
    /// Reads a module with Yosys, and before that with GHDL if it is VHDL. `wanted` gives unconstrained ports their widths.
    pub fn new(module: &Module, wanted: Option<&Wanted>) -> Result<Synthesizable, Error> {
        let ours = wanted.iter().flat_map(|it| it.data().take(it.inputs.len())).map(|it| it.0.to_lowercase()).collect();
        source::try_ways(module, ours, |root, sources| {
            let scratch = Scratch::new()?;
            let (name, instance, sources) = match root {
                Root::Verilog(name) => {
                    (name.clone(), verilog::instance(module, name).map_err(Stop::Refused)?, sources.clone())
                }
                Root::Vhdl(entity, digest) => {
                    let mut top = Top::Vhdl(vhdl::Top::read(entity, sources)?, *digest);
                    wanted.into_iter().for_each(|wanted| pins::constrain(top.outline(), &module.hookup, wanted));
                    let joints = joints(&mut top).map_err(Stop::Refused)?;
                    scratch.write("vhdl.v", &outside::vhdl::synthesize(sources, TOP, &top.wrapper(&joints))?)?;
                    let files = vec![scratch.path().join("vhdl.v")];
                    (top.outline().name.clone(), TOP.into(), Sources { files, ..Sources::default() })
                }
            };
            let probe = format!("module {PROBE};\n  (* keep *) {instance} core();\nendmodule\n");
            Ok(Synthesizable {
                terminals: yosys::terminals(&sources, &probe)?,
                name,
                sources,
                probe,
                _scratch: scratch,
            })
        })
    }

    /// The module's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What [`Design::area`] and [`Design::timing`] measure. One clock drives all that clocks a register.
    pub fn design(&self) -> Design<'_> {
        let [inputs, outputs] = [true, false].map(|is_input| {
            let ports = self.terminals.iter().filter(|it| it.is_input == is_input && !it.is_clock);
            ports.map(|it| (it.name.as_str(), it.width)).collect::<Vec<_>>()
        });
        let mut design = Design::with_ports(PROBE, &self.probe, "cordic$clock", &inputs, &outputs);
        design.clocked = self.terminals.iter().filter(|it| it.is_clock).map(|it| it.name.as_str()).collect();
        design.sources(&self.name, self.sources.clone())
    }
}

fn joints(top: &mut Top) -> Result<Vec<Joint>, Error> {
    let outline = top.outline();
    if let Some(port) = outline.ports.iter().find(|port| port.width == 0) {
        let help = "use `cordic check --synth`, whose formats give it a width";
        return Err(Error::new(format!("port {} of {} is unconstrained", port.name, outline.name), help));
    }
    Ok(outline
        .ports
        .iter()
        .map(|port| if matches!(port.form, Form::Other(_)) { Joint::Open } else { Joint::Port })
        .collect())
}
