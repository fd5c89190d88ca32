//! A sweep's result as one page: the verdict, the errors in pictures, and the worst cases.

use super::cases::{command, findings, integer, named, replay, unit};
use super::summary;
use super::verdict::verdict;
use crate::Failure;
use crate::report::chart::{ALARM, Canvas, Drawn, FIRST, GRID, INK, Svg, font};
use crate::report::page::Page;
use crate::units::grouped;
use cordic_model::Port;
use cordic_testbenches::internal::RecordInternals;
use cordic_testbenches::sweep::{Axis, Description, Picture, Record, Spectrum};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use std::ops::Range;

type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>;
type Error = DrawingAreaErrorKind<std::io::Error>;

/// The shades between no error and the bound.
const SHADES: u8 = 24;

pub(crate) fn page(whole: &Record, stage: Option<&str>) -> Result<String, Failure> {
    let record = whole.shown();
    let core = &record.core;
    let mut page = Page::new(summary::title(record));
    page.verdict(whole.passed(), verdict(whole)).code(command(record));
    page.table(&[], summary::facts(whole).into_iter().map(|(label, text)| [label.into(), text]));
    page.table(&summary::PORT_HEADER, summary::ports(record));
    for finding in findings(whole, stage, usize::MAX) {
        page.heading(finding.title).table(&[], finding.lines.into_iter().map(|(label, text)| [label.into(), text]));
    }
    if let Some(spectrum) = &record.spectrum {
        let (samples, step) = (grouped(spectrum.samples), spectrum.step);
        let caption =
            format!("cos + i·sin over all {samples} samples of the period at step {step:#x}, with no window.");
        page.heading(format!("Spectrum: SFDR {:.1} dB at step {step:#x}", spectrum.sfdr));
        page.figure(&Svg::draw((1080, 360), |canvas| lines(canvas, spectrum))?, caption);
    }
    for ((port, &bound), errors) in core.outputs.iter().zip(&core.bounds).zip(&record.tally.outputs) {
        page.heading(format!("Errors of out_{}", port.name));
        if let Some(picture) = &errors.picture {
            let pictures = Svg::draw((1080, 400), |canvas| {
                let (left, right) = canvas.split_horizontally(540);
                histogram(&left, core, picture, bound)?;
                match Picture::axes(&core.operands)[..] {
                    [across, up] => map(&right, core, [across, up], picture, bound),
                    ref axes => profile(&right, core, axes[0], picture, bound),
                }
            })?;
            let caption = format!(
                "Left, the histogram of errors against the {}. Right, a map of the largest error over the inputs; it is \
                 blank where no sample fell to which the bound applies.",
                summary::bound_name(record)
            );
            page.figure(&pictures, caption);
        }
        let rows = errors.worst.iter().map(|case| {
            let input = named(core, &core.operands, &case.operands);
            [input, integer(core, port, case.result), format!("{:+.4}", case.error), case.sample.to_string()]
        });
        page.table(&["worst cases", "result", &format!("error in {}", unit(core)), "sample"], rows);
        errors.worst.iter().take(1).for_each(|case| _ = page.code(replay(record, &case.operands)));
    }
    if !record.sweep.pictures {
        page.paragraph("There are no pictures, because the shards ran without --report.");
    }
    Ok(page.finish())
}

/// Empty axes with their names.
fn axes<'a, 'b>(canvas: &'a Canvas<'b>, x: (&str, Range<f64>), y: (&str, Range<f64>)) -> Result<Chart<'a, 'b>, Error> {
    let label = |value: &f64| match value.abs() {
        1e7.. => format!("{value:.1e}"),
        _ => format!("{}", (value * 1e4).round() / 1e4 + 0.0),
    };
    let mut chart =
        ChartBuilder::on(canvas).margin(16).x_label_area_size(44).y_label_area_size(72).build_cartesian_2d(x.1, y.1)?;
    (chart.configure_mesh().x_desc(x.0).y_desc(y.0).x_labels(8).y_labels(8))
        .x_label_formatter(&label)
        .y_label_formatter(&label)
        .label_style(font(14))
        .axis_desc_style(font(15))
        .axis_style(INK)
        .bold_line_style(GRID)
        .max_light_lines(0)
        .draw()?;
    Ok(chart)
}

/// A red line, with a label that hangs from its second end.
fn limit(chart: &mut Chart, ends: [(f64, f64); 2], label: String, offset: (i32, i32)) -> Drawn {
    chart.draw_series(LineSeries::new(ends, ALARM.stroke_width(2)))?;
    chart.plotting_area().draw(&(EmptyElement::at(ends[1]) + Text::new(label, offset, font(14).color(&ALARM))))
}

fn histogram(canvas: &Canvas, core: &Description, picture: &Picture, bound: f64) -> Drawn {
    let (reach, total) = (Picture::reach(bound), picture.histogram.iter().map(|&count| count as f64).sum::<f64>());
    let share = |count: u64| 100.0 * count as f64 / total.max(1.0);
    let top = picture.histogram.iter().map(|&count| share(count)).fold(1.0, f64::max) * 1.1;
    let mut chart = axes(canvas, (&format!("error in {}", unit(core)), -reach..reach), ("% of samples", 0.0..top))?;
    let edge = |bin: usize| reach * (2.0 * bin as f64 / Picture::BINS as f64 - 1.0);
    chart.draw_series(picture.histogram.iter().enumerate().filter(|(_, count)| **count > 0).map(|(bin, &count)| {
        let colour = if edge(bin) > bound || edge(bin + 1) < -bound { ALARM } else { FIRST };
        // A bin with a single sample must still show.
        Rectangle::new([(edge(bin), 0.0), (edge(bin + 1), share(count).max(top / 150.0))], colour.filled())
    }))?;
    limit(&mut chart, [(-bound, 0.0), (-bound, top)], String::new(), (0, 0))?;
    limit(&mut chart, [(bound, 0.0), (bound, top)], format!("bound {}", summary::lsb(bound)), (-90, 0))
}

/// The error that a cell's level stands for.
fn error(level: u16, bound: f64) -> Option<f64> {
    Some(f64::from(level.checked_sub(1)?) / 1000.0 * Picture::reach(bound))
}

/// Where the `cell`th of `cells` equal parts of a port begins.
fn edge(port: &Port, cell: usize, cells: usize) -> f64 {
    port.min() as f64 + f64::from(port.width).exp2() * cell as f64 / cells as f64
}

fn span(port: &Port) -> (&str, Range<f64>) {
    (&port.name, edge(port, 0, 1)..edge(port, 1, 1))
}

/// The largest error along one operand.
fn profile(canvas: &Canvas, core: &Description, axis: Axis, picture: &Picture, bound: f64) -> Drawn {
    let (port, reach, cells) = (&core.operands[axis.operand], Picture::reach(bound), picture.map.len());
    let mut chart = axes(canvas, span(port), (&format!("largest error in {}", unit(core)), 0.0..reach))?;
    chart.draw_series(picture.map.iter().enumerate().filter_map(|(cell, &level)| {
        let top = error(level, bound)?.clamp(reach / 150.0, reach);
        let colour = if is_over(top, bound) { ALARM } else { FIRST };
        Some(Rectangle::new([(edge(port, cell, cells), 0.0), (edge(port, cell + 1, cells), top)], colour.filled()))
    }))?;
    let ends = [(edge(port, 0, 1), bound), (edge(port, 1, 1), bound)];
    limit(&mut chart, ends, format!("bound {}", summary::lsb(bound)), (-90, -18))
}

/// Whether an error is over the bound by more than the map's rounding.
fn is_over(error: f64, bound: f64) -> bool {
    error > bound + Picture::reach(bound) / 1000.0
}

/// From pale yellow at 0 to dark blue at the bound, and red beyond.
fn shade(error: f64, bound: f64) -> RGBColor {
    const STOPS: [[f64; 3]; 4] = [[255., 250., 205.], [150., 215., 185.], [35., 140., 190.], [10., 25., 85.]];
    let place =
        ((error / bound).min(1.0) * f64::from(SHADES)).floor().min(f64::from(SHADES - 1)) / f64::from(SHADES) * 3.0;
    let (from, to) = (STOPS[place as usize], STOPS[place as usize + 1]);
    let [r, g, b] = std::array::from_fn(|i| (from[i] + (to[i] - from[i]) * place.fract()) as u8);
    if is_over(error, bound) { ALARM } else { RGBColor(r, g, b) }
}

/// The largest error over two operands.
fn map(canvas: &Canvas, core: &Description, sides: [Axis; 2], picture: &Picture, bound: f64) -> Drawn {
    let [(x, columns), (y, rows)] = sides.map(|axis| (&core.operands[axis.operand], 1usize << axis.bits));
    let (plot, key) = canvas.split_horizontally(430);
    axes(&plot, span(x), span(y))?.draw_series(picture.map.iter().enumerate().filter_map(|(cell, &level)| {
        let corner = |next: usize| (edge(x, cell % columns + next, columns), edge(y, cell / columns + next, rows));
        Some(Rectangle::new([corner(0), corner(1)], shade(error(level, bound)?, bound).filled()))
    }))?;
    let height = |step: u8| 340 - 300 * i32::from(step) / i32::from(SHADES);
    for step in 0..SHADES {
        let colour = shade(bound * (f64::from(step) + 0.5) / f64::from(SHADES), bound);
        key.draw(&Rectangle::new([(4, height(step + 1)), (22, height(step))], colour.filled()))?;
    }
    let labels = [(0, "0".into()), (SHADES / 2, format!("{:.2}", bound / 2.0)), (SHADES, "bound".into())];
    labels.into_iter().try_for_each(|(step, text)| key.draw(&Text::new(text, (28, height(step) - 6), font(14))))?;
    key.draw(&Text::new(unit(core), (2, 16), font(14)))
}

fn lines(canvas: &Canvas, spectrum: &Spectrum) -> Drawn {
    let floor = -(spectrum.sfdr.clamp(0.0, 300.0) + 40.0);
    let mut chart =
        axes(canvas, ("frequency, in cycles per sample", -0.5..0.5), ("dB against the carrier", floor..10.0))?;
    let edge = |band: usize| band as f64 / spectrum.levels.len() as f64 - 0.5;
    let bar = |(band, level): (usize, &f64)| {
        Rectangle::new([(edge(band), floor), (edge(band + 1), level.clamp(floor, 10.0))], FIRST.filled())
    };
    chart.draw_series(spectrum.levels.iter().enumerate().map(bar))?;
    let spur = (-spectrum.sfdr).clamp(floor, 10.0);
    limit(&mut chart, [(0.5, spur), (-0.5, spur)], format!("largest spur {:.1} dB", -spectrum.sfdr), (8, -18))
}
