//! Products, ROMs and RAMs: their values, and the blocks that Yosys makes of them.

use crate::designs::Dice;
use crate::verilog::run;
use cordic_hdl::internal::{Blocks, Rams, verilog_for};
use cordic_hdl::netlist::{Bits, Builder, Netlist, Storage};
use cordic_model::Target;
use cordic_sim::{Interpreter, Simulator};

#[test]
fn a_product_is_the_integers_product() {
    for (signed, width) in [[false, false], [false, true], [true, false], [true, true]].into_iter().zip([7, 9, 3, 12]) {
        let b = Builder::new("product", "clk");
        b.output("p", b.input("a", 3).times(b.input("b", 4), signed, width));
        let netlist = b.finish().unwrap();
        let [a, b, p] = ["a", "b", "p"].map(|name| netlist.find(name).unwrap());
        let (mut plain, mut fast) = (Interpreter::new(&netlist), Simulator::new(&netlist));
        let values = |bits: u32, signed: bool| (0..1i32 << bits).map(move |n| n - (i32::from(signed) << (bits - 1)));
        for (x, y) in values(3, signed[0]).flat_map(|x| values(4, signed[1]).map(move |y| (x, y))) {
            for (input, value) in [(a, x as u32), (b, y as u32)] {
                plain.poke(input, value);
                fast.poke(input, value);
            }
            let product = Bits::from((x * y).rem_euclid(1 << width) as u32);
            assert_eq!([plain.peek(p), fast.peek(p)], [product; 2], "{x} * {y}, {signed:?}");
        }
    }
}

fn ram(storage: Storage) -> Netlist {
    let b = Builder::new("top", "clk");
    let ram = b.ram("words", 6, 16, storage);
    ram.write(b.input("write", 1), b.input("to", 6), b.input("d", 16));
    b.output("q", b.register("q", 16).enable(b.input("read", 1)).load(ram.read(b.input("from", 6))));
    b.finish().unwrap()
}

#[test]
fn a_ram_reads_what_stood_before_the_edge() {
    let (mut core, mut dice, mut words) = (Simulator::new(&ram(Storage::Block)), Dice::new(1), [0; 64]);
    for _ in 0..1000 {
        let [write, to, from, d] = [2, 64, 64, 1 << 16].map(|limit| dice.below(limit));
        for (name, value) in [("write", write), ("to", to), ("from", from), ("d", d), ("read", 1)] {
            core.set(name, value.into()).unwrap();
        }
        core.tick();
        assert_eq!(core.get("q"), Ok(words[from as usize].into()));
        words[to as usize] = if write == 1 { d } else { words[to as usize] };
    }
}

/// A table of 256 entries, read into a register, times an input.
fn scaled_entry(storage: Storage) -> Netlist {
    let (b, mut dice) = (Builder::new("top", "clk"), Dice::new(1));
    let (at, enable, entries) = (b.input("at", 8), b.input("enable", 1), (0..256).map(|_| dice.word(8)).collect());
    let entry = if storage == Storage::Block { at.rom(8, entries) } else { at.lookup(8, entries, storage) };
    let entry = b.register("entry", 8).enable(enable).load(entry);
    b.output("q", b.register("q", 22).enable(enable).load(entry.times(b.input("by", 14), [false, true], 22)));
    b.finish().unwrap()
}

#[test]
fn each_target_finds_the_blocks_that_are_asked_for_and_no_others() {
    let flows = [
        (Target::Ice40, "synth_ice40 -dsp -run :map_ffram", "SB_MAC16", "SB_RAM40_4K"),
        (Target::Ecp5, "synth_ecp5 -run :map_ffram", "MULT18X18D", "DP16KD"),
        (Target::Xilinx, "synth_xilinx -run :map_ffram", "DSP48E1", "RAMB18E1"),
    ];
    for (target, synth, dsp, block) in flows {
        for (storage, rams) in [(Storage::Block, 1), (Storage::Logic, 0)] {
            for (netlist, dsps) in [(scaled_entry(storage), 1), (ram(storage), 0)] {
                let source = verilog_for(&netlist, target);
                let asserts = format!("select -assert-count {dsps} t:{dsp}; select -assert-count {rams} t:{block}");
                let script = format!("read_verilog top.v; {synth} -top top; {asserts}");
                run(&[("top.v".into(), source)], &[&["yosys", "-q", "-p", &script]]);
            }
        }
    }
}
