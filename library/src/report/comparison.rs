//! The page of `cordic compare --report`.

use super::chart::{ALARM, Canvas, Drawn, FIRST, GRID, INK, SECOND, Svg, font};
use super::page::Page;
use crate::Failure;
use crate::comparison::Account;
use cordic_wave::{Basis, Excerpt, Lane, Reading};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

const MOST_ROWS: usize = 1000;

/// The picture's measures, in pixels.
const WIDTH: i32 = 1100;
const NAMES: i32 = 190;
const AXIS: i32 = 34;
const TRACE: i32 = 20;
const GAP: i32 = 5;
/// The width of a letter of the monospaced font.
const LETTER: f64 = 7.3;

pub(crate) fn page(account: &Account) -> Result<String, Failure> {
    let (found, [a, b]) = (account.found, &account.files);
    let mut page = Page::new(format_args!("{a} against {b}"));
    page.verdict(found.equal(), account.verdict());
    for remark in account.remarks() {
        page.paragraph(remark);
    }
    match account.first_difference() {
        Some((headline, values)) => page.heading(headline.replacen('f', "F", 1)).table(&["file", "value"], values),
        None => page.heading("The end of what was compared"),
    };
    if let Some(excerpt) = found.excerpt.as_ref().filter(|excerpt| !excerpt.points.is_empty()) {
        let caption = format!(
            "A (blue) is {a} and B (brown) is {b}. A grey signal is the same in both. Red marks where they differ. \
             Words are hexadecimal, and each {} has one column, however long it lasts.",
            account.unit()
        );
        page.figure(&picture(excerpt, found.basis)?, caption);
    }
    if !found.differences.is_empty() {
        let (header, rows) = account.signals(MOST_ROWS);
        page.heading("Signals that differ").table(&header, rows);
        if let Some(rest) = account.rest(MOST_ROWS) {
            page.paragraph(rest);
        }
    }
    Ok(page.finish())
}

/// A lane takes two traces, unless both files have the same values.
fn traces(lane: &Lane) -> i32 {
    if lane.values[0] == lane.values[1] { 1 } else { 2 }
}

fn height(lane: &Lane) -> i32 {
    traces(lane) * (TRACE + GAP) + 2 * GAP
}

fn picture(excerpt: &Excerpt, basis: Basis) -> Result<Svg, Failure> {
    let bottom = AXIS + excerpt.lanes.iter().map(height).sum::<i32>();
    Svg::draw((WIDTH as u32, bottom as u32), |canvas| {
        let sheet = Sheet { canvas, columns: excerpt.points.len() };
        sheet.axis(excerpt, basis, bottom)?;
        let mut top = AXIS;
        for lane in &excerpt.lanes {
            sheet.lane(lane, top)?;
            top += height(lane);
        }
        Ok(())
    })
}

struct Sheet<'a, 'b> {
    canvas: &'a Canvas<'b>,
    columns: usize,
}

impl Sheet<'_, '_> {
    /// Where a column starts.
    fn x(&self, column: usize) -> i32 {
        NAMES + (WIDTH - NAMES - 2) * column as i32 / self.columns as i32
    }

    fn line(&self, points: impl Into<Vec<(i32, i32)>>, colour: RGBColor) -> Drawn {
        self.canvas.draw(&PathElement::new(points, colour))
    }

    /// Labels as many columns as there is room for, the first difference among them.
    fn axis(&self, excerpt: &Excerpt, basis: Basis, bottom: i32) -> Drawn {
        let times: Vec<String> = excerpt.points.iter().map(|point| point.times[0].to_string()).collect();
        let longest = times.iter().map(String::len).max().unwrap_or(0);
        let stride = (7 * longest + 8).div_ceil((self.x(1) - self.x(0)) as usize);
        let first = excerpt.lanes.iter().filter_map(|lane| lane.differs.iter().position(|&differs| differs)).min();
        for (column, (point, time)) in excerpt.points.iter().zip(&times).enumerate() {
            let labelled =
                column % stride == first.unwrap_or(0) % stride && column + stride <= self.columns.max(stride);
            let (x, is_first) = (self.x(column), first == Some(column));
            let top = if labelled || is_first { 2 } else { AXIS };
            self.line([(x, top), (x, bottom)], if is_first { ALARM } else { GRID })?;
            if labelled || is_first {
                let style = font(14).color(if is_first { &ALARM } else { &INK });
                self.canvas.draw_text(time, &style, (x + 3, 19))?;
                match basis {
                    Basis::Time => {}
                    Basis::Cycle => self.canvas.draw_text(&format!("cycle {}", point.index), &style, (x + 3, 4))?,
                    Basis::Word => self.canvas.draw_text(&format!("word {}", point.index), &style, (x + 3, 4))?,
                }
            }
        }
        Ok(())
    }

    fn lane(&self, lane: &Lane, top: i32) -> Drawn {
        self.line([(0, top), (WIDTH, top)], GRID)?;
        for column in (0..self.columns).filter(|&column| lane.differs[column]) {
            let corners = [(self.x(column), top), (self.x(column + 1), top + height(lane))];
            self.canvas.draw(&Rectangle::new(corners, ALARM.mix(0.14).filled()))?;
        }
        let colour = if lane.differs.contains(&true) { ALARM } else { INK };
        self.text(&lane.name, (0, NAMES - 22), top + height(lane) / 2, HPos::Left, colour)?;
        let top = top + GAP + GAP / 2;
        if traces(lane) == 1 {
            return self.trace(&lane.values[0], top, RGBColor(0x59, 0x63, 0x6e));
        }
        for (values, (label, colour, top)) in
            lane.values.iter().zip([("A", FIRST, top), ("B", SECOND, top + TRACE + GAP)])
        {
            self.text(label, (NAMES - 18, NAMES - 4), top + TRACE / 2, HPos::Center, colour)?;
            self.trace(values, top, colour)?;
        }
        Ok(())
    }

    fn trace(&self, values: &[Reading], top: i32, colour: RGBColor) -> Drawn {
        let (middle, bottom) = (top + TRACE / 2, top + TRACE);
        let mut column = 0;
        for run in values.chunk_by(|a, b| a == b) {
            let (left, right) = (self.x(column), self.x(column + run.len()));
            if let Some(high) = run[0].bit() {
                let (y, other) = if high { (top, bottom) } else { (bottom, top) };
                self.line([(left, if column == 0 { y } else { other }), (left, y), (right, y)], colour)?;
            } else {
                for y in [top, bottom] {
                    self.line([(left, middle), (left + 3, y), (right - 3, y), (right, middle)], colour)?;
                }
                self.text(&run[0].brief(), (left + 2, right - 2), middle, HPos::Center, colour)?;
            }
            column += run.len();
        }
        Ok(())
    }

    /// Text that is too long for its room loses its start: the end of a name or a number says more.
    fn text(&self, text: &str, (left, right): (i32, i32), y: i32, anchor: HPos, colour: RGBColor) -> Drawn {
        let (room, length) = ((f64::from(right - left) / LETTER).max(1.0) as usize, text.chars().count());
        let fitted: String = match length > room {
            true => std::iter::once('…').chain(text.chars().skip(length + 1 - room)).collect(),
            false => text.into(),
        };
        let x = if matches!(anchor, HPos::Left) { left } else { (left + right) / 2 };
        let style = ("monospace", 15).into_font().color(&colour).pos(Pos::new(anchor, VPos::Center));
        self.canvas.draw_text(&fitted, &style, (x, y))
    }
}
