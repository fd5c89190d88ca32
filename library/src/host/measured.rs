//! A design's area and clock rate, from Yosys and nextpnr.

use crate::Failure;
use crate::events::doing;
use cordic_model::Target;
use cordic_testbenches::outside::{Area, Design, Timing};

/// How often a design is placed and routed, unless the user says.
pub(super) const SEEDS: u32 = 3;

pub(super) fn area(design: &Design, name: &str, target: Target) -> Result<Area, Failure> {
    doing("synthesizing");
    note!("synthesizing {name}");
    Ok(design.area(target)?)
}

/// `None` for a family that nextpnr does not place.
pub(super) fn timing(design: &Design, name: &str, area: &Area, seeds: u32) -> Result<Option<Timing>, Failure> {
    if area.available_cells.is_none() {
        return Ok(None);
    }
    doing("placing and routing");
    note!("placing and routing {} cells", area.cells);
    area.require_fit(name)?;
    Ok(design.timing(area.target, seeds.max(1))?)
}
