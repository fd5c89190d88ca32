//! Our libraries in bare loops. The benchmark runs most in a process of their own, like everything else that it times.

use crate::Result;
use cordic_hdl::netlist::{Id, Netlist};
use cordic_model::internal::Batch;
use cordic_model::{Manifest, Plan, Port, Spec};
use cordic_sim::{LANES, Lanes, Simulator, Trace};
use cordic_testbenches::sweep::{Settings, Subject};
use cordic_testbenches::{Bench, Setup, Value};
use cordic_truth::{Stimulus, mix};
use std::fs::File;
use std::hint::black_box;
use std::time::Instant;

const BATCH: usize = 8 * LANES;

/// Makes `count` results of the core in `core.json`.
pub fn run(which: &str, count: u64) -> Result<()> {
    let manifest = Manifest::from_json(&std::fs::read_to_string("core.json")?)?;
    let (plan, netlist) = (manifest.plan(), cordic_hdl::netlist_of(manifest.plan())?);
    let narrow = plan.inputs.iter().chain(&plan.outputs).all(|port| port.width < 32);
    match which {
        "instance" => instance(plan, &netlist, count, None),
        "trace" => instance(plan, &netlist, count, Some(Trace::new(File::create("ours.vcd")?, &netlist)?)),
        _ if narrow => in_batches::<i32>(which, plan, &netlist, count),
        _ => in_batches::<i64>(which, plan, &netlist, count),
    }
}

/// The samples a second of a whole sweep on one thread. A wide core takes too long to plan for a process of its own.
pub fn sweep_rate(spec: Spec) -> Result<f64> {
    const SAMPLES: u64 = 1_000_000;
    let plan = spec.plan()?;
    let (netlist, start) = (cordic_hdl::netlist_of(&plan)?, Instant::now());
    assert!(Subject { plan: &plan, netlist: &netlist, verilog: "" }.sweep(Settings::random(SAMPLES), 1)?.passed());
    Ok(SAMPLES as f64 / start.elapsed().as_secs_f64())
}

fn find(netlist: &Netlist, name: &str) -> Id {
    netlist.find(name).expect("the benchmark's cores have the stream interface")
}

fn data(netlist: &Netlist, side: &str, ports: &[Port]) -> Vec<Id> {
    ports.iter().map(|port| find(netlist, &format!("{side}_{}", port.name))).collect()
}

fn instance(plan: &Plan, netlist: &Netlist, mut wanted: u64, mut trace: Option<Trace<File>>) -> Result<()> {
    let (inputs, outputs) = (data(netlist, "in", &plan.inputs), data(netlist, "out", &plan.outputs));
    let (ready, valid, mut core) = (find(netlist, "in_ready"), find(netlist, "out_valid"), Simulator::new(netlist));
    for (name, level) in [("rst", 1), ("rst", 0), ("in_valid", 1), ("out_ready", 1)] {
        core.set(name, level)?;
        core.tick();
    }
    while wanted > 0 {
        if core.peek(ready) == 1 {
            let cycle = core.cycle();
            inputs.iter().for_each(|&port| core.poke(port, mix(cycle, port.index() as u64)));
        }
        if core.peek(valid) == 1 {
            outputs.iter().for_each(|&port| _ = black_box(core.peek(port)));
            wanted -= 1;
        }
        match &mut trace {
            Some(trace) => trace.tick(&mut core)?,
            None => core.tick(),
        }
    }
    trace.map(Trace::finish).transpose()?;
    Ok(())
}

/// The inputs are made once, as if read from a file.
fn in_batches<L: Value + cordic_sim::LaneValue>(which: &str, plan: &Plan, netlist: &Netlist, count: u64) -> Result<()> {
    let mut inputs = vec![vec![L::default(); BATCH]; plan.inputs.len()];
    Stimulus::random(plan, 1).fill(1 << 32, &mut inputs);
    if which == "lanes" {
        lanes(plan, netlist, &inputs, count);
        return Ok(());
    }
    let (mut model, mut expected, mut results) = (Batch::new(plan), Vec::new(), Vec::new());
    let setup = Setup { wide: true, ..Setup::default() };
    let mut bench = (which == "simulate").then(|| Bench::<L>::new(plan, netlist, setup)).transpose()?;
    for _ in 0..count.div_ceil(BATCH as u64) {
        model.run(black_box(&inputs), &mut expected)?;
        if let Some(bench) = &mut bench {
            bench.push(&inputs, &mut results)?;
            while results[0].len() >= BATCH {
                assert!(results.iter_mut().zip(&expected).all(|(got, want)| got[..BATCH] == want[..]));
                results.iter_mut().for_each(|column| drop(column.drain(..BATCH)));
            }
        }
    }
    Ok(())
}

fn lanes<L: Value + cordic_sim::LaneValue>(plan: &Plan, netlist: &Netlist, values: &[Vec<L>], count: u64) {
    let (inputs, outputs) = (data(netlist, "in", &plan.inputs), data(netlist, "out", &plan.outputs));
    let (ready, valid, mut cores) = (find(netlist, "in_ready"), find(netlist, "out_valid"), Lanes::new(netlist));
    for (name, level) in [("rst", 1u8), ("rst", 0), ("in_valid", 1), ("out_ready", 1)] {
        cores.fill(find(netlist, name), level);
        cores.tick();
    }
    let (mut made, mut results) = (0, [L::default(); LANES]);
    while made < count {
        if cores.masks(ready)[0].get(0) {
            let start = made as usize % BATCH;
            inputs.iter().zip(values).for_each(|(&port, column)| cores.set(port, &column[start..][..LANES]));
        }
        if cores.masks(valid)[0].get(0) {
            outputs.iter().for_each(|&port| cores.get(port, black_box(&mut results)));
            made += LANES as u64;
        }
        cores.tick();
    }
}
