//! A design with three cores: two alike, and a third with their name and another width.

use cordic_model::{Arch, Function, Interface, Manifest, Spec};
use cordic_sim::Simulator;
use cordic_truth::mix;
use rust_hdl::prelude::*;

macro_rules! vector {
    ($name:ident, $width:literal) => {
        cordic_rust_hdl::block! {
            struct $name {
                clk: Signal<In, Clock>,
                rst: Signal<In, Bit>,
                in_valid: Signal<In, Bit>,
                in_ready: Signal<Out, Bit>,
                in_x: Signal<In, Signed<$width>>,
                in_y: Signal<In, Signed<$width>>,
                out_valid: Signal<Out, Bit>,
                out_ready: Signal<In, Bit>,
                out_magnitude: Signal<Out, Bits<$width>>,
                out_phase: Signal<Out, Signed<$width>>,
            }
        }
    };
}
vector!(Vector16, 16);
vector!(Vector8, 8);

fn core(spec: Spec) -> Manifest {
    Manifest::new(&spec, spec.plan().unwrap())
}

fn vector(width: u32) -> Spec {
    Spec::new(Function::Vector).width(width)
}

/// `first` takes x through a flip-flop of rust-hdl's, and `second` takes the inputs swapped.
#[derive(LogicBlock)]
struct Design {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub valid: Signal<In, Bit>,
    pub ready: Signal<In, Bit>,
    pub x: Signal<In, Signed<16>>,
    pub y: Signal<In, Signed<16>>,
    delay: DFF<Signed<16>>,
    first: Vector16,
    second: Vector16,
    third: Vector8,
}

impl Logic for Design {
    #[hdl_gen]
    fn update(&mut self) {
        self.delay.clock.next = self.clock.val();
        self.delay.d.next = self.x.val();

        self.first.clk.next = self.clock.val();
        self.first.rst.next = self.reset.val();
        self.first.in_valid.next = self.valid.val();
        self.first.out_ready.next = self.ready.val();
        self.first.in_x.next = self.delay.q.val();
        self.first.in_y.next = self.y.val();

        self.second.clk.next = self.clock.val();
        self.second.rst.next = self.reset.val();
        self.second.in_valid.next = self.valid.val();
        self.second.out_ready.next = self.ready.val();
        self.second.in_x.next = self.y.val();
        self.second.in_y.next = self.x.val();

        self.third.clk.next = self.clock.val();
        self.third.rst.next = self.reset.val();
        self.third.in_valid.next = self.valid.val();
        self.third.out_ready.next = self.ready.val();
        self.third.in_x.next = self.x.val().get_bits::<8>(8);
        self.third.in_y.next = self.y.val().get_bits::<8>(8);
    }
}

impl Design {
    fn new(wide: &Manifest) -> Design {
        let mut design = Design {
            clock: Signal::default(),
            reset: Signal::default(),
            valid: Signal::default(),
            ready: Signal::default(),
            x: Signal::default(),
            y: Signal::default(),
            delay: DFF::default(),
            first: Vector16::new(wide).unwrap(),
            second: Vector16::new(wide).unwrap(),
            third: Vector8::new(&core(vector(8))).unwrap(),
        };
        design.connect_all();
        design
    }

    fn offer(&mut self, x: i16, y: i16) {
        let word = |value: i16| signed_cast(bits::<16>((value as u16).into()));
        (self.x.next, self.y.next) = (word(x), word(y));
    }
}

fn outputs(block: &Vector16) -> [u128; 4] {
    let (magnitude, phase) = (block.out_magnitude.val(), block.out_phase.val().inner());
    [block.in_ready.val().into(), block.out_valid.val().into(), magnitude.to_u128(), phase.to_u128()]
}

/// The first cycle in which the design's cores differ from our simulator on `reference`.
fn first_difference(core: &Manifest, reference: &Manifest) -> Option<u64> {
    let mut design = Design::new(core);
    let simulator = Simulator::new(&cordic_hdl::netlist_of(reference.plan()).unwrap());
    let (mut ours, mut delayed) = ([simulator.clone(), simulator], 0);
    (0..600).find(|&cycle| {
        let noise = mix(1, cycle);
        let (x, y) = (noise as i16, (noise >> 16) as i16);
        let [reset, valid, ready] = [cycle % 250 == 0, noise >> 32 & 3 != 0, noise >> 34 & 3 != 0];
        design.offer(x, y);
        (design.clock.next.clk, design.reset.next, design.valid.next, design.ready.next) = (false, reset, valid, ready);
        assert!(simulate(&mut design, 20));
        let mut differs = false;
        for (ours, (block, x, y)) in ours.iter_mut().zip([(&design.first, delayed, y), (&design.second, y, x)]) {
            let inputs = [reset.into(), valid.into(), ready.into(), x, y];
            for (name, value) in ["rst", "in_valid", "out_ready", "in_x", "in_y"].into_iter().zip(inputs) {
                ours.set(name, value.into()).unwrap();
            }
            differs |= ["in_ready", "out_valid", "out_magnitude", "out_phase"].map(|name| ours.get(name).unwrap())
                != outputs(block);
            ours.tick();
        }
        (design.clock.next.clk, delayed) = (true, x);
        assert!(simulate(&mut design, 20));
        differs
    })
}

#[test]
fn two_instances_run_cycle_for_cycle_as_in_our_simulator() {
    let [pipelined, iterative] = [Arch::Pipelined, Arch::Iterative].map(|arch| core(vector(16).arch(arch)));
    assert_eq!(first_difference(&pipelined, &pipelined), None);
    assert_eq!(first_difference(&iterative, &iterative), None);
    assert!(first_difference(&pipelined, &iterative).is_some());
}

#[test]
fn the_most_negative_input_goes_through_rust_hdls_simulator() {
    let mut simulation = Simulation::new();
    simulation.add_clock(5, |design: &mut Box<Design>| design.clock.next = !design.clock.val());
    simulation.add_testbench(|mut sim: Sim<Design>| {
        let mut design = sim.init()?;
        design.offer(i16::MIN, i16::MIN);
        design.reset.next = true;
        wait_clock_cycles!(sim, clock, design, 2);
        (design.reset.next, design.valid.next, design.ready.next) = (false, true, true);
        design = sim.watch(|design| design.first.out_valid.val(), design)?;
        // The length is 46340.95, and the angle is −135°.
        let [.., magnitude, phase] = outputs(&design.first);
        sim_assert!(sim, matches!((magnitude, phase as i16), (46340 | 46341, -24576)), design);
        sim.done(design)
    });
    simulation.run(Box::new(Design::new(&core(vector(16)))), 10_000).unwrap();
}

#[test]
fn yosys_accepts_the_design_with_each_core_defined_once() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("top.v"), generate_verilog(&Design::new(&core(vector(16))))).unwrap();
    let script = "read_verilog top.v; hierarchy -check -top top; proc; check -assert; ls";
    let output = std::process::Command::new("yosys").args(["-p", script]).current_dir(&folder).output();
    let output = output.expect("yosys is missing; scripts/test installs it");
    let log = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success() && !log.contains("Warning"), "{log}");
    assert_eq!(log.lines().filter(|line| line.starts_with("  cordic_vector_")).count(), 2, "{log}");
}

#[test]
fn ports_that_do_not_match_are_refused_with_the_right_ones() {
    let refusal = |spec| Vector16::new(&core(spec)).err().unwrap().to_string();
    let narrow = refusal(vector(12));
    assert!(narrow.starts_with("in_x of cordic_vector is a Signal<In, Signed<12>>\n  help: "), "{narrow}");
    assert!(narrow.contains("\n    out_magnitude: Signal<Out, Bits<12>>,"), "{narrow}");
    assert!(refusal(vector(16).interface(Interface::Plain)).starts_with("cordic_vector has no port in_ready"));
    assert!(refusal(vector(16).user_width(3)).starts_with("the input in_user of cordic_vector is not declared"));
}

#[test]
fn an_axis_core_with_ports_past_64_bits_keeps_every_bit() {
    cordic_rust_hdl::block! {
        struct Wide {
            aclk: Signal<In, Clock>,
            aresetn: Signal<In, Bit>,
            s_axis_tvalid: Signal<In, Bit>,
            s_axis_tdata: Signal<In, Bits<120>>,
            s_axis_tlast: Signal<In, Bit>,
            m_axis_tvalid: Signal<Out, Bit>,
            m_axis_tready: Signal<In, Bit>,
            m_axis_tdata: Signal<Out, Bits<96>>,
        }
    }
    let mut wide = Wide::new(&core(Spec::new(Function::Rotate).width(40).interface(Interface::Axis))).unwrap();
    // A quarter turn takes (5, −2^39) to (2^39, 5).
    wide.s_axis_tdata.next = (5u128 | 1 << 79 | 1 << 118).to_bits();
    (wide.s_axis_tvalid.next, wide.m_axis_tready.next) = (true, true);
    for edge in 0..200 {
        (wide.aclk.next.clk, wide.aresetn.next) = (edge % 2 == 1, edge > 1);
        assert!(simulate(&mut wide, 10));
    }
    assert!(wide.m_axis_tvalid.val());
    assert_eq!(wide.m_axis_tdata.val().to_u128(), 1 << 39 | 5 << 48);
}
