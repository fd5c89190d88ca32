//! Builds a design with Verilator and the C++ compiler.
//!
//! The compiler is called directly. Verilator's makefiles refuse folders with spaces, and would build its runtime,
//! which takes most of the time, again for every design.

use crate::outside::cache::Cache;
use crate::outside::child::{Child, Decoder};
use crate::outside::design::Design;
use crate::outside::error::Error;
use crate::outside::rows::{Layout, Rows, Slot};
use crate::outside::scratch::Scratch;
use crate::outside::simulator::{Elaborator, PROBE, PROBE_FILE, Simulator};
use crate::outside::sources::{Dialect, Sources, refusal};
use crate::outside::tool::Tool;
use crate::outside::trace::TRACE;

use std::env::consts::{ARCH, EXE_SUFFIX};
use std::ffi::OsString;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;

pub(crate) static VERILATOR: Simulator = Simulator {
    name: "verilator",
    four_states: false,
    instances: true,
    cycle_time: [200.0, 10_000.0],
    batch: 1 << 15,
    start,
    encode,
    verilog: Some(Elaborator { expand, widths }),
};

const HARNESS: &str = include_str!("harness.cpp");
/// With its bit-operation trees on, Verilator 5.006 computes wrong values for some gate-level netlists.
const VERILATE: &str = "--cc --prefix Vcore --Mdir . -O3 --x-assign 0 --x-initial 0 -fno-const-bit-op-tree";
const LENIENT: &str = "--no-timing --timescale 1ns/1ns -Wno-fatal -Wno-lint -Wno-style";
/// Without `VL_TIME_CONTEXT` the runtime asks for `sc_time_stamp` as a weak symbol, which Windows does not have.
const COMPILE: &str =
    "-std=gnu++17 -w -pthread -DVL_TIME_CONTEXT -DVM_COVERAGE=0 -DVM_SC=0 -DVM_TIMING=0 -DVM_TRACE_FST=0";

fn start(design: &Design, scratch: &Scratch) -> Result<Child, Error> {
    let cache = Cache::open()?;
    let mut command = Command::new(Toolchain::find()?.build(design, &cache)?);
    command.current_dir(design.sources.run_folder(scratch)?);
    let mut child = Child::spawn(command, format!("{} in Verilator", design.title), design.patience, decoder())?;
    child.cache = Some(cache);
    Ok(child)
}

fn encode(batch: &Rows) -> Vec<u8> {
    batch.words.iter().flat_map(|word| word.to_ne_bytes()).collect()
}

fn decoder() -> Decoder {
    Box::new(|mut stdout, replies, _| {
        let (mut buffer, mut held) = (vec![0; 1 << 18], 0);
        loop {
            held += stdout.read(&mut buffer[held..]).ok().filter(|&count| count > 0)?;
            let (words, rest) = buffer[..held].as_chunks();
            replies.send(words.iter().map(|&bytes| u64::from_ne_bytes(bytes)).collect()).ok()?;
            let whole = held - rest.len();
            buffer.copy_within(whole..held, 0);
            held -= whole;
        }
    })
}

/// All that a build depends on but its sources.
#[derive(Hash)]
struct Toolchain {
    verilator: String,
    compiler: String,
    /// The words of `CXX` after the first.
    options: Vec<OsString>,
    machine: &'static str,
}

impl Toolchain {
    fn find() -> Result<Toolchain, Error> {
        let (verilator, compiler) = (Tool::Verilator.version()?, Tool::Compiler.version()?);
        Ok(Toolchain { verilator, compiler, options: Tool::Compiler.command_line()?.1, machine: ARCH })
    }

    fn build(&self, design: &Design, cache: &Cache) -> Result<PathBuf, Error> {
        let (ports, traced) = (ports_header(design), design.trace.is_some());
        let sources = (expand(&design.sources)?, design.sources.dialect);
        let key = (self, [VERILATE, LENIENT], COMPILE, HARNESS, &ports, design.verilog, sources, traced, design.short);
        let program = format!("core{EXE_SUFFIX}");
        cache.get(&program, key, |scratch| {
            let classes = verilate(design, scratch)?;
            let include = include_folder()?;
            let runtime = listed(&classes, "VM_GLOBAL_").map(|name| self.runtime(name, &include, cache));
            let runtime = runtime.collect::<Result<Vec<_>, _>>()?;

            // One unit parses Verilator's headers once, and lets the compiler inline the core into the loop.
            let sources = listed(&classes, "VM_CLASSES_").chain(listed(&classes, "VM_SUPPORT_"));
            let unit: String = sources.map(|name| format!("#include \"{name}.cpp\"\n")).collect();
            scratch.write("ports.h", &ports)?;
            scratch.write("harness.cpp", &(unit + HARNESS))?;
            let mut command = compiler(scratch, &include, traced)?;
            command
                .arg(if design.short { "-O0" } else { "-O2" })
                .arg("harness.cpp")
                .args(runtime)
                .args(link_flags(&include, cfg!(target_os = "macos")))
                .args(["-o", &program]);
            compile(scratch, &mut command, &format!("Verilator's model of {}", design.top))
        })
    }

    /// One object of Verilator's runtime, which every design shares.
    fn runtime(&self, name: &str, include: &Path, cache: &Cache) -> Result<PathBuf, Error> {
        let object = format!("{name}.o");
        cache.get(&object, (self, COMPILE, include), |scratch| {
            let mut command = compiler(scratch, include, true)?;
            command.args(["-O1", "-c"]).arg(include.join(format!("{name}.cpp"))).args(["-o", &object]);
            compile(scratch, &mut command, "Verilator's runtime")
        })
    }
}

/// Where Verilator keeps its runtime.
fn include_folder() -> Result<PathBuf, Error> {
    let root = Tool::Verilator.run(
        Tool::Verilator.command()?.args(["--getenv", "VERILATOR_ROOT"]),
        "find its own files",
        "install it again, or unset VERILATOR_ROOT",
    )?;
    Ok(Path::new(root.lines().next().unwrap_or_default()).join("include"))
}

fn verilator(scratch: &Scratch, sources: &Sources) -> Result<Command, Error> {
    let mut command = scratch.command(Tool::Verilator)?;
    let old = sources.dialect == Dialect::Verilog && !sources.files.is_empty();
    command.args(old.then_some("+1364-2005ext+v")).args(sources.include_options(scratch)?);
    // Users' files break rules that a newer Verilator makes errors of, and an older one has no name for.
    let rules = ["ENUMVALUE", "PROCASSWIRE"].iter().filter(|_| !sources.files.is_empty());
    command.args(rules.flat_map(|rule| [format!("-Wfuture-{rule}"), format!("-Wno-{rule}")]));
    Ok(command)
}

const READ: &str = "read the Verilog";

/// It is also the key of a build, so that a change to any included file makes a new one.
fn expand(sources: &Sources) -> Result<String, Error> {
    if sources.files.is_empty() {
        return Ok(String::new());
    }
    Tool::Verilator.version()?;
    let scratch = Scratch::new()?;
    let mut command = verilator(&scratch, sources)?;
    let (status, mut text) =
        scratch.attempt(Tool::Verilator, command.args(["-E", "-P", "-Wno-fatal"]).args(sources.names(&scratch)?))?;
    let messages =
        ["%Error", "%Warning"].iter().filter_map(|start| format!("\n{text}").find(&format!("\n{start}"))).min();
    let log = text.split_off(messages.unwrap_or(text.len()));
    if status.success() { Ok(text) } else { Err(refusal(Tool::Verilator, READ, &log)) }
}

/// Each signal drives a wire that is too wide. The warning gives its width, with no wait for a C++ compiler.
fn widths(sources: &Sources, items: &str, signals: &[String]) -> Result<Vec<Option<u32>>, Error> {
    let (scratch, file) = (Scratch::new()?, format!("{PROBE_FILE}.sv"));
    let wire = |(at, signal)| format!("wire [65000:0] cordic_w{at} = {signal};\n");
    let head = format!("/* verilator lint_on WIDTH */ module {PROBE};\n{items}\n");
    scratch.write(&file, &format!("{head}{}endmodule\n", signals.iter().enumerate().map(wire).collect::<String>()))?;
    let mut command = verilator(&scratch, sources)?;
    command.args(["--lint-only", "--top-module", PROBE]).args(LENIENT.split(' ')).arg("-Wwarn-WIDTH");
    let log = sources.run(&scratch, Tool::Verilator, command.args(sources.names(&scratch)?).arg(&file), READ)?;
    let width = |at: usize| {
        let place = format!("{file}:{}:", head.lines().count() + 1 + at);
        let mut warnings = log.lines().filter(|line| line.contains(&place));
        warnings.find_map(|line| line.rsplit_once(" generates ")?.1.split(' ').next()?.parse().ok())
    };
    Ok((0..signals.len()).map(width).collect())
}

/// Turns the Verilog into C++, and gives Verilator's list of the files to compile.
fn verilate(design: &Design, scratch: &Scratch) -> Result<String, Error> {
    let file = format!("{}.v", design.top.replace('$', "_"));
    // A newer Verilator keeps this one name for itself.
    let top = if design.top == "TOP" { "TOP_core" } else { design.top };
    scratch.write(&file, &design.verilog.replacen(&format!("module {}", design.top), &format!("module {top}"), 1))?;
    let mut command = verilator(scratch, &design.sources)?;
    command.args(VERILATE.split(' ')).args(LENIENT.split(' ')).args(design.trace.map(|_| "--trace"));
    command.args(["--top-module", top]).args(design.sources.names(scratch)?).arg(&file);
    design.sources.run(scratch, Tool::Verilator, &mut command, &format!("build {}", design.title))?;
    check_ports(design, &scratch.read("Vcore.h")?)?;
    scratch.read("Vcore_classes.mk")
}

fn compiler(scratch: &Scratch, include: &Path, traced: bool) -> Result<Command, Error> {
    let mut command = scratch.command(Tool::Compiler)?;
    command
        .args(COMPILE.split(' '))
        .args(["VM_TRACE", "VM_TRACE_VCD"].map(|name| format!("-D{name}={}", u8::from(traced))));
    command.arg("-I").arg(include).arg("-I").arg(include.join("vltstd"));
    Ok(command)
}

/// The linker of macOS refuses a weak symbol that nothing defines, unless `-U` names it. Which symbols those are
/// depends on the version of Verilator, so they come from its own makefile. That linker has no `-s`.
fn link_flags(include: &Path, macos: bool) -> Vec<String> {
    if !macos {
        return vec!["-s".into()];
    }
    let makefile = std::fs::read_to_string(include.join("verilated.mk")).unwrap_or_default();
    makefile.split_whitespace().filter(|word| word.starts_with("-Wl,-U,")).map(String::from).collect()
}

fn compile(scratch: &Scratch, command: &mut Command, what: &str) -> Result<(), Error> {
    let help = "those are the compiler's own words; CXX chooses the compiler, which must know C++17";
    scratch.run(Tool::Compiler, command, &format!("compile {what}"), help).map(drop)
}

/// The words added to the make variables whose names start with `prefix`.
fn listed<'a>(makefile: &'a str, prefix: &'a str) -> impl Iterator<Item = &'a str> {
    let mut inside = false;
    let lists = makefile.lines().filter_map(move |line| {
        let words = if inside { line } else { line.strip_prefix(prefix)?.split_once("+=")?.1 };
        inside = line.trim_end().ends_with('\\');
        Some(words)
    });
    lists.flat_map(str::split_whitespace).filter(|&word| word != "\\")
}

/// The ports that Verilator declares, as in `VL_IN16(&in_x,15,0);`: the name, whether it is an input, and the width.
fn declared(header: &str) -> impl Iterator<Item = (&str, bool, u32)> {
    header.lines().filter_map(|line| {
        let (kind, arguments) = line.trim().strip_prefix("VL_")?.split_once("(&")?;
        let mut parts = arguments.split([',', ')']);
        let (name, high, low) = (parts.next()?, parts.next()?.parse::<i32>().ok()?, parts.next()?.parse().ok()?);
        Some((name, kind.starts_with("IN") && !kind.starts_with("INOUT"), high.abs_diff(low) + 1))
    })
}

/// Holds those ports to the ones that the harness will use.
fn check_ports(design: &Design, header: &str) -> Result<(), Error> {
    let declared: Vec<_> = declared(header).collect();
    let side =
        |layout: &'_ Layout, input| layout.ports.iter().map(|(name, slot)| (name.clone(), input, slot.width)).collect();
    let sides: [Vec<_>; 3] =
        [vec![(design.clock.into(), true, 1)], side(&design.inputs, true), side(&design.outputs, false)];
    match sides.concat().into_iter().find(|(name, input, width)| !declared.contains(&(name, *input, *width))) {
        Some((name, input, width)) => Err(Error::new(
            format!("{} has no {width}-bit {} {name}", design.top, if input { "input" } else { "output" }),
            "keep the Verilog's ports as the manifest lists them, or generate both again",
        )),
        None => Ok(()),
    }
}

/// The part of the harness that knows the ports.
fn ports_header(design: &Design) -> String {
    let drive = members(&design.inputs).map(|(member, Slot { offset, width })| {
        format!("    core.{member} = row[{}] >> {} & {:#x}ull;\n", offset / 64, offset % 64, u64::MAX >> (64 - width))
    });
    let clear = (0..design.outputs.words).map(|word| format!("    row[{word}] = 0;\n"));
    let sample = members(&design.outputs).map(|(member, Slot { offset, .. })| {
        format!("    row[{}] |= uint64_t{{core.{member}}} << {};\n", offset / 64, offset % 64)
    });
    let rises = design
        .clock_stop
        .map_or("1".into(), |Slot { offset, .. }| format!("!(row[{}] >> {} & 1)", offset / 64, offset % 64));
    format!(
        "#define TRACE \"{TRACE}\"\n#define CLOCK {}\n#define INSTANCES {}\n#define IN_WORDS {}\n#define OUT_WORDS {}\n\
         static inline void drive(Vcore& core, const uint64_t* row) {{\n{}}}\n\
         static inline int rises(const uint64_t* row) {{ return {rises}; }}\n\
         static inline void sample(Vcore& core, uint64_t* row) {{\n{}}}\n",
        design.clock,
        design.instances,
        design.inputs.words,
        design.outputs.words,
        drive.collect::<String>(),
        clear.chain(sample).collect::<String>(),
    )
}

/// The C++ integers that hold the ports. Past 64 bits, a port is an array of 32-bit words.
fn members(layout: &Layout) -> impl Iterator<Item = (String, Slot)> {
    layout.ports.iter().flat_map(|(name, slot)| {
        let word = |index: u32| (format!("{name}[{index}]"), slot.part(32 * index, (slot.width - 32 * index).min(32)));
        if slot.width <= 64 { vec![(name.clone(), *slot)] } else { (0..slot.width.div_ceil(32)).map(word).collect() }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn macos_links_with_the_weak_symbols_of_the_installed_verilator() {
        let flags = link_flags(&include_folder().unwrap(), true);
        let has = |symbol| flags.iter().any(|flag| flag.contains(&format!("-U,{symbol}")));
        assert!(has("__Z15vl_time_stamp64v") && has("__Z13sc_time_stampv") && flags.len() == 1, "{flags:?}");
    }
}
