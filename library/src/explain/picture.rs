//! Draws the vector closing in on its target.

use super::binary::Working;
use crate::Failure;
use crate::report::chart::{ALARM, Canvas, Drawn, FIRST, GRID, INK, SECOND, Svg, font};
use cordic_model::Row;
use plotters::prelude::*;

/// The side of each panel, in pixels.
const SIDE: u32 = 480;

/// Two panels: the vector in the plane, and how far x, y and z still have to go.
pub(super) fn draw(working: &Working) -> Result<Svg, Failure> {
    let is_iteration = |row: &Row| row.shift.is_some();
    // The steps round the iterations scale and mirror the vector, which would hide its path.
    let first = working.rows.iter().position(is_iteration).map_or(0, |first| first.saturating_sub(1));
    let end = working.rows.iter().rposition(is_iteration).map_or(working.rows.len(), |last| last + 1);
    let rows = &working.rows[first..end];
    Svg::draw((2 * SIDE, SIDE + 40), |canvas| {
        let (left, right) = canvas.titled(&working.title, font(18))?.split_horizontally(SIDE);
        plane(&left, working, rows)?;
        distances(&right, working, rows)
    })
}

fn plane(canvas: &Canvas, working: &Working, rows: &[Row]) -> Drawn {
    let points: Vec<(f64, f64)> = rows.iter().map(|row| (row.x.unwrap_or(0.0), row.y.unwrap_or(0.0))).collect();
    let span = |part: fn(&(f64, f64)) -> f64| {
        points.iter().map(part).fold((0.0, 0.0), |(low, high): (f64, f64), value| (low.min(value), high.max(value)))
    };
    let spans = [span(|point| point.0), span(|point| point.1)];
    // The same scale on both axes keeps angles true.
    let longest = spans.iter().map(|(low, high)| high - low).fold(0.0, f64::max);
    let half = if longest.is_normal() { 0.56 * longest } else { 1.0 };
    let [across, up] = spans.map(|(low, high)| (low + high) / 2.0 - half..(low + high) / 2.0 + half);
    let mut chart = ChartBuilder::on(canvas)
        .margin(14)
        .x_label_area_size(64)
        .y_label_area_size(64)
        .build_cartesian_2d(across, up)?;
    let mut mesh = chart.configure_mesh();
    mesh.x_labels(6)
        .y_labels(6)
        .x_label_formatter(&short)
        .y_label_formatter(&short)
        .max_light_lines(0)
        .bold_line_style(GRID);
    mesh.label_style(font(12)).x_desc(working.axes[0].label("x")).y_desc(working.axes[1].label("y")).draw()?;
    chart.draw_series(points.iter().map(|&point| PathElement::new([(0.0, 0.0), point], FIRST.mix(0.3))))?;
    chart.draw_series(LineSeries::new(points.iter().copied(), FIRST.stroke_width(2)))?;
    chart.draw_series(points.iter().map(|&point| Circle::new(point, 3, FIRST.filled())))?;
    chart.draw_series(points.last().map(|&point| PathElement::new([(0.0, 0.0), point], ALARM.stroke_width(2))))?;
    let apart = |a: (f64, f64), b: (f64, f64)| (a.0 - b.0).hypot(a.1 - b.1) > half / 16.0;
    let clear =
        points.iter().enumerate().filter(|&(step, &point)| points[..step].iter().all(|&earlier| apart(earlier, point)));
    chart.draw_series(
        clear.map(|(step, &point)| EmptyElement::at(point) + Text::new(step.to_string(), (6, -14), font(13))),
    )?;
    Ok(())
}

/// Each iteration about halves the distance to the last value, which a scale of bits shows as a slope.
fn distances(canvas: &Canvas, working: &Working, rows: &[Row]) -> Drawn {
    let lines: [Vec<(f64, f64)>; 3] = std::array::from_fn(|axis| {
        let value = |row: &Row| [row.x, row.y, row.z][axis];
        let bits = |row| Some(((value(row)? - value(rows.last()?)?).abs() / working.axes[axis].lsb).log2());
        rows.iter()
            .enumerate()
            .filter_map(|(step, row)| Some((step as f64, bits(row).filter(|bits| bits.is_finite())?)))
            .collect()
    });
    let (low, high) =
        lines.iter().flatten().fold((0.0, 1.0), |(low, high): (f64, f64), point| (low.min(point.1), high.max(point.1)));
    let mut builder = ChartBuilder::on(canvas);
    let mut chart = builder
        .margin(14)
        .x_label_area_size(64)
        .y_label_area_size(50)
        .build_cartesian_2d(0.0..(rows.len().max(2) - 1) as f64, low - 1.0..high + 1.0)?;
    let mut mesh = chart.configure_mesh();
    mesh.x_label_formatter(&short)
        .y_label_formatter(&short)
        .max_light_lines(0)
        .bold_line_style(GRID)
        .label_style(font(12));
    mesh.x_desc("step").y_desc("distance from the last step's value, in bits above 1 LSB").draw()?;
    for ((name, colour), line) in
        [("x", FIRST), ("y", SECOND), ("z", ALARM)].into_iter().zip(lines).filter(|(_, line)| !line.is_empty())
    {
        let key = move |(x, y)| PathElement::new([(x, y), (x + 16, y)], colour.stroke_width(2));
        chart
            .draw_series(LineSeries::new(line, colour.filled().stroke_width(2)).point_size(2))?
            .label(name)
            .legend(key);
    }
    let mut legend = chart.configure_series_labels();
    legend
        .position(SeriesLabelPosition::UpperRight)
        .label_font(font(13))
        .background_style(WHITE)
        .border_style(INK.mix(0.3))
        .draw()
}

/// A tick's label, without the noise of its last bits.
fn short(value: &f64) -> String {
    let rounded = *value as f32 + 0.0;
    if rounded == 0.0 || (1e-4..1e7).contains(&rounded.abs()) { rounded.to_string() } else { format!("{rounded:e}") }
}
