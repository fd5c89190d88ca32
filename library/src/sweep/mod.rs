//! A sweep's result in words and pictures.

mod cases;
mod proof;
pub(crate) mod report;
pub(crate) mod summary;
mod verdict;

pub(crate) use cases::mismatch_lines;
pub(crate) use proof::unproved;
pub(crate) use verdict::hardware;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mangle::{mangled, seeded};
    use cordic_model::{Function, Spec};
    use cordic_testbenches::Runner;
    use cordic_testbenches::internal::{Conclusion, Evidence, Proof, RecordInternals, Refutation};
    use cordic_testbenches::sweep::{Record, Settings, Shard, Subject, merge};
    use proptest::proptest;

    #[test]
    fn a_mangled_result_is_refused_or_shown_and_never_panics() {
        let mut plan = Spec::new(Function::Nco).width(4).accumulator_width(5).plan().unwrap();
        plan.bounds[0] = 0.1;
        let subject = Subject { plan: &plan, netlist: &cordic_hdl::netlist_of(&plan).unwrap(), verilog: "" };
        let mut record = Record::new(&subject, "nco", Settings { pictures: true, ..Settings::random(9) }, Shard::WHOLE);
        subject.advance(&mut record, 1, &mut |_| std::ops::ControlFlow::Continue(())).unwrap();
        let text = serde_json::to_string(&record).unwrap();
        assert_eq!(Record::from_json(&text).unwrap(), record);
        let (inputs, outputs, results) = (plan.inputs.clone(), plan.outputs.clone(), vec![1, 2, 0, 0]);
        let (words, hardware, model) = (vec![vec![3], vec![0]], results.clone(), results);
        let refutation = Refutation { inputs, outputs, words, hardware, model, fault: None, needs: None };
        let evidence = Evidence { file: "c.v".into(), sha256: "0".into(), tools: vec![], simulator: Runner::ghdl() };
        record.set_proof(Some(Proof::new(Conclusion::Refuted(refutation), evidence)));
        let refuted = serde_json::to_string(&record).unwrap();
        assert_eq!(Record::from_json(&refuted).unwrap(), record);
        proptest!(seeded(2000), |(bytes in mangled(&[&text, &refuted]))| {
            let read = Record::from_json(&String::from_utf8_lossy(&bytes));
            if let Ok(record) = read.and_then(|record| merge(vec![(String::new(), record)])) {
                assert!(report::page(&record, None).unwrap().contains(&verdict::verdict(&record)[..4]));
                assert!(summary::text(&record, None).ends_with(&verdict::verdict(&record)));
            }
        });
    }
}
