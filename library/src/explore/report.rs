//! The page of an exploration: area against delay, and the table.

use super::choice::Choice;
use super::exploration::Exploration;
use super::labels::place;
use crate::Failure;
use crate::report::chart::{FIRST, GRID, INK, SECOND, Svg, font};
use crate::report::page::Page;
use plotters::prelude::*;

const CANVAS: (i32, i32) = (900, 520);
/// A label that is further from its point, in pixels, has a line to it.
const BESIDE: i32 = 10;

impl Exploration {
    /// A page that draws area against delay.
    pub fn page(&self) -> Result<String, Failure> {
        let timed = self.choices.iter().all(|choice| choice.mhz.is_some() || choice.beaten);
        let delay = |choice: &Choice| {
            if timed { Some(f64::from(choice.latency) * 1e3 / choice.mhz?) } else { Some(choice.latency.into()) }
        };
        let located = |(number, choice)| Some((number, choice, (delay(choice)?, f64::from(choice.cells?.max(1)))));
        let points: Vec<(usize, &Choice, (f64, f64))> = (1..).zip(&self.choices).filter_map(located).collect();
        let range = |part: fn(&(f64, f64)) -> f64| {
            let values = || points.iter().map(|point| part(&point.2));
            (values().reduce(f64::min).unwrap_or(1.0) / 1.4..values().fold(1.0, f64::max) * 1.4).log_scale()
        };
        let picture = Svg::draw((CANVAS.0 as u32, CANVAS.1 as u32), |canvas| {
            let mut chart = ChartBuilder::on(canvas);
            let mut chart = chart
                .margin(16)
                .x_label_area_size(48)
                .y_label_area_size(64)
                .build_cartesian_2d(range(|at| at.0), range(|at| at.1))?;
            let whole = |value: &f64| format!("{value:.0}");
            let mut mesh = chart.configure_mesh();
            mesh.bold_line_style(GRID)
                .light_line_style(GRID.mix(0.4))
                .x_label_formatter(&whole)
                .y_label_formatter(&whole)
                .label_style(font(13));
            mesh.x_desc(if timed { "from input to result, ns" } else { "latency, cycles" })
                .y_desc(self.header()[0])
                .draw()?;
            chart.draw_series(points.iter().map(|&(_, choice, at)| {
                let colour = if choice.dsps + choice.block_rams > 0 { SECOND } else { FIRST };
                let style = if choice.beaten { INK.mix(0.25).filled() } else { colour.filled() };
                Circle::new(at, 5, style)
            }))?;
            let pixels: Vec<_> =
                points.iter().map(|(number, _, at)| (chart.backend_coord(at), number.to_string().len())).collect();
            for (((number, ..), &(point, digits)), corner) in points.iter().zip(&pixels).zip(place(&pixels, CANVAS)) {
                let edge =
                    (point.0.clamp(corner.0, corner.0 + 8 * digits as i32), point.1.clamp(corner.1, corner.1 + 13));
                if (edge.0 - point.0).abs() + (edge.1 - point.1).abs() > BESIDE {
                    canvas.draw(&PathElement::new([point, edge], INK.mix(0.3)))?;
                }
                canvas.draw(&Text::new(number.to_string(), (corner.0 + 1, corner.1 + 1), font(13)))?;
            }
            Ok(())
        })?;
        let rows = (1..)
            .zip(&self.choices)
            .map(|(number, choice): (usize, _)| [number.to_string()].into_iter().chain(self.row(choice)));
        let mut page = Page::new(format!("Ways to build {}", self.core));
        page.paragraph(self.title())
            .figure(
                &picture,
                "Lower and further left is better. Blue is logic alone, brown uses blocks, and grey is beaten.",
            )
            .table(&[&["#"], &self.header()[..]].concat(), rows);
        Ok(page.finish())
    }
}
