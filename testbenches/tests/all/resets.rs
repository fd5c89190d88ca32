//! A core in reset, and a core that is never reset.

use cordic_hdl::netlist::{Bits, Netlist};
use cordic_hdl::netlist_of;
use cordic_model::{Arch, Field, Function, Interface, Model, Plan, Spec};
use cordic_ports::internal::fixed_point_functions;
use cordic_sim::Simulator;

/// Every function in each architecture and behind each interface.
fn plans() -> Vec<Plan> {
    let binary = fixed_point_functions().flat_map(|function| Arch::ALL.iter().map(move |&arch| (function, arch)));
    let specs = binary.map(|(function, arch)| Spec::new(function).width(8).arch(arch));
    let behind_each = |spec: Spec| {
        let plan = spec.plan().unwrap();
        [Interface::Plain, Interface::Stream, Interface::Axis].map(|interface| {
            let mut plan = plan.clone();
            plan.interface = interface;
            plan
        })
    };
    specs.chain([Spec::new(Function::Decimal).digits(6)]).flat_map(behind_each).collect()
}

/// The first result of a core whose registers start at 0 and whose reset is tied off, if it is offered `inputs` at once.
fn first_result(plan: &Plan, netlist: &Netlist, inputs: &[i128]) -> Vec<i128> {
    let (pinout, mut core) = (plan.pinout(), Simulator::new(netlist));
    core.set(pinout.reset, (!pinout.reset_level).into()).unwrap();
    pinout.output.ready.into_iter().for_each(|ready| core.set(ready, 1).unwrap());
    for (field, &value) in pinout.input.data.iter().zip(inputs) {
        let pin = core.find(&field.pin).unwrap();
        let others = core.peek(pin);
        core.poke(pin, others | Bits::from(value as u128) << field.offset);
    }
    core.set(pinout.input.valid, 1).unwrap();
    assert!(pinout.input.ready.is_none_or(|ready| core.get(ready) == Ok(1)), "{} is not ready", plan.name);
    for _ in 0..plan.latency() {
        if core.get(pinout.output.valid) == Ok(0) {
            core.tick();
            core.set(pinout.input.valid, 0).unwrap();
        }
    }
    assert_eq!(core.get(pinout.output.valid), Ok(1));
    let read = |(field, port): (&Field, &cordic_model::Port)| {
        let bits = (core.get(&field.pin).unwrap() >> field.offset) << (128 - field.width);
        if port.signed { bits as i128 >> (128 - field.width) } else { (bits >> (128 - field.width)) as i128 }
    };
    pinout.output.data.iter().zip(&plan.outputs).map(read).collect()
}

#[test]
fn with_reset_tied_off_the_first_result_is_right() {
    for plan in plans() {
        let inputs = match plan.function {
            Function::Decimal => vec![2, 0x314159, 0x271828],
            _ => plan.inputs.iter().zip([37, 21, 11, 5]).map(|(port, value)| value % (1 << port.width)).collect(),
        };
        let netlist = netlist_of(&plan).unwrap();
        let core = format!("{} {} {}", plan.function, plan.arch, plan.interface);
        assert_eq!(first_result(&plan, &netlist, &inputs), Model::new(&plan).run(&inputs).unwrap().values, "{core}");
        let state =
            netlist.registers().iter().filter(|update| netlist.node(update.value).name.as_deref() != Some("resetting"));
        assert!(state.filter_map(|update| update.reset).all(|(_, value)| value == 0), "{core}");
    }
}

#[test]
fn an_axis_core_takes_and_offers_nothing_from_the_first_edge_in_reset() {
    for plan in plans().into_iter().filter(|plan| plan.interface == Interface::Axis) {
        let mut core = Simulator::new(&netlist_of(&plan).unwrap());
        let handshake = |core: &mut Simulator| ["s_axis_tready", "m_axis_tvalid"].map(|pin| core.get(pin).unwrap());
        core.set("aresetn", 1).unwrap();
        core.set("s_axis_tvalid", 1).unwrap();
        (0..=plan.latency()).for_each(|_| core.tick());
        assert_eq!(core.get("m_axis_tvalid"), Ok(1));

        core.set("aresetn", 0).unwrap();
        for taken in [0, 1, 1] {
            core.set("m_axis_tready", taken).unwrap();
            core.tick();
            assert_eq!(handshake(&mut core), [0, 0], "{} {}", plan.function, plan.arch);
        }
        // The word on offer at the edge that ends the reset is not taken, so it has no result.
        core.set("aresetn", 1).unwrap();
        assert_eq!(handshake(&mut core), [0, 0]);
        core.tick();
        core.set("s_axis_tvalid", 0).unwrap();
        for _ in 0..=plan.latency() {
            assert_eq!(handshake(&mut core), [1, 0], "{} {}", plan.function, plan.arch);
            core.tick();
        }
    }
}
