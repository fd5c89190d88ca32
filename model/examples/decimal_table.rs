//! Prints the table of operations in docs/decimal.md, from a sweep of the default decimal core's model.

use cordic_model::decimal::{Calculator, DEFAULT_DIGITS, Operation};
use cordic_truth::decimal::{Stimulus, judge};

const SAMPLES: u64 = 1_000_000;

#[derive(Clone, Default)]
struct Row {
    cycles: Vec<u32>,
    error: f64,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (calculator, stimulus) = (Calculator::new(DEFAULT_DIGITS)?, Stimulus::new(DEFAULT_DIGITS, 1));
    let mut rows = vec![Row::default(); Operation::ALL.len()];
    for index in 0..SAMPLES {
        let ports = stimulus.sample(index, |ports| calculator.run(&ports).map_or(0, |answer| answer.result)).ports;
        let answer = calculator.run(&ports)?;
        let judgement = judge(DEFAULT_DIGITS, 1.0, &ports, answer.result, answer.invalid, answer.saturated);
        judgement.breach.map_or(Ok(()), Err)?;
        if let (Some((operation, _)), Some(error)) = (Operation::from_port(ports[0]), judgement.errors[0]) {
            let row = &mut rows[operation as usize];
            row.cycles.push(answer.cycles);
            row.error = row.error.max(error.abs());
        }
    }
    println!("| Code | Operation | Median cycles | Most seen | Longest possible | Largest error |");
    println!("|--:|---|--:|--:|--:|--:|");
    for (&operation, Row { mut cycles, error }) in Operation::ALL.iter().zip(rows) {
        cycles.sort_unstable();
        let (median, most, longest) =
            (cycles[cycles.len() / 2], cycles[cycles.len() - 1], calculator.longest_for(operation));
        println!("| {} | `{operation}` | {median} | {most} | {longest} | {error:.6} |", operation as u8);
    }
    Ok(())
}
