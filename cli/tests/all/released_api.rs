//! A user's program, written against the release. It must compile and pass as it stands: add to it, and change nothing.

use cordic_hdl::netlist::{Bits, Builder, NetlistError, Node, Op, Storage, Update};
use cordic_model::decimal::Method;
use cordic_model::{Arch, Direction, Function, Interface, Manifest, Model, Spec};
use cordic_sim::{Interpreter, Simulator};
use cordic_testbenches::{Bench, BenchError, Engine, Setup};
use cordic_wave::{Basis, Offset, Waveform};

fn operand_count(op: &Op) -> usize {
    match op {
        Op::Input | Op::Const(_) | Op::Register(_) => 0,
        Op::Not(_) | Op::Slice(_, _) | Op::Extend(_, _) | Op::Table(_, _, Storage::Logic | Storage::Block) => 1,
        Op::And(_, _) | Op::Or(_, _) | Op::Xor(_, _) | Op::Sub(_, _) | Op::Equal(_, _) | Op::Less(_, _, _) => 2,
        Op::ShiftLeft(_, _) | Op::ShiftRight(_, _, _) | Op::Add(_, _, None) => 2,
        Op::Add(_, _, Some(_)) | Op::Mux(_, _, _) => 3,
        Op::Concat(parts) => parts.len(),
    }
}

#[test]
fn a_core_is_planned_modelled_and_simulated() -> Result<(), Box<dyn std::error::Error>> {
    let spec = Spec::new(Function::Vector).width(8).arch(Arch::Pipelined).interface(Interface::Plain);
    let spec = spec.format("x", "s8f7".parse()?).name("polar".into());
    let manifest = Manifest::from_json(&Manifest::new(&spec, spec.plan()?).to_json())?;
    let plan = manifest.plan();
    assert_eq!(Model::new(plan).run(&[30, 40])?.values[0], 50);
    assert!(cordic_hdl::verilog_of(&manifest)?.contains("module polar"));
    let inward = plan.pinout().pins.into_iter().filter(|pin| match pin.direction {
        Direction::In => true,
        Direction::Out => false,
    });
    assert_eq!(inward.count(), 5);

    let netlist = cordic_hdl::netlist_of(plan)?;
    for Node { op, width, name: _, section } in netlist.nodes() {
        assert_eq!(operand_count(op), op.operands().len());
        assert!(*width > 0 && *section < netlist.sections().len());
    }
    for Update { value, next, enable: _, reset: _ } in netlist.registers() {
        assert_eq!(netlist.node(*value).width, netlist.node(*next).width);
    }
    let mut core = Simulator::new(&netlist);
    core.set("in_x", 30)?;
    core.set("in_y", 40)?;
    core.set("in_valid", 1)?;
    (0..plan.latency()).for_each(|_| core.tick());
    assert_eq!((core.get("out_valid")?, core.get("out_magnitude")?), (1, 50));
    Ok(())
}

#[test]
fn a_netlist_is_built_run_and_emitted() {
    let builder = Builder::new("counter", "clk");
    let count = builder.register("count", 4);
    let next = count.value() + builder.constant(4, 1_u8);
    let squares = (0..16_u8).map(|n| Bits::from(n * n)).collect();
    builder.output("square", count.reset(builder.input("rst", 1), 0_u8).load(next).lookup(8, squares, Storage::Logic));
    let netlist = builder.finish().unwrap();
    let mut counter = Interpreter::new(&netlist);
    (0..5).for_each(|_| counter.tick());
    assert_eq!(counter.peek(netlist.find("square").unwrap()), 25);
    assert!(cordic_hdl::verilog::emit(&netlist, "Squares.").contains("module counter"));

    let builder = Builder::new("open", "clk");
    builder.output("out", builder.wire("loose", 1));
    assert!(match builder.finish().unwrap_err() {
        NetlistError::Driver(_) => true,
        NetlistError::Width(_) | NetlistError::Loop(_) | NetlistError::Name(_) => false,
    });
}

#[test]
fn a_bench_drives_a_core() {
    let plan = Spec::new(Function::Sqrt).width(8).plan().unwrap();
    let netlist = cordic_hdl::netlist_of(&plan).unwrap();
    let setup = Setup {
        engine: Engine::Rust,
        verilog: "",
        gates: false,
        trace: None,
        stall: 0.2,
        resets: false,
        seed: 1,
        wide: false,
    };
    let mut results = vec![Vec::new(); 3];
    let run =
        Bench::<i64>::new(&plan, &netlist, setup).and_then(|mut bench| bench.push(&[vec![32; 200]], &mut results));
    match run {
        Ok(()) => assert_eq!(results[0][0], 64),
        Err(BenchError::Fault(fault)) => panic!("{fault}"),
        Err(BenchError::Tool(error)) => panic!("{error}"),
    }
    for engine in Engine::ALL {
        let name = match engine {
            Engine::Rust => "rust",
            Engine::Verilator => "verilator",
            Engine::Icarus => "icarus",
        };
        assert_eq!(name.parse::<Engine>().unwrap(), *engine);
    }
}

#[test]
fn waveforms_are_compared() {
    let trace = "$timescale 1 ns $end $var wire 4 ! n $end $enddefinitions $end #0 b0 ! #5 b11 ! #9";
    let [a, b] = ["a", "b"].map(|name| Waveform::from_reader(name, trace.as_bytes()).unwrap());
    let found = cordic_wave::compare(a, b, &cordic_wave::Options::default(), None).unwrap();
    assert!(found.equal());
    assert!(match found.basis {
        Basis::Time => true,
        Basis::Cycle | Basis::Word => false,
    });
}

/// The other enums that a program may match whole.
const _: fn(Offset, Method) = |offset, method| {
    let (Offset::Fixed(_) | Offset::Auto) = offset;
    let (Method::Rotation | Method::Vectoring | Method::Logarithm | Method::Exponential | Method::Averaging) = method;
};
