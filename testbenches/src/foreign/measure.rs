//! Someone's module, made ready for synthesis.

use super::hookup::Wanted;
use super::module::Module;
use super::outline::{Form, Joint, TOP};
use super::source::{self, Root, Stop, Top};
use super::{pins, verilog};
use crate::outside::design::DesignInternals;
use crate::outside::scratch::Scratch;
use crate::outside::simulator::PROBE;
use crate::outside::simulators::{GHDL, VERILATOR};
use crate::outside::sources::{Dialect, Sources};
use crate::outside::yosys::{self, Terminal};
use crate::outside::{self, Design, Error};

/// A module as it stands, with every port left free.
pub struct Synthesizable {
    name: String,
    sources: Sources,
    /// A module that only instantiates it.
    probe: String,
    terminals: Vec<Terminal>,
    has_dsps: bool,
    /// Holds any Verilog that was made for it.
    _scratch: Option<Scratch>,
}

impl Synthesizable {
    /// Reads a module with Yosys, and before that with GHDL if it is VHDL. `wanted` gives unconstrained ports their widths.
    pub fn new(module: &Module, wanted: Option<&Wanted>) -> Result<Synthesizable, Error> {
        source::try_ways(module, wanted, |root, sources| {
            let wrapped = |simulator| {
                let mut top = root.top(module, sources, simulator)?;
                wanted.into_iter().for_each(|wanted| pins::constrain(top.outline(), &module.hookup, wanted));
                Ok::<_, Stop>((top.outline().name.clone(), wrapper(&mut top).map_err(Stop::Refused)?))
            };
            let Root::Verilog(name) = root else {
                let (name, text) = wrapped(&GHDL)?;
                return Ok(Self::of_text(&name, &outside::vhdl::synthesize(sources, TOP, &text)?, Sources::default())?);
            };
            let instance = verilog::instance(module, name, sources).map_err(Stop::Refused)?;
            let refusal = match instance.map(|instance| Self::of_instance(name, &instance, sources.clone())) {
                Some(Ok(read)) => return Ok(read),
                Some(Err(refusal)) if sources.dialect == Dialect::Verilog => return Err(refusal.into()),
                tried => tried.and_then(Result::err),
            };
            // The wrapper has only plain ports, whose widths Verilator tells.
            let (_, text) = wrapped(&VERILATOR).map_err(|stop| refusal.clone().map_or(stop, Stop::Unread))?;
            Ok(match (yosys::through_slang(sources, TOP, &text), refusal) {
                (Ok(Some(plain)), _) => Self::of_text(name, &plain, Sources::default())?,
                (_, Some(refusal)) => return Err(refusal.into()),
                (_, None) => Self::of_text(name, &text, sources.clone())?,
            })
        })
    }

    fn of_instance(name: &str, instance: &str, sources: Sources) -> Result<Synthesizable, Error> {
        let probe = format!("module {PROBE};\n  (* keep *) {instance} core();\nendmodule\n");
        let (terminals, has_dsps) = yosys::terminals(&sources, &probe)?;
        Ok(Synthesizable { name: name.into(), sources, probe, terminals, has_dsps, _scratch: None })
    }

    /// The module [`TOP`] of some Verilog, which may need other sources.
    fn of_text(name: &str, verilog: &str, mut sources: Sources) -> Result<Synthesizable, Error> {
        let (scratch, file) = (Scratch::new()?, format!("{TOP}.v"));
        scratch.write(&file, verilog)?;
        sources.files.push(scratch.path().join(file));
        Ok(Synthesizable { _scratch: Some(scratch), ..Self::of_instance(name, TOP, sources)? })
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
        let mut design = Design::with_ports(PROBE, &self.probe, "cordic$clock", &inputs, &outputs).dsps(self.has_dsps);
        design.clocked = self.terminals.iter().filter(|it| it.is_clock).map(|it| it.name.as_str()).collect();
        design.sources(&self.name, self.sources.clone())
    }
}

/// A wrapper with a port for each of the module's.
fn wrapper(top: &mut Top) -> Result<String, Error> {
    let outline = top.outline();
    if let Some(port) = outline.ports.iter().find(|port| port.width == 0) {
        let help = "use `cordic check --synth`, whose formats give it a width";
        return Err(Error::new(format!("port {} of {} is unconstrained", port.name, outline.name), help));
    }
    let joints = Vec::from_iter(
        outline.ports.iter().map(|port| if matches!(port.form, Form::Other(_)) { Joint::Open } else { Joint::Port }),
    );
    Ok(top.wrapper(&joints))
}
