//! The fast simulators against the plain one, on random netlists.

use crate::designs::{recipes, seeded, stimulus};
use cordic_hdl::netlist::{Bits, Builder, Id, Netlist};
use cordic_sim::{Interpreter, LANES, Lanes, Simulator, VectorLevel};
use proptest::prelude::*;

const CYCLES: usize = 9;

/// Lanes repeat this many stimuli. It is prime, so lanes that a wrong transposition would swap differ.
const STIMULI: usize = 11;

fn ports_and_registers(netlist: &Netlist) -> Vec<Id> {
    let registers = netlist.registers().iter().map(|update| update.value);
    netlist.outputs().iter().map(|&(_, id)| id).chain(registers).collect()
}

/// The plain interpreter's value of every node in every cycle.
fn expected(netlist: &Netlist, rows: &[Vec<Bits>]) -> Vec<Vec<Bits>> {
    let mut plain = Interpreter::new(netlist);
    let cycle = |row: &Vec<Bits>| {
        netlist.inputs().iter().zip(row).for_each(|(&id, &value)| plain.poke(id, value));
        let values = netlist.ids().map(|id| plain.peek(id)).collect();
        plain.tick();
        values
    };
    rows.iter().map(cycle).collect()
}

fn simulator_follows(netlist: &Netlist, reference: &Netlist, seed: u64) -> Result<(), TestCaseError> {
    let rows = stimulus(netlist, seed, 3 * CYCLES);
    let mut simulator = Simulator::new(netlist);
    for (cycle, (row, want)) in rows.iter().zip(expected(reference, &rows)).enumerate() {
        netlist.inputs().iter().zip(row).for_each(|(&id, &value)| simulator.poke(id, value));
        // Logic settles lazily, so some cycles read nothing, some the ports, and some everything.
        let read = [vec![], ports_and_registers(netlist), netlist.ids().collect()];
        for &id in &read[cycle / 2 % 3] {
            prop_assert_eq!(simulator.peek(id), want[id.index()], "cycle {}, {:?}", cycle, netlist.node(id));
        }
        simulator.tick();
    }
    Ok(())
}

fn lanes_follow(netlist: &Netlist, reference: &Netlist, seed: u64) -> Result<(), TestCaseError> {
    let stimuli: Vec<_> = (0..STIMULI).map(|at| stimulus(netlist, seed ^ at as u64, CYCLES)).collect();
    let wanted: Vec<_> = stimuli.iter().map(|rows| expected(reference, rows)).collect();
    let fresh = Lanes::new(netlist);
    for level in VectorLevel::available() {
        let (mut lanes, mut values) = (fresh.clone().with_level(level), vec![Bits::ZERO; LANES]);
        for cycle in 0..CYCLES {
            for (at, &id) in netlist.inputs().iter().enumerate() {
                lanes.set(id, &(0..LANES).map(|lane| stimuli[lane % STIMULI][cycle][at]).collect::<Vec<_>>());
            }
            for id in ports_and_registers(netlist).into_iter().filter(|_| cycle != 1) {
                lanes.get(id, &mut values);
                let wrong = (0..LANES).find(|lane| values[*lane] != wanted[lane % STIMULI][cycle][id.index()]);
                prop_assert_eq!(wrong, None, "{}, cycle {}, {:?}", level.name(), cycle, netlist.node(id));
            }
            lanes.tick();
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn the_simulator_follows_the_interpreter(recipe in recipes()) {
        let netlist = recipe.build("random");
        simulator_follows(&netlist, &netlist, recipe.seed)?;
    }

    #[test]
    fn every_vector_level_follows_the_interpreter(recipe in recipes()) {
        let netlist = recipe.build("random");
        lanes_follow(&netlist, &netlist, recipe.seed)?;
    }
}

#[test]
fn a_shift_that_loses_its_sign_is_caught() {
    let shifter = |signed| {
        let b = Builder::new("shifter", "clk");
        let register = b.register("r", 12).enable(b.input("enable", 1));
        b.output("o", register.load(b.input("a", 12).shift_right(b.input("by", 3), signed)));
        b.finish().unwrap()
    };
    for follows in [simulator_follows, lanes_follow] {
        assert!(follows(&shifter(true), &shifter(true), 1).is_ok());
        assert!(follows(&shifter(false), &shifter(true), 1).is_err());
    }
}

#[test]
fn a_design_of_more_than_65536_narrow_words_runs() {
    let b = Builder::new("long", "clk");
    let (enable, step) = (b.input("enable", 1), b.input("step", 8));
    let sum = (0..70_000).fold(step, |sum, at| if at % 2 == 0 { sum + step } else { sum ^ step });
    b.output("o", b.register("r", 8).enable(enable).load(sum));
    let netlist = b.finish().unwrap();
    simulator_follows(&netlist, &netlist, 1).unwrap();
}
