//! Draws with `plotters` into SVG text, in the colours that all pictures share.

use crate::Failure;
use plotters::coord::Shift;
use plotters::prelude::*;

/// Text and axes.
pub(crate) const INK: RGBColor = RGBColor(0x1f, 0x23, 0x28);
/// Grid lines.
pub(crate) const GRID: RGBColor = RGBColor(0xe3, 0xe6, 0xea);
/// The first series.
pub(crate) const FIRST: RGBColor = RGBColor(0x09, 0x69, 0xda);
/// The second series.
pub(crate) const SECOND: RGBColor = RGBColor(0x9a, 0x67, 0x00);
/// Bounds and failures.
pub(crate) const ALARM: RGBColor = RGBColor(0xcf, 0x22, 0x2e);

/// What a picture is drawn on.
pub(crate) type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;

/// What drawing gives.
pub(crate) type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

/// A whole `<svg>` element, fit for a file or a page. `plotters` has escaped the text in it.
pub(crate) struct Svg(String);

impl Svg {
    /// Draws on a white canvas of this width and height in pixels.
    pub(crate) fn draw(size: (u32, u32), draw: impl FnOnce(&Canvas) -> Drawn) -> Result<Svg, Failure> {
        let mut text = String::new();
        {
            let canvas = SVGBackend::with_string(&mut text, size).into_drawing_area();
            canvas.fill(&WHITE)?;
            draw(&canvas)?;
            canvas.present()?;
        }
        Ok(Svg(text))
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }
}

/// The font of labels, at a size in pixels.
pub(crate) fn font(size: u32) -> TextStyle<'static> {
    ("sans-serif", size).into_font().color(&INK)
}
