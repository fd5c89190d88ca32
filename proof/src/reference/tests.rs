use super::Reference;
use super::ranges::{Fit, fits};
use crate::gates::{Dice, Graph, LANES, Lanes, Lit};
use cordic_model::internal::{Arithmetic, Datapath, PlanInternals, Step};
use cordic_model::{Arch, Float, Function, Model, Optimize, Plan, Spec, Target};

fn datapath(plan: &Plan) -> Datapath {
    let Arithmetic::Binary(schedule) = plan.arithmetic() else { unreachable!() };
    Datapath::clone(schedule)
}

fn inputs(graph: &mut Graph, plan: &Plan) -> Vec<Vec<Lit>> {
    plan.inputs.iter().map(|port| graph.variables(port.width)).collect()
}

fn plain_functions() -> impl Iterator<Item = Function> {
    Function::binary().filter(|function| !matches!(function, Function::Nco | Function::Mixer))
}

#[test]
fn the_gates_give_the_models_results() {
    let blocks = Spec::new(Function::Exp).target(Target::Xilinx).dsp(2).block_ram(1);
    let others = [
        blocks,
        Spec::new(Function::Divide).float(Float::Binary16),
        Spec::new(Function::Tanh).optimize(Optimize::Area),
    ];
    for spec in plain_functions().map(|function| Spec::new(function).width(11)).chain(others) {
        let (plan, mut graph, mut dice) = (spec.plan().unwrap(), Graph::default(), Dice(1));
        let inputs = inputs(&mut graph, &plan);
        let outputs = Reference::default().results(&mut graph, (&plan, &datapath(&plan)), &inputs, &[]);
        let (mut values, mut model) = (vec![Lanes::NONE; graph.size()], Model::new(&plan));
        for word in &inputs {
            word.iter().zip(dice.runs(word.len())).for_each(|(bit, lanes)| values[bit.node()] = lanes);
        }
        graph.simulate(0..graph.size(), &mut values);
        for lane in 0..LANES {
            let value = |bits: &[Lit]| {
                bits.iter().rev().fold(0, |all, &bit| all << 1 | i128::from(Lanes::of(bit, &values).get(lane)))
            };
            let operands = Vec::from_iter(plan.inputs.iter().zip(&inputs).map(|(port, bits)| port.wrap(value(bits))));
            let data = plan
                .outputs
                .iter()
                .zip(&outputs.data)
                .map(|(port, number)| port.wrap(value(&number.values(0, port.width))));
            let flags = [outputs.invalid, outputs.saturated].map(|flag| value(&[flag.value]) == 1);
            let right = model.run(&operands).unwrap();
            assert_eq!((data.collect(), flags), (right.values, [right.invalid, right.saturated]), "{}", spec.command());
        }
    }
}

/// For each word, whether any input makes it overflow.
fn overflows(plan: &Plan, datapath: &Datapath) -> Vec<bool> {
    let (mut graph, mut reference) = (Graph::default(), Reference::default());
    let inputs = inputs(&mut graph, plan);
    reference.results(&mut graph, (plan, datapath), &inputs, &[]);
    let (bits, mut values) = (inputs.concat(), vec![Lanes::NONE; graph.size()]);
    let mut seen = vec![false; datapath.words.len()];
    for block in 0..(1u64 << bits.len()).div_ceil(LANES as u64) {
        bits.iter().enumerate().for_each(|(place, bit)| values[bit.node()] = Lanes::counting(place, block));
        graph.simulate(0..graph.size(), &mut values);
        seen.iter_mut()
            .zip(&reference.words)
            .for_each(|(seen, word)| *seen |= Lanes::of(word.fits, &values) != Lanes::ALL);
    }
    seen
}

#[test]
fn no_word_that_is_shown_to_fit_overflows_even_if_a_sum_is_made_too_narrow() {
    let (mut shown, mut planted) = (0, 0);
    let functions =
        [Function::Rotate, Function::Vector, Function::Sincos, Function::Divide, Function::Exp, Function::Sqrt];
    for (function, arch) in
        functions.into_iter().flat_map(|function| [(function, Arch::Pipelined), (function, Arch::Iterative)])
    {
        let width = 12 / Spec::new(function).plan().unwrap().inputs.len() as u32;
        let plan = Spec::new(function).arch(arch).width(width).plan().unwrap();
        let sound = datapath(&plan);
        let read_whole =
            |id: usize| sound.words.iter().any(|word| matches!(word.step, Step::Table(index, _) if index == id));
        for id in (0..sound.words.len()).filter(|&id| matches!(sound.words[id].step, Step::Sum(_)) && !read_whole(id)) {
            let mut narrow = sound.clone();
            narrow.words[id].bits = (narrow.words[id].bits - 1).max(1);
            let (fits, overflows) = (fits(&narrow), overflows(&plan, &narrow));
            assert!(
                fits.iter().zip(&overflows).all(|(fit, overflows)| *fit == Fit::Claimed || !overflows),
                "{function} {id}"
            );
            shown += fits.iter().filter(|fit| **fit == Fit::Shown).count();
            planted += usize::from(overflows[id]);
        }
    }
    assert!(shown > 1000 && planted > 100, "{shown} {planted}");
}
