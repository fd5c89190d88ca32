//! `cordic list`.

use crate::core::parser;
use crate::table::table;
use crate::{Failure, Verdict};
use cordic_model::{Function, Plan, Port, Spec};
use rayon::prelude::*;

/// Lists the functions, with their ports and default formats
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  cordic list\n  cordic list rotate vector --width 24")]
pub(crate) struct Args {
    /// Only these
    #[arg(value_name = "FUNCTION", value_parser = parser::<Function>(), hide_possible_values = true)]
    functions: Vec<Function>,
    /// Shows the default formats for so many data bits, 4 to 64 [default: 16]
    #[arg(long, value_name = "N", value_parser = parser::<u32>(), allow_negative_numbers = true)]
    width: Option<u32>,
}

const KEY: &str = "\
s16f15 is signed, 16 bits, 15 of them fraction; u is unsigned. The ports are named in_x, out_x and so on.
Change the formats with --width, --phase-width, --format, --unity, --per-turn or --per-radian.";

pub(crate) fn run(args: Args) -> Result<Verdict, Failure> {
    let functions = if args.functions.is_empty() { Function::ALL } else { &args.functions };
    let plan = |&function: &Function| {
        let mut spec = Spec::new(function);
        spec.options.width = args.width.filter(|_| function != Function::Decimal);
        spec.plan()
    };
    let plans: Result<Vec<Plan>, _> = functions.par_iter().map(plan).collect();
    let rows: Vec<Vec<String>> = plans?.iter().flat_map(rows).collect();
    say!("{}\n{KEY}", table(&rows, |_| false))?;
    Ok(Verdict::Pass)
}

fn rows(plan: &Plan) -> [Vec<String>; 3] {
    let port = |port: &Port| format!("{} {port}", port.name);
    let flags = [(plan.invalid, "invalid"), (plan.saturated, "saturated")].into_iter().filter(|flag| flag.0);
    let inputs: Vec<String> = plan.inputs.iter().map(port).collect();
    let outputs: Vec<String> = plan.outputs.iter().map(port).chain(flags.map(|flag| flag.1.into())).collect();
    [
        vec![plan.function.to_string(), plan.function.summary().into()],
        vec![String::new(), format!("  in:  {}", inputs.join(", "))],
        vec![String::new(), format!("  out: {}", outputs.join(", "))],
    ]
}
