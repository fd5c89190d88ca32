//! Judges a file or a trace of recorded inputs and results.

use super::pairing::{self, Pairing, Row, Rule};
use super::record::{FileNotes, Record};
use super::request::{Check, Gain};
use crate::Failure;
use crate::accuracy::contract::Contract;
use crate::accuracy::judge::{Case, Judge, Ruling};
use crate::accuracy::tally::Tally;
use crate::host::vectors;
use crate::units::counted;
use crate::values::{Column, Columns, Values};
use crate::vectors::{BLANK, PortId, Reader, Rows, UNKNOWN};
use cordic_model::Plan;
use cordic_testbenches::internal::foreign::{CONTROLS, Wiring, polarity};
use cordic_testbenches::sweep::Shard;
use std::path::Path;

/// The rows that a latency and a gain are found from.
const HEAD: usize = 1 << 14;

/// A file's rows, seen through its handshake.
struct Capture<'a> {
    reader: Box<dyn Reader + 'a>,
    columns: &'a Columns,
    results: usize,
    /// For each of the columns' outputs, its place among the file's expected results, and whether it acts when low.
    places: Vec<Option<(usize, bool)>>,
    rows: Rows,
    unknown_inputs: u64,
    has_judged: bool,
}

fn is_value(value: &i128) -> bool {
    ![BLANK, UNKNOWN].contains(value)
}

impl Capture<'_> {
    fn place(&self, control: &str) -> Option<(usize, bool)> {
        self.places[self.columns.outputs.iter().position(|column| column.name == control)?]
    }

    /// Whether a control acts in the last row. `None` if the file does not say.
    fn level(&self, control: &str) -> Option<bool> {
        let (at, is_inverted) = self.place(control)?;
        let value = self.rows.expected[at][0];
        (value != BLANK).then_some(value != UNKNOWN && (value == 1) != is_inverted)
    }

    fn has(&self, controls: [&str; 2]) -> bool {
        controls.iter().any(|control| self.place(control).is_some())
    }

    /// The next row in which the clock is enabled.
    fn next(&mut self) -> Result<Option<Row>, Failure> {
        loop {
            self.rows.clear();
            if !self.reader.read(&mut self.rows)? {
                return Ok(None);
            }
            let resets = self.level("rst") == Some(true) || self.level("rst_n") == Some(false);
            if self.level("ce") == Some(false) && !resets {
                continue;
            }
            let result = |at: usize| self.places[at].map_or(0, |(place, _)| self.rows.expected[place][0]);
            let flag = ["out_invalid", "out_saturated"].iter().any(|flag| self.level(flag) == Some(true));
            let (index, operands, results) =
                (self.rows.lines[0], self.rows.inputs.concat(), (0..self.results).map(result).collect());
            let case = Case { index, operands, results, flag, spare: Vec::new() };
            let [mut takes, gives] = [["in_valid", "in_ready"], ["out_valid", "out_ready"]]
                .map(|pair| pair.iter().all(|it| self.level(it) != Some(false)));
            if self.level("in_valid").is_none() && case.operands.iter().all(|&operand| operand == UNKNOWN) {
                (takes, self.unknown_inputs) = (false, self.unknown_inputs + 1);
            }
            if let Some(at) = case.operands.iter().position(|operand| !is_value(operand)).filter(|_| takes && !resets) {
                return Err(self.no_value(&self.columns.inputs[at], case.operands[at], index));
            }
            return Ok(Some(Row { case, takes, gives, stalls: self.level("out_ready") == Some(false), resets }));
        }
    }

    fn no_value(&self, column: &Column, value: i128, index: u64) -> Failure {
        let cause = format!("{} is {}", column.name, if value == BLANK { "missing" } else { "X, an unknown value" });
        let valid = if column.name.starts_with("in_") { "in_valid" } else { "out_valid" };
        let help = match self.place(valid) {
            Some(_) => {
                format!("{valid} is high there, so look in the design for a register with no reset, or an open port")
            }
            None => format!("remove the row, or say when it is valid, with --pin {valid}=NAME"),
        };
        Failure::new(cause, help).at(format_args!("{}, {}", self.reader.name(), self.reader.place(index)))
    }

    /// A case that can be judged. A result may be unknown where nothing is asked of it, and until a pipeline has filled.
    fn settled(&mut self, mut case: Case, judge: &Judge) -> Result<Option<Case>, Failure> {
        let Some(at) = case.results.iter().position(|result| !is_value(result)) else {
            self.has_judged = true;
            return Ok(Some(case));
        };
        let value = case.results[at];
        case.results.iter_mut().filter(|result| !is_value(result)).for_each(|result| *result = 0);
        match judge.judge(&case) {
            Ruling::Judged(_) if value == UNKNOWN && !self.has_judged && self.place("out_valid").is_none() => Ok(None),
            Ruling::Judged(_) => Err(self.no_value(&self.columns.outputs[at], value, case.index)),
            _ => Ok(Some(case)),
        }
    }

    fn wiring(&self, contract: &Contract) -> Wiring {
        let name = |is_input: bool, index: usize| {
            let column = &(if is_input { &self.columns.inputs } else { &self.columns.outputs })[index];
            let packed =
                contract.packed.iter().find(|own| [column.name.as_str(), column.bare_name()].contains(&own.as_str()));
            packed.cloned().or_else(|| self.reader.heading(PortId { is_input, index })).unwrap_or_default()
        };
        let flags = (self.results..self.results + 2).filter(|&at| self.places[at].is_some());
        Wiring {
            inputs: (0..self.columns.inputs.len()).map(|at| name(true, at)).collect(),
            outputs: (0..self.results).map(|at| self.places[at].map(|_| name(false, at))).collect(),
            flags: flags.map(|at| self.columns.outputs[at].name.clone()).collect(),
            ..Wiring::default()
        }
    }
}

fn open<'a>(
    check: &Check,
    path: &Path,
    contract: &Contract,
    columns: &'a Columns,
    results: usize,
) -> Result<Capture<'a>, Failure> {
    let (clocks, pins): (Vec<_>, Vec<_>) =
        check.pin.iter().partition(|(ours, _)| CONTROLS[0].0.contains(&ours.as_str()));
    let mut form = check.file.clone();
    form.column.extend(pins.iter().map(|(ours, theirs)| format!("{ours}={theirs}")));
    let mut wants = form.wants(columns)?;
    let mut inverted = Vec::new();
    for (port, name) in
        wants.renamed.iter_mut().filter(|(port, name)| !port.is_input && port.index >= results && polarity(name).1)
    {
        *name = polarity(name).0.into();
        inverted.push(port.index);
    }
    wants.keeps_unknown = true;
    let reader = match vectors::is_trace(path) {
        true => vectors::open_trace(path, wants, clocks.last().map(|pin| pin.1.as_str()), &contract.command(""))?,
        false if clocks.is_empty() => vectors::open(path, wants)?,
        false => {
            return Err(Failure::new("--pin clk is for a trace, and each row of a table is a cycle", "leave it out"));
        }
    };
    let expected = reader.expected();
    let place = |output: usize| Some((expected.iter().position(|&own| own == output)?, inverted.contains(&output)));
    let places: Vec<_> = (0..columns.outputs.len()).map(place).collect();
    if places[..results].iter().all(Option::is_none) {
        let names: Vec<&str> = columns.outputs[..results].iter().map(|output| output.name.as_str()).collect();
        let help = format!(
            "head a column {0}, or add --column {0}=NAME; for a ROM, add --packed {1}",
            names[0],
            names.join(",")
        );
        return Err(Failure::new(format!("{} has no results", reader.name()), help));
    }
    Ok(Capture { reader, columns, results, places, rows: Rows::default(), unknown_inputs: 0, has_judged: false })
}

pub(super) fn judge(
    check: &Check,
    path: &Path,
    mut contract: Contract,
    plan: &Plan,
    mut columns: Columns,
) -> Result<Record, Failure> {
    // The clock is no column, and the flags are among the outputs already.
    columns.outputs.extend(CONTROLS[1..CONTROLS.len() - 2].iter().map(|(names, _)| Column::control(names)));
    let mut capture = open(check, path, &contract, &columns, plan.outputs.len())?;
    let (wiring, is_rom) = (capture.wiring(&contract), capture.reader.is_rom());
    let mut judge = Judge::new(&contract, plan.clone(), wiring.outputs.iter().map(Option::is_some).collect())?;
    let head: Vec<Row> = std::iter::from_fn(|| capture.next().transpose()).take(HEAD).collect::<Result<_, _>>()?;
    let (has_handshake, is_known) =
        (capture.has(["in_valid", "in_ready"]) && capture.has(["out_valid"; 2]), |it: &Case| {
            it.results.iter().all(is_value)
        });
    let given = check.latency.or(is_rom.then_some(0)).map(|lag| Rule::Lag(lag.into()));
    let rule = given.unwrap_or_else(|| pairing::rule(&mut judge, &head, has_handshake, is_known));
    if let Some(Gain::Fit) = check.gain {
        judge.gain = judge.fitted(&Vec::from_iter(pairing::pairs(&head, rule).filter(is_known)))?;
        contract.gain = Some(judge.gain);
    }
    let (mut tally, mut pairing, has_more) = (Tally::default(), Pairing::new(rule), head.len() == HEAD);
    let mut head = head.into_iter();
    while let Some(row) =
        head.next().map_or_else(|| if has_more { capture.next() } else { Ok(None) }, |row| Ok(Some(row)))?
    {
        if let Some(case) = pairing.take(row).map(|case| capture.settled(case, &judge)).transpose()?.flatten() {
            tally.add(&judge, case);
        }
        if pairing.pending() > HEAD << 4 {
            let cause = format!("{} has {} inputs in a row with no result", capture.reader.name(), pairing.pending());
            return Err(Failure::new(cause, "check the pins of the handshake"));
        }
    }
    if capture.unknown_inputs > 0 {
        note!("note: {}: rows of X passed over: {}", capture.reader.name(), capture.unknown_inputs);
    }
    if tally.samples == 0 {
        let help =
            "check that the handshake is ever high and no reset is held, and any --latency; --pin done='!busy' inverts";
        return Err(Failure::new(format!("{} has no result that follows an input", capture.reader.name()), help));
    }
    let sentences = |counts: [usize; 2], [inputs, results]: [&str; 2]| -> Vec<String> {
        let both = [(counts[0], "input", inputs), (counts[1], "result", results)].into_iter();
        both.filter(|it| it.0 > 0 && has_handshake)
            .map(|(count, what, how)| format!("{} {how}", counted(count as u64, what)))
            .collect()
    };
    let in_flight = if pairing.lost() == 0 { pairing.pending() } else { 0 };
    let file = FileNotes {
        places: tally.worst.iter().map(|(_, case)| (case.index, capture.reader.place(case.index))).collect(),
        unpaired: sentences(
            [in_flight, pairing.orphans[0]],
            ["in flight when the file ends", "in flight when the file starts"],
        ),
        breaches: sentences([pairing.lost(), pairing.orphans[1]], ["with no result", "with no input"]),
        is_real: columns.values == Values::Real,
    };
    let (subject, latency) = (capture.reader.name().into(), pairing.latency);
    let is_whole = is_rom && latency == 0;
    Ok(Record {
        contract,
        subject,
        wiring,
        latency,
        full_rate: None,
        is_whole,
        sweep: None,
        shard: Shard::WHOLE,
        tally,
        file,
    })
}
