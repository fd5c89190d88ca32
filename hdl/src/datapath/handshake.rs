//! What passes between an interface and a datapath, and the handshake of a core that takes one input at a time.

use crate::netlist::{Builder, Signal};

/// What a datapath is given.
pub struct Intake<'b> {
    pub reset: Signal<'b>,
    /// While this is low, nothing but a reset acts.
    pub enable: Signal<'b>,
    /// Registers that are all equal to `enable`, to share its loads. There may be none.
    pub copies: Vec<Signal<'b>>,
    /// An input is offered.
    pub valid: Signal<'b>,
    /// A result that is offered will be taken.
    pub taken: Signal<'b>,
    pub operands: Vec<Signal<'b>>,
    /// Bits that ride beside the sample, and their names.
    pub tags: Vec<(&'static str, Signal<'b>)>,
}

impl<'b> Intake<'b> {
    /// For each cycle of a core whose stages move together, the copy of `advance` that its registers go by.
    pub fn spread(&self, advance: Signal<'b>, cycles: u32) -> Vec<Signal<'b>> {
        let copy = |cycle: usize| self.copies.get(cycle * self.copies.len() / cycles as usize).copied();
        (0..cycles as usize).map(|cycle| copy(cycle).unwrap_or(advance)).collect()
    }
}

/// What a datapath gives back.
pub struct Outlet<'b> {
    /// An input that is offered will be taken.
    pub ready: Signal<'b>,
    /// A result is offered.
    pub valid: Signal<'b>,
    /// The data, then the flags that the plan has.
    pub results: Vec<Signal<'b>>,
    pub tags: Vec<Signal<'b>>,
}

/// The state of a datapath that takes one input at a time.
pub struct Progress<'b> {
    pub busy: Signal<'b>,
    /// The results stand from the end of this cycle until the datapath is next ready.
    pub finishing: Signal<'b>,
    pub results: Vec<Signal<'b>>,
}

/// Builds a datapath from the conditions that its registers advance and that it starts, both of which imply the enable.
///
/// While the core waits for an input, its registers may load whatever is offered. That keeps `in_valid` off their enables.
pub fn one_at_a_time<'b>(
    b: &'b Builder,
    intake: &Intake<'b>,
    build: impl FnOnce(Signal<'b>, Signal<'b>) -> Progress<'b>,
) -> Outlet<'b> {
    const SECTION: &str = "Handshake: a result is held until it is taken, and the next input may go in at that edge.";
    b.section(SECTION);
    let (busy, done) = (b.wire("working", 1), b.register("done", 1).reset(intake.reset, 0u8).enable(intake.enable));
    let waiting = (done.value() & !intake.taken).hint("waiting");
    let ready = (!busy & !waiting).named("ready");
    let open = ready & intake.enable;
    // Only a result that waits to be taken holds them still.
    let advance =
        if waiting.constant().is_some() { intake.enable } else { (busy & intake.enable | open).named("advance") };
    let progress = build(advance, (open & intake.valid).named("start"));
    b.section(SECTION);
    b.drive(busy, progress.busy);
    let hold =
        |&(name, tag): &(&str, Signal<'b>)| b.register(&format!("held_{name}"), tag.width()).enable(open).load(tag);
    let tags = intake.tags.iter().map(hold).collect();
    Outlet { ready, valid: done.load(progress.finishing | waiting), results: progress.results, tags }
}
