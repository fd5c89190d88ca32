//! What each architecture charges for arithmetic.

use crate::Arch;
use crate::bounds::Prices;

pub(crate) fn prices(arch: Arch) -> Prices {
    let pipelined = arch == Arch::Pipelined;
    Prices { free_shifts: pipelined, reused_adders: !pipelined }
}
