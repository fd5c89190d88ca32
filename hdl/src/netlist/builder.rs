//! Collects a description. Mistakes are kept until [`Builder::finish`], so hardware reads as maths.

use super::draft::Draft;
use super::signal::Signal;
use super::{Bits, Builder, Form, Netlist, NetlistError, Op, Update, finish};

use std::cell::RefCell;

impl Builder {
    /// Starts a module with one clock.
    pub fn new(name: &str, clock: &str) -> Builder {
        Builder(RefCell::new(Draft::new(name, clock)))
    }

    /// Puts what follows under a comment. The same text returns to the same section.
    pub fn section(&self, comment: &str) {
        let draft = &mut *self.0.borrow_mut();
        let sections = &mut draft.design.sections;
        draft.section = sections.iter().position(|known| known == comment).unwrap_or_else(|| {
            sections.push(comment.into());
            sections.len() - 1
        });
    }

    /// Puts what `describe` adds under a comment, and then returns to the present one.
    pub(crate) fn within<T>(&self, comment: &str, describe: impl FnOnce() -> T) -> T {
        let present = self.0.borrow().section;
        self.section(comment);
        let described = describe();
        self.0.borrow_mut().section = present;
        described
    }

    /// Starts each name that `describe` gives with a prefix, so that it can describe the same part again.
    pub(crate) fn prefixed<T>(&self, prefix: &str, describe: impl FnOnce() -> T) -> T {
        let outer = std::mem::replace(&mut self.0.borrow_mut().prefix, prefix.into());
        let described = describe();
        self.0.borrow_mut().prefix = outer;
        described
    }

    /// Declares an input port.
    pub fn input(&self, name: &str, width: u32) -> Signal<'_> {
        let signal = self.push(Op::Input, width, Some(name));
        self.0.borrow_mut().design.inputs.push(signal.id);
        signal
    }

    /// Declares an output port.
    pub fn output(&self, name: &str, signal: Signal) {
        self.0.borrow_mut().design.outputs.push((name.into(), signal.id));
    }

    /// Puts a comment beside a port.
    pub(crate) fn remark(&self, port: &str, text: String) {
        self.0.borrow_mut().design.port_remarks.insert(port.into(), text);
    }

    /// Makes a reset, which is an input or its inverse, act on the registers that follow without waiting for an edge.
    pub(crate) fn act_with_no_clock(&self, reset: Signal) {
        self.0.borrow_mut().design.asynchronous_reset = Some(reset.id);
    }

    /// Declares a register. It must be given a [`Register::load`].
    pub fn register(&self, name: &str, width: u32) -> Register<'_> {
        let index = self.0.borrow().loaded.len();
        let value = self.push(Op::Register(index), width, Some(name));
        let draft = &mut *self.0.borrow_mut();
        draft.loaded.push(false);
        let update = Update { value: value.id, next: value.id, enable: None, reset: None };
        draft.design.registers.push(update);
        Register { value, index }
    }

    /// Declares a wire that can be read before [`Builder::drive`] gives it a value.
    pub fn wire(&self, name: &str, width: u32) -> Signal<'_> {
        let wire = self.push(Op::Input, width, Some(name));
        self.0.borrow_mut().wires.insert(wire.id, None);
        wire
    }

    /// Gives a [`Builder::wire`] its value.
    pub fn drive(&self, wire: Signal, value: Signal) {
        wire.require_width(value, "a wire and its driver");
        let before = self.0.borrow_mut().wires.insert(wire.id, Some(value.id));
        if before != Some(None) {
            self.fail(NetlistError::Driver(wire.label()));
        }
    }

    /// Checks the design, and drops what no output depends on.
    pub fn finish(self) -> Result<Netlist, NetlistError> {
        finish::finish(self.0.into_inner())
    }

    fn push(&self, op: Op, width: u32, name: Option<&str>) -> Signal<'_> {
        Signal { builder: self, id: self.0.borrow_mut().push(op, width, name) }
    }
}

/// A register of a design under construction.
#[derive(Clone, Copy, Debug)]
pub struct Register<'b> {
    value: Signal<'b>,
    index: usize,
}

impl<'b> Register<'b> {
    /// Its present value.
    pub fn value(self) -> Signal<'b> {
        self.value
    }

    /// Loads only while `enable` is set.
    pub fn enable(self, enable: Signal) -> Self {
        enable.require_bit("an enable");
        if enable.constant() != Some(Bits::ONE) {
            self.edit(|update| update.enable = Some(enable.id));
        }
        self
    }

    /// Takes `value` at an edge where `reset` is set, enabled or not.
    pub fn reset(self, reset: Signal, value: impl Into<Bits>) -> Self {
        reset.require_bit("a reset");
        let (b, width) = (self.value.builder, self.value.width());
        let cleared = b.constant(width, value);
        let value = cleared.constant();
        self.edit(|update| update.reset = value.map(|value| (reset.id, value)));
        if b.0.borrow().design.asynchronous_reset != Some(reset.id) {
            return self;
        }
        let is_read = b.0.borrow().design.nodes.iter().any(|node| node.op.operands().contains(&self.value.id));
        b.require(!is_read, || format!("{} is read before it is given its asynchronous reset", self.value.label()));
        Register {
            value: b.formed(Op::Mux(reset.id, cleared.id, self.value.id), width, Form::Cleared(self.value.id)),
            ..self
        }
    }

    /// Says what it loads, and gives its present value.
    pub fn load(self, next: Signal) -> Signal<'b> {
        let builder = self.value.builder;
        self.value.require_width(next, "a register and what it loads");
        let loaded = std::mem::replace(&mut builder.0.borrow_mut().loaded[self.index], true);
        if loaded {
            builder.fail(NetlistError::Driver(self.value.label()));
        }
        self.edit(|update| update.next = next.id);
        self.value
    }

    fn edit(self, change: impl FnOnce(&mut Update)) {
        change(&mut self.value.builder.0.borrow_mut().design.registers[self.index]);
    }
}
