//! The page of a check: each output's error, drawn over the inputs.

use super::findings::Findings;
use crate::Failure;
use crate::accuracy::shape::{direction, length};
use crate::report::chart::{ALARM, FIRST, GRID, Svg, font};
use crate::report::page::Page;
use plotters::prelude::*;

/// The most points in a picture, beside the worst.
const POINTS: usize = 3000;

pub(super) fn page(findings: &Findings) -> Result<String, Failure> {
    let (plan, tally) = (&findings.judge.plan, &findings.record.tally);
    let mut page = Page::new(format!("{} against the true {}", findings.record.subject, plan.function));
    page.verdict(findings.passed(), findings.verdict())
        .table(&["", ""], findings.lines().into_iter().map(<[String; 2]>::from));
    let cases = tally.cases().take(POINTS).chain(tally.worst.iter().map(|(_, case)| case));
    let shown: Vec<_> = cases.filter_map(|case| Some((case, findings.judge.judge(case).judged()?))).collect();
    let input = format!("in_{}", plan.inputs[0].name);
    type Axis<'a> = (&'a str, &'a dyn Fn(&[i128]) -> Option<f64>);
    let axes: [Axis; 3] = [
        ("angle of the input, degrees", &|operands| Some(360.0 * direction(plan, operands)?)),
        ("length of the input", &|operands| length(plan, operands)),
        (&input, &|operands| direction(plan, operands).is_none().then_some(operands[0] as f64)),
    ];
    for (at, name, _) in findings.outputs() {
        for (label, place) in axes {
            let points: Vec<(f64, f64)> =
                shown.iter().filter_map(|(case, judged)| place(&case.operands).zip(judged.errors[at])).collect();
            if !points.is_empty() {
                page.figure(
                    &scatter(&points, [label, findings.unit()], findings.judge.limit)?,
                    format!("The error of {name}. Red is at or past the limit."),
                );
            }
        }
    }
    page.heading("Our core with the same formats").code(findings.ours());
    if let Some(rows) = findings.synthesis.as_ref().map(|synthesis| synthesis.rows()) {
        page.table(&Vec::from_iter(rows[0].iter().map(String::as_str)), rows[1..].to_vec());
    }
    Ok(page.finish())
}

fn scatter(points: &[(f64, f64)], [label, unit]: [&str; 2], limit: f64) -> Result<Svg, Failure> {
    let (least, most) =
        points.iter().fold((f64::MAX, f64::MIN), |(least, most), point| (least.min(point.0), most.max(point.0)));
    let (margin, reach) = (
        1.0 + least.abs().max(most.abs()) / 100.0,
        1.1 * points.iter().fold(0.5, |reach, point| point.1.abs().max(reach)),
    );
    Svg::draw((900, 320), |canvas| {
        let mut chart = ChartBuilder::on(canvas);
        let mut chart = chart
            .margin(16)
            .x_label_area_size(44)
            .y_label_area_size(72)
            .build_cartesian_2d(least - margin..most + margin, -reach..reach)?;
        chart
            .configure_mesh()
            .bold_line_style(GRID)
            .max_light_lines(0)
            .label_style(font(13))
            .x_desc(label)
            .y_desc(format!("error, {unit}"))
            .draw()?;
        chart.draw_series(points.iter().map(|&point| {
            Circle::new(point, 2, if point.1.abs() < limit { FIRST } else { ALARM }.mix(0.5).filled())
        }))?;
        Ok(())
    })
}
