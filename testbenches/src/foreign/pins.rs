//! Which bits of someone's module stand for each of our ports.

use super::finder::{Bits, Finder, name_of};
use super::hookup::{CONTROLS, Hookup, Wanted};
use super::outline::{Form, Joint, Outline, Terminal};
use crate::outside::Error;
use cordic_model::{Direction, Port};

/// Inputs of our own cores that carry nothing to judge.
const IDLE: [&str; 3] = ["in_user", "s_axis_tuser", "s_axis_tlast"];

/// The most outputs that are watched though they are not pinned.
const SPARE: usize = 16;

pub(super) struct Pins {
    pub clocks: Vec<Bits>,
    pub resets: Vec<Bits>,
    pub in_valid: Option<Bits>,
    pub in_ready: Option<Bits>,
    pub out_valid: Option<Bits>,
    pub out_ready: Option<Bits>,
    /// While one of these is raised, the results are excused.
    pub flags: Vec<Bits>,
    pub inputs: Vec<Bits>,
    /// `None` for a result that the module does not give.
    pub outputs: Vec<Option<Bits>>,
    pub ties: Vec<(Bits, i128)>,
    /// The outputs that no pin takes whole, in which a diagnosis may look.
    pub spare: Vec<Bits>,
}

/// Gives each unconstrained array the width and the point of the port that it is pinned to.
pub(super) fn constrain(outline: &mut Outline, hookup: &Hookup, wanted: &Wanted) {
    let widest = wanted.data().map(|(_, port, _)| port.width).max().unwrap_or(1);
    for terminal in outline.ports.iter_mut().filter(|terminal| terminal.width == 0) {
        let pinned =
            |name: &str| hookup.pins.iter().rfind(|pin| pin.0 == name).map_or(name.to_string(), |pin| pin.1.clone());
        let claim = |(name, port, _): (String, &Port, _)| {
            let theirs = pinned(&name);
            let (theirs, range) = theirs.split_once('[').unwrap_or((&theirs, ""));
            let high = range.split([':', ']']).next().and_then(|high| high.parse::<u16>().ok());
            let width = high.map_or(port.width, |high| u32::from(high) + 1);
            theirs.eq_ignore_ascii_case(&terminal.name).then(|| (width, i64::from(port.unity.ilog2())))
        };
        let (width, fraction) = wanted.data().filter_map(claim).max().unwrap_or((widest, 0));
        (terminal.width, terminal.fraction) = (width, terminal.fraction.map(|_| fraction));
    }
}

impl Pins {
    pub fn new(outline: &Outline, hookup: &Hookup, wanted: &Wanted) -> Result<Pins, Error> {
        let finder = Finder::new(outline, hookup);
        finder.refuse_strangers(wanted)?;
        let controls = CONTROLS.into_iter().map(|control| finder.control(control)).collect::<Result<Vec<_>, _>>()?;
        let [clocks, high, low, enables, in_valid, in_ready, out_valid, out_ready, invalid, saturated] = &controls[..]
        else {
            unreachable!("there are ten controls")
        };
        if let Some(&clock) = clocks.iter().find(|bits| bits.is_inverted || outline.ports[bits.port].width > 1) {
            let cause = format!("the clock {} is inverted, or part of a wider port", name_of(outline, clock));
            return Err(Error::new(cause, "put the module in one with a plain clock"));
        }
        let mut ties: Vec<(Bits, i128)> = enables.iter().map(|&bits| (bits, (!bits.is_inverted).into())).collect();
        ties.extend(IDLE.iter().filter_map(|name| Some((finder.whole(name)?.1, 0))));
        for (name, level) in &hookup.ties {
            ties.push(finder.tie(name, level)?);
        }
        let (inputs, outputs) =
            (finder.data(wanted.inputs, Direction::In)?, finder.data(wanted.outputs, Direction::Out)?);
        let data = [&inputs[..], &outputs].concat();
        let used: Vec<Bits> = controls
            .concat()
            .into_iter()
            .chain(data.iter().flatten().copied())
            .chain(ties.iter().map(|tie| tie.0))
            .collect();
        finder.refuse_gaps(wanted, &data, &controls, &used)?;
        let is_spare = |(own, bits): &&(Terminal, Bits)| {
            let is_used = used.iter().any(|it| Bits { is_inverted: false, ..*it } == *bits);
            own.direction == Direction::Out && own.form == Form::Bits && own.width < 128 && !is_used
        };
        Ok(Pins {
            clocks: clocks.clone(),
            resets: high
                .iter()
                .copied()
                .chain(low.iter().map(|&bits| Bits { is_inverted: !bits.is_inverted, ..bits }))
                .collect(),
            in_valid: in_valid.last().copied(),
            in_ready: in_ready.last().copied(),
            out_valid: out_valid.last().copied(),
            out_ready: out_ready.last().copied(),
            flags: [&invalid[..], saturated].concat(),
            inputs: inputs.into_iter().flatten().collect(),
            outputs,
            ties,
            spare: finder.named.iter().filter(is_spare).map(|it| it.1).take(SPARE).collect(),
        })
    }

    /// What the wrapper must do with each terminal.
    pub fn joints(&self, outline: &Outline) -> Vec<Joint> {
        let single = [self.in_valid, self.in_ready, self.out_valid, self.out_ready]
            .into_iter()
            .chain(self.outputs.clone())
            .flatten();
        let lists = [&self.resets, &self.flags, &self.inputs, &self.spare].into_iter().flatten().copied();
        let used: Vec<usize> =
            single.chain(lists).chain(self.ties.iter().map(|tie| tie.0)).map(|bits| bits.port).collect();
        let joint = |at: usize| match used.contains(&at) {
            _ if self.clocks.iter().any(|bits| bits.port == at) => Joint::Clock,
            true => Joint::Port,
            false => Joint::Open,
        };
        (0..outline.ports.len()).map(joint).collect()
    }
}
