//! One instance of a netlist as runs of like operations on machine words.
//!
//! Operations are sorted by their depth and then by kind. The stages of a pipeline lie side by side, so a cycle is a
//! few tight loops with no dispatch inside them.

use cordic_hdl::netlist::{Bits, Form, Id, Netlist, Op, ones};
use std::collections::BTreeMap;
use std::ops::{BitAnd, BitOr, BitXor, Shl, Shr};

/// An unsigned integer at least as wide as every node.
pub(crate) trait Word:
    Copy
    + Ord
    + From<bool>
    + Into<Bits>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    const BITS: u32;
    fn cut(bits: Bits) -> Self;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;

    fn at_most(self, limit: u32) -> u32 {
        self.min(Self::cut(limit.into())).into().as_u32()
    }
}

macro_rules! word {
    ($($word:ty: $cut:expr),*) => {$(
        impl Word for $word {
            const BITS: u32 = <$word>::BITS;
            fn cut(bits: Bits) -> Self {
                $cut(bits)
            }
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }
            fn minus(self, other: Self) -> Self {
                self.wrapping_sub(other)
            }
            fn times(self, other: Self) -> Self {
                self.wrapping_mul(other)
            }
        }
    )*};
}
word!(u64: Bits::as_u64, u128: Bits::as_u128, Bits: std::convert::identity);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    And,
    Or,
    Xor,
    Add,
    Sub,
    Multiply,
    Equal,
    Less,
    Mux,
    Field,
    SignedField,
    Join,
    ShiftLeft,
    ShiftRight,
    Table,
}

/// `to`, `a` and `b` are slots. `c` is a slot, a distance or a table, by kind. The result is cut to `mask`.
#[derive(Clone, Copy, Debug)]
struct Step<W> {
    to: u32,
    a: u32,
    b: u32,
    c: u32,
    /// The sign bit of the operands, or 0 if they are unsigned.
    sign: W,
    mask: W,
}

type Runs<W> = Vec<(Kind, Vec<Step<W>>)>;

/// Registers that share their enable and reset, each with the slot that it loads and its value after a reset.
#[derive(Clone, Debug)]
struct Bank<W> {
    enable: u32,
    reset: u32,
    registers: Vec<(u32, u32, W)>,
}

/// Slot n holds node n. Constants and parts of concatenations follow the nodes.
#[derive(Clone, Debug)]
pub(crate) struct Tape<W> {
    slots: Vec<W>,
    tables: Vec<Vec<W>>,
    /// The logic that outputs depend on, that registers depend on, and that only spells out a product.
    phases: [Runs<W>; 3],
    /// How many phases must have run before each node can be read.
    needs: Vec<u8>,
    /// How many phases are up to date.
    done: u8,
    banks: Vec<Bank<W>>,
}

impl<W: Word> Tape<W> {
    pub fn new(netlist: &Netlist) -> Self {
        let count = netlist.nodes().len();
        let slots = vec![W::from(false); count];
        let tape = Tape {
            slots,
            tables: vec![],
            phases: [vec![], vec![], vec![]],
            needs: needs(netlist),
            done: 0,
            banks: vec![],
        };
        let mut compiler = Compiler { netlist, tape, depths: vec![0; count], steps: BTreeMap::new(), zero: 0 };
        compiler.zero = compiler.slot(Bits::ZERO);
        netlist.ids().for_each(|id| compiler.node(id));
        compiler.registers();
        let Compiler { mut tape, steps, .. } = compiler;
        for ((needs, _, kind), run) in steps {
            tape.phases[usize::from(needs) - 1].push((kind, run));
        }
        tape
    }

    #[inline]
    pub fn poke(&mut self, id: Id, value: Bits) {
        let value = W::cut(value);
        if std::mem::replace(&mut self.slots[id.index()], value) != value {
            self.done = 0;
        }
    }

    #[inline]
    pub fn peek(&mut self, id: Id) -> Bits {
        self.word(id).into()
    }

    #[inline]
    pub fn word(&mut self, id: Id) -> W {
        self.settle(self.needs[id.index()]);
        self.slots[id.index()]
    }

    pub fn tick(&mut self) {
        self.settle(2);
        let (slots, zero) = (&mut self.slots[..], W::from(false));
        for bank in &self.banks {
            if slots[bank.reset as usize] != zero {
                bank.registers.iter().for_each(|&(to, _, value)| slots[to as usize] = value);
            } else if slots[bank.enable as usize] != zero {
                bank.registers.iter().for_each(|&(to, next, _)| slots[to as usize] = slots[next as usize]);
            }
        }
        self.done = 0;
    }

    #[inline]
    fn settle(&mut self, phases: u8) {
        while self.done < phases {
            run(&self.phases[usize::from(self.done)], &mut self.slots, &self.tables);
            self.done += 1;
        }
    }
}

fn run<W: Word>(runs: &Runs<W>, slots: &mut [W], tables: &[Vec<W>]) {
    let zero = W::from(false);
    for (kind, steps) in runs {
        macro_rules! each {
            (|$step:ident, $a:ident, $b:pat_param| $value:expr) => {
                for $step in steps {
                    let ($a, $b) = (slots[$step.a as usize], slots[$step.b as usize]);
                    slots[$step.to as usize] = $value & $step.mask;
                }
            };
        }
        match kind {
            Kind::And => each!(|s, a, b| a & b),
            Kind::Or => each!(|s, a, b| a | b),
            Kind::Xor => each!(|s, a, b| a ^ b),
            Kind::Add => each!(|s, a, b| a.plus(b).plus(slots[s.c as usize])),
            Kind::Sub => each!(|s, a, b| a.minus(b)),
            Kind::Multiply => each!(|s, a, b| a.times(b)),
            Kind::Equal => each!(|s, a, b| W::from(a == b)),
            Kind::Less => each!(|s, a, b| W::from(a ^ s.sign < b ^ s.sign)),
            Kind::Mux => each!(|s, a, b| b ^ ((a ^ b) & zero.minus(slots[s.c as usize]))),
            Kind::Field => each!(|s, a, _| a >> s.c),
            Kind::SignedField => each!(|s, a, b| (((a >> s.c) & b) ^ s.sign).minus(s.sign)),
            Kind::Join => each!(|s, a, b| (a << s.c) | b),
            Kind::ShiftLeft => each!(|s, a, b| match b.at_most(W::BITS) {
                by if by < W::BITS => a << by,
                _ => zero,
            }),
            Kind::ShiftRight => each!(|s, a, b| {
                let fill = zero.minus(W::from(a & s.sign != zero)) & s.mask;
                match b.at_most(W::BITS) {
                    by if by < W::BITS => ((a ^ fill) >> by) ^ fill,
                    _ => fill,
                }
            }),
            Kind::Table => each!(|s, a, _| {
                let table = &tables[s.c as usize];
                table[a.at_most(table.len() as u32 - 1) as usize]
            }),
        }
    }
}

/// 0 for a word that is stored, 1 for logic that an output depends on, 2 for a register's, and 3 for the rest.
fn needs(netlist: &Netlist) -> Vec<u8> {
    let mut needs = vec![3; netlist.nodes().len()];
    for update in netlist.registers() {
        let sources = [update.next].into_iter().chain(update.enable).chain(update.reset.map(|(bit, _)| bit));
        sources.for_each(|id| needs[id.index()] = 2);
    }
    netlist.outputs().iter().for_each(|(_, id)| needs[id.index()] = 1);
    for id in netlist.ids().rev() {
        let operands = match (netlist.form(id), &netlist.node(id).op) {
            (Some(Form::Product(_)), _) => netlist.reads(id),
            (_, Op::Input | Op::Const(_) | Op::Register(_)) => {
                needs[id.index()] = 0;
                continue;
            }
            (_, op) => op.operands(),
        };
        for operand in operands {
            needs[operand.index()] = needs[operand.index()].min(needs[id.index()]);
        }
    }
    needs
}

struct Compiler<'n, W> {
    netlist: &'n Netlist,
    tape: Tape<W>,
    /// The number of steps on the longest path to each slot.
    depths: Vec<u32>,
    /// Runs by phase, depth and kind.
    steps: BTreeMap<(u8, u32, Kind), Vec<Step<W>>>,
    zero: u32,
}

fn slot_of(id: Id) -> u32 {
    id.index() as u32
}

impl<W: Word> Compiler<'_, W> {
    fn slot(&mut self, value: Bits) -> u32 {
        self.tape.slots.push(W::cut(value));
        self.depths.push(0);
        self.depths.len() as u32 - 1
    }

    fn push(&mut self, phase: u8, kind: Kind, step: Step<W>) {
        let third = if matches!(kind, Kind::Add | Kind::Mux) { step.c } else { self.zero };
        let depth = 1 + [step.a, step.b, third].map(|slot| self.depths[slot as usize]).into_iter().fold(0, u32::max);
        self.depths[step.to as usize] = depth;
        self.steps.entry((phase, depth, kind)).or_default().push(step);
    }

    fn node(&mut self, id: Id) {
        let (netlist, zero, phase) = (self.netlist, self.zero, self.tape.needs[id.index()]);
        let node = netlist.node(id);
        let sign_of = |a: Id, signed: bool| W::from(signed) << (netlist.node(a).width - 1);
        let plain =
            Step { to: slot_of(id), a: zero, b: zero, c: zero, sign: W::from(false), mask: W::cut(ones(node.width)) };
        let pair = |a: Id, b: Id| Step { a: slot_of(a), b: slot_of(b), ..plain };
        if let Some(Form::Product(factors)) = netlist.form(id) {
            let [a, b] = factors.map(|(factor, signed)| {
                let (to, b) = (self.slot(Bits::ZERO), self.slot(ones(netlist.node(factor).width)));
                let widened = Step { to, a: slot_of(factor), b, c: 0, sign: sign_of(factor, signed), ..plain };
                self.push(phase, Kind::SignedField, widened);
                to
            });
            return self.push(phase, Kind::Multiply, Step { a, b, ..plain });
        }
        let (kind, step) = match node.op {
            Op::Input | Op::Register(_) => return,
            Op::Const(value) => return self.tape.slots[id.index()] = W::cut(value),
            Op::Not(a) => (Kind::Xor, Step { a: slot_of(a), b: self.slot(ones(node.width)), ..plain }),
            Op::And(a, b) => (Kind::And, pair(a, b)),
            Op::Or(a, b) => (Kind::Or, pair(a, b)),
            Op::Xor(a, b) => (Kind::Xor, pair(a, b)),
            Op::Add(a, b, carry) => (Kind::Add, Step { c: carry.map_or(zero, slot_of), ..pair(a, b) }),
            Op::Sub(a, b) => (Kind::Sub, pair(a, b)),
            Op::Equal(a, b) => (Kind::Equal, pair(a, b)),
            Op::Less(a, b, signed) => (Kind::Less, Step { sign: sign_of(a, signed), ..pair(a, b) }),
            Op::Mux(select, set, clear) => (Kind::Mux, Step { c: slot_of(select), ..pair(set, clear) }),
            Op::Slice(a, low) => (Kind::Field, Step { a: slot_of(a), c: low, ..plain }),
            Op::Extend(a, signed) => {
                let (whole, low) = if let Op::Slice(whole, low) = netlist.node(a).op { (whole, low) } else { (a, 0) };
                let b = self.slot(ones(netlist.node(a).width));
                (Kind::SignedField, Step { a: slot_of(whole), b, c: low, sign: sign_of(a, signed), ..plain })
            }
            Op::Concat(ref parts) => {
                let mut high = slot_of(parts[0]);
                for (at, &part) in parts.iter().enumerate().skip(1) {
                    let to = if at + 1 == parts.len() { plain.to } else { self.slot(Bits::ZERO) };
                    self.push(
                        phase,
                        Kind::Join,
                        Step { to, a: high, b: slot_of(part), c: netlist.node(part).width, ..plain },
                    );
                    high = to;
                }
                return;
            }
            Op::ShiftLeft(a, by) => (Kind::ShiftLeft, pair(a, by)),
            Op::ShiftRight(a, by, signed) => (Kind::ShiftRight, Step { sign: sign_of(a, signed), ..pair(a, by) }),
            Op::Table(index, ref entries, _) => {
                self.tape.tables.push(entries.iter().map(|&entry| W::cut(entry)).collect());
                (Kind::Table, Step { a: slot_of(index), c: self.tape.tables.len() as u32 - 1, ..plain })
            }
        };
        self.push(phase, kind, step);
    }

    /// A slot with the node's value that an edge does not change.
    fn steady(&mut self, id: Id) -> u32 {
        if !matches!(self.netlist.node(id).op, Op::Register(_)) {
            return slot_of(id);
        }
        let to = self.slot(Bits::ZERO);
        let mask = W::cut(Bits::MAX);
        self.push(2, Kind::Field, Step { to, a: slot_of(id), b: self.zero, c: 0, sign: W::from(false), mask });
        to
    }

    fn registers(&mut self) {
        let mut banks = BTreeMap::<_, Vec<_>>::new();
        for update in self.netlist.registers() {
            let cleared = W::cut(update.reset.map_or(Bits::ZERO, |(_, value)| value));
            let register = (slot_of(update.value), self.steady(update.next), cleared);
            banks.entry((update.enable, update.reset.map(|(bit, _)| bit))).or_default().push(register);
        }
        let one = self.slot(Bits::ONE);
        for ((enable, reset), registers) in banks {
            let enable = enable.map_or(one, |bit| self.steady(bit));
            let reset = reset.map_or(self.zero, |bit| self.steady(bit));
            self.tape.banks.push(Bank { enable, reset, registers });
        }
    }
}
