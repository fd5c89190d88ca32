//! The registers of a co-processor, whatever its bus.

use crate::datapath::handshake::Outlet;
use crate::datapath::step::Number;
use crate::netlist::{Builder, Register, Signal};
use cordic_model::internal::PlanInternals;
use cordic_model::{Plan, Register as Place, Target};

const SECTION: &str = "Registers. Writing the last input starts the core.";

/// A write that takes place at the coming edge if `now` is set.
pub struct Write<'b> {
    pub now: Signal<'b>,
    pub address: Address<'b>,
    pub data: Signal<'b>,
    pub strobes: Signal<'b>,
}

pub struct Registers<'b, 'p> {
    b: &'b Builder,
    plan: &'p Plan,
    reset: Signal<'b>,
    /// For each input, a register for each byte.
    bytes: Vec<Vec<Register<'b>>>,
    starting: Register<'b>,
    busy: Register<'b>,
    unread: Register<'b>,
    enabled: Register<'b>,
    /// The datapath takes an input, and it has the result of the last one.
    ready: Signal<'b>,
    finished: Signal<'b>,
    results: Vec<Signal<'b>>,
}

/// The number of the word that a read or a write is for.
#[derive(Clone, Copy)]
pub struct Address<'b> {
    word: Signal<'b>,
    /// What the names of its conditions start with.
    side: &'static str,
    /// On an ECP5, Yosys would decode it again for each bit that is read, in LUTs of seven inputs.
    cuts: bool,
}

impl<'b> Address<'b> {
    /// For each word of a register, its name and whether this is its address.
    fn words(self, place: &Place) -> impl Iterator<Item = (String, Signal<'b>)> {
        place.offsets().zip(["", "_high", "_top"]).map(move |(offset, part)| {
            let name = format!("{}{part}", place.name);
            let is_here = self.word.is(offset / 4).named(&format!("{}_is_{name}", self.side));
            let is_here = if self.cuts { is_here.cut() } else { is_here };
            (name, is_here.remark(&format!("at byte 0x{offset:02x}")))
        })
    }

    /// Whether it is in one of these registers, which are `what`.
    fn is_any(self, places: &[Place], what: &str) -> Signal<'b> {
        let words = places.iter().flat_map(|place| self.words(place));
        words
            .fold(self.word.builder().bit(false), |any, (_, is_here)| any | is_here)
            .named(&format!("{}_is_{what}", self.side))
    }
}

impl<'b, 'p> Registers<'b, 'p> {
    pub fn new(b: &'b Builder, plan: &'p Plan, reset: Signal<'b>) -> Self {
        b.section(SECTION);
        let register = |name: &str, width: u32| b.register(name, width).reset(reset, 0u8);
        let bytes = plan.inputs.iter().map(|port| {
            let byte = |low: u32| register(&format!("{}_byte{}", port.name, low / 8), (port.width - low).min(8));
            (0..port.width).step_by(8).map(byte).collect()
        });
        let (bytes, never) = (bytes.collect(), b.bit(false));
        let [starting, busy, unread, enabled] =
            ["starting", "computing", "unread", "irq_enabled"].map(|name| register(name, 1));
        Registers {
            b,
            plan,
            reset,
            bytes,
            starting,
            busy,
            unread,
            enabled,
            ready: never,
            finished: never,
            results: vec![],
        }
    }

    pub fn address(&self, side: &'static str, bytes: Signal<'b>) -> Address<'b> {
        let word = bytes.slice(2, bytes.width() - 2).named(&format!("{side}_word"));
        Address { word, side, cuts: self.plan.target == Target::Ecp5 }
    }

    pub fn inputs(&self) -> Vec<Signal<'b>> {
        let whole =
            |bytes: &Vec<Register<'b>>| bytes[1..].iter().fold(bytes[0].value(), |low, high| high.value().concat(low));
        self.bytes
            .iter()
            .zip(&self.plan.inputs)
            .map(|(bytes, port)| whole(bytes).named(&format!("{}_written", port.name)))
            .collect()
    }

    pub fn starting(&self) -> Signal<'b> {
        self.starting.value()
    }

    pub fn watch(&mut self, outlet: &Outlet<'b>) {
        self.b.section(SECTION);
        (self.ready, self.finished) = (outlet.ready, (outlet.valid & !self.starting()).named("has_result"));
        self.results = outlet.results.clone();
    }

    pub fn interrupt(&self) -> Signal<'b> {
        self.unread.value() & self.enabled.value()
    }

    /// Every write waits while the core works.
    pub fn write_waits(&self) -> Signal<'b> {
        self.busy.value()
    }

    /// So does a read of a result.
    pub fn read_waits(&self, address: Address<'b>) -> Signal<'b> {
        self.busy.value() & self.is_result(address)
    }

    fn is_result(&self, address: Address<'b>) -> Signal<'b> {
        address.is_any(&self.plan.data_registers()[1], "result")
    }

    /// The register at an offset, as a list.
    fn at(&self, offset: u32) -> Vec<Place> {
        self.plan.registers().into_iter().filter(|place| place.offset == offset).collect()
    }

    /// Makes the write, and gives the condition that its address takes none.
    pub fn write(&self, write: &Write<'b>) -> Signal<'b> {
        self.b.section(SECTION);
        let ([places, _], control) = (self.plan.data_registers(), self.at(Place::CONTROL));
        let mut last = self.b.bit(false);
        for (place, bytes) in places.iter().zip(&self.bytes) {
            for ((name, is_here), word) in write.address.words(place).zip(bytes.chunks(4)) {
                last = (write.now & is_here).named(&format!("writes_{name}"));
                for (byte, lane) in word.iter().zip(0..) {
                    byte.enable(last & write.strobes.bit(lane)).load(write.data.slice(8 * lane, byte.value().width()));
                }
            }
        }
        self.enabled
            .enable(write.now & write.address.is_any(&control, "control") & write.strobes.bit(0))
            .load(write.data.bit(0));
        self.starting.load(last | self.starting() & !self.ready);
        self.busy.load(last | self.busy.value() & !self.finished);
        !write.address.is_any(&[control, places].concat(), "allowed")
    }

    /// Reads at the coming edge if `now` is set. Gives the register that takes the word, and the condition that the
    /// address has none.
    pub fn read(&self, now: Signal<'b>, address: Address<'b>) -> (Signal<'b>, Signal<'b>) {
        let (b, plan, [inputs, outputs]) = (self.b, self.plan, self.plan.data_registers());
        b.section("Reading. With nothing started, results read as 0.");
        let mut flags = self.results[plan.outputs.len()..].iter();
        let [invalid, saturated] = [plan.invalid, plan.saturated]
            .map(|has| has.then(|| flags.next()).flatten().map_or(b.bit(false), |&flag| flag & self.finished));
        let status = saturated.concat(invalid).concat(self.unread.value()).concat(self.busy.value()).named("status");
        let mut words = vec![
            (address.is_any(&self.at(Place::STATUS), "status"), status.resize(32, false)),
            (address.is_any(&self.at(Place::CONTROL), "control"), self.enabled.value().resize(32, false)),
        ];
        let sides = [
            (inputs, &plan.inputs, self.inputs(), b.bit(true)),
            (outputs, &plan.outputs, self.results.clone(), self.finished),
        ];
        for (places, ports, values, shown) in sides {
            for ((place, port), bits) in places.iter().zip(ports).zip(values) {
                let word =
                    |((_, is_here), low)| (is_here & shown, Number { bits, signed: port.signed }.window(low, 32));
                words.extend(address.words(place).zip((0..).step_by(32)).map(word));
            }
        }
        let word = words.into_iter().fold(b.constant(32, 0u8), |all, (chosen, word)| all | word & chosen.repeat(32));
        let arrives = self.busy.value() & self.finished;
        self.unread.load(arrives | self.unread.value() & !(now & self.is_result(address)) & !self.starting());
        (
            b.register("read_data", 32).reset(self.reset, 0u8).enable(now).load(word),
            !address.is_any(&plan.registers(), "mapped"),
        )
    }

    /// For a bus with one access at a time, which is answered in the cycle after it is made. Gives the answer, the
    /// condition that it is an error, and the word that was read.
    pub fn serve(
        &self,
        asked: Signal<'b>,
        writes: Signal<'b>,
        [address, data, strobes]: [Signal<'b>; 3],
    ) -> [Signal<'b>; 3] {
        const ANSWER: &str = "An access takes place once the core allows it, and is answered in the next cycle.";
        self.b.section(ANSWER);
        let address = self.address("address", address);
        let [answering, failed] = ["answering", "failed"].map(|name| self.b.register(name, 1).reset(self.reset, 0u8));
        let now =
            (asked & !answering.value() & !writes.mux(self.write_waits(), self.read_waits(address))).named("accessing");
        let unwritable = self.write(&Write { now: (now & writes).named("writing"), address, data, strobes });
        let (word, unreadable) = self.read((now & !writes).named("reading"), address);
        self.b.section(ANSWER);
        [answering.load(now), failed.load(now & writes.mux(unwritable, unreadable)), word]
    }
}
