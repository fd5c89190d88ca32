//! The model in lanes against the scalar model, on programs that no planner would write.

use super::{Arithmetic, Batch};
use crate::datapath::{Datapath, Int, Note, Sign, Step, Sum, Word};
use crate::schedule::Schedule;
use crate::{Function, Model, Plan, Port, Spec, Unit};
use cordic_ports::internal::row;
use cordic_truth::mix;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Enough samples to fill a row and start another.
const COUNT: usize = 512 + 30;

/// A word's kind of step, size and sign, and the numbers that choose its operands and shifts.
type Draw = (u8, u32, bool, [usize; 3], i32, u32, i128);

fn made(bits: u32, signed: bool, step: Step) -> Word {
    Word { name: "w".into(), bits, signed, note: 0, lsb: None, step }
}

fn word(words: &[Word], most: u32, (kind, bits, signed, picks, shift, lift, value): Draw) -> Word {
    let [a, b, _] = picks.map(|pick| words.len() - 1 - pick % words.len());
    let narrow = |bits| {
        let found: Vec<_> = (0..words.len()).filter(|&id| words[id].bits == bits && !words[id].signed).collect();
        found[picks[2] % found.len()]
    };
    let (bit, digit, shift) = (narrow(1), narrow(2), shift % (most as i32 + 4));
    let (bits, signed) = match kind {
        0..=2 => (1 + u32::from(kind == 0 && signed), false),
        _ => (1 + bits % (most - u32::from(!signed)), signed),
    };
    let port = port((bits, signed));
    let constant = |salt: i128| Int::from(port.wrap(value.wrapping_mul(salt)));
    let sum = |sign| Step::Sum(Sum { base: a, lift: lift.saturating_sub(100), term: b, shift, sign });
    let step = match kind {
        0 | 3 => Step::Shift(a, -shift),
        1 => Step::IsZero(a),
        2 => Step::Within(a, shift.unsigned_abs()),
        4 | 5 => Step::Constant(constant(1)),
        6 if lift % 3 == 0 => Step::Product(a, b),
        6 => Step::Join(a, b),
        7 => Step::Select(bit, a, b),
        8 if lift % 2 == 0 => Step::Multiple(a, digit, shift.max(0).unsigned_abs()),
        8 => Step::Flip(a, bit),
        9 if lift % 3 == 0 => Step::Table(bit, [1, 3].map(constant).into()),
        9 if lift % 3 == 1 => Step::Rom(digit, [1, 3, 5, 7].map(constant).into()),
        9 => Step::Table(digit, [1, 3, 5, 7].map(constant).into()),
        10 => sum(Sign::Plus),
        11 => sum(Sign::Minus),
        12 => sum(Sign::PlusDigit(digit)),
        13 => sum(Sign::MinusDigit(digit)),
        14 | 15 => sum(Sign::PlusIf(bit)),
        _ => sum(Sign::MinusIf(bit)),
    };
    made(bits, signed, step)
}

/// Adds a run of words that the lanes do in one op, or that just misses being such a run.
fn add_run(words: &mut Vec<Word>, most: u32, draw @ (kind, _, signed, picks, shift, lift, value): Draw) {
    let [a, b, _] = picks.map(|pick| words.len() - 1 - pick % words.len());
    let (size, miss) = (shift.unsigned_abs() % most, u32::from(lift % 4 == 0));
    let mut last = word(words, most, ((10 + lift % 8) as u8, draw.1, signed, picks, shift % 6, 0, value));
    let mut add = |word: Word| {
        words.push(word);
        (words.len() - 1, words[a].clone())
    };
    let within = |id, size| made(1, false, Step::Within(id, size));
    let (first, source) = add(within(a, size));
    match kind % 6 {
        4 => {
            let bits = (source.bits - 1 + miss).max(2);
            let (sign, _) = add(made(1, false, Step::Shift(a, 1 - source.bits as i32)));
            let (term, _) =
                add(made(bits, true, Step::Constant(Int::from(port((bits, true)).wrap(value) >> (lift % 3)))));
            last = made(bits, true, Step::Sum(Sum { base: a, lift: 0, term, shift: 0, sign: Sign::PlusIf(sign) }));
        }
        5 => {
            let (bits, grown) = (size.min(most - 3) + 1, size.min(most - 3) + 2 + miss);
            let mut pair = [a, b].map(|of| add(made(bits, true, Step::Shift(of, 0))).0);
            for (step, shift) in (shift.rem_euclid(2)..5).enumerate() {
                let (when, _) = add(made(1, false, Step::Shift(b, -(step as i32))));
                let other = if lift % 5 == 0 { Sign::PlusIf(when) } else { Sign::MinusIf(when) };
                let half = |base, term, sign| made(grown, true, Step::Sum(Sum { base, lift: 0, term, shift, sign }));
                pair = [half(pair[0], pair[1], Sign::PlusIf(when)), half(pair[1], pair[0], other)].map(|it| add(it).0);
            }
            last = made(most, true, Step::Shift(pair[0], 0));
        }
        0 => {
            let (count, mut index) = (2 + lift % 4, first);
            for bit in 1..count {
                let (low, _) = add(made(1, false, Step::Shift(b, 1 - bit as i32)));
                index = add(made(bit + 1, false, Step::Join(index, low))).0;
            }
            (last.bits, last.signed) = if shift % 3 == 0 { (1, false) } else { (last.bits, last.signed) };
            let port = port((last.bits, last.signed));
            let entry = |at| Int::from(port.wrap(value.wrapping_mul(mix(0, at).into()) >> 20));
            last.step = Step::Table(index, (0..1 << count).map(entry).collect());
        }
        1 => {
            let (second, _) = add(within(b, size + miss));
            let (index, _) = add(made(2, false, Step::Join(first, second)));
            last = made(1, false, Step::Table(index, [0, 0, i32::from(lift % 5 == 0), 1].map(Int::from).into()));
        }
        choice => {
            let dropped = size % source.bits;
            let kept = (source.bits - dropped - miss).max(1);
            let (cut, _) = add(made(kept, source.signed, Step::Shift(a, -(dropped as i32))));
            match &mut last.step {
                Step::Sum(sum) if choice == 2 => sum.term = cut,
                step => *step = Step::Select(first, cut, b),
            }
        }
    }
    words.push(last);
}

fn port((width, signed): (u32, bool)) -> Port {
    Port::new("p", signed, width, 1, Unit::One)
}

/// Words of up to `most` bits. Every third is an output, so that most count and some are dead.
fn plan(mut plan: Plan, most: u32, draws: Vec<Draw>) -> Plan {
    plan.inputs = [(1, false), (2, false), (most, true), (most - 1, false)].map(port).into();
    let input = |(index, port): (usize, &Port)| made(port.width, port.signed, Step::Input(index));
    let mut words: Vec<Word> = plan.inputs.iter().enumerate().map(input).collect();
    for draw in draws {
        if draw.0 < 18 { words.push(word(&words, most, draw)) } else { add_run(&mut words, most, draw) }
    }
    let outputs: Vec<_> = (0..words.len()).rev().step_by(3).collect();
    plan.outputs = outputs.iter().map(|&id| port((words[id].bits, words[id].signed))).collect();
    let notes = vec![Note { text: String::new(), shift: None, turn: None }];
    let (cycle, datapath) =
        (vec![0; words.len()], Datapath { words, outputs, invalid: None, saturated: Some(0), notes });
    plan.arithmetic = Arithmetic::Binary(Schedule { datapath, cycle, cycles: 1, frugal: false });
    plan
}

#[test]
fn lanes_of_every_width_give_what_the_scalar_model_gives() {
    let any_core = Spec::new(Function::Rotate).width(4).plan().unwrap();
    let draw = (0..30u8, any::<u32>(), any::<bool>(), any::<[usize; 3]>(), -20..140, 0..140u32, any::<i128>());
    let sizes = prop::sample::select(&[12u32, 32, 64, 100][..]);
    let config = ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() };
    proptest!(config, |(most in sizes, draws in prop::collection::vec(draw, 1..60), seed: u64)| {
        let plan = plan(any_core.clone(), most, draws);
        let value = |port: &Port, place: u64| {
            let bits = i128::from(mix(seed, place)) << 64 | i128::from(mix(!seed, place));
            port.wrap([bits, bits >> 120, port.min(), port.max(), bits][(bits >> 32) as usize % 5])
        };
        let column = |(port, index): (&Port, u64)| (0..COUNT as u64).map(|sample| value(port, 4 * sample + index)).collect();
        let (operands, mut results): (Vec<Vec<i128>>, _) = (plan.inputs.iter().zip(0..).map(column).collect(), vec![]);
        Batch::new(&plan).run(&operands, &mut results).unwrap();
        let mut model = Model::new(&plan);
        for sample in (0..COUNT).step_by(5) {
            let outcome = model.run(&row(&operands, sample)).unwrap();
            prop_assert_eq!(row(&results, sample), [outcome.values, vec![0, outcome.saturated.into()]].concat());
        }
    });
}
