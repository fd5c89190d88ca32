"""Drives an AXI4-Stream core with cocotbext-axi under random back-pressure, against its Python model.

    cordic generate rotate --interface axis --emit python -o rtl
    python axis_bench.py rtl/cordic_rotate.json

The simulator is Icarus Verilog. The exit status is 0 if every result is right.
"""

import json
import logging
import os
import random
import runpy
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

import cocotb
from cocotb.clock import Clock
from cocotb.handle import LogicObject
from cocotb.triggers import ClockCycles, with_timeout
from cocotbext.axi import AxiStreamBus, AxiStreamFrame, AxiStreamSink, AxiStreamSource
from launch import launch

PERIOD_NS = 10
FRAMES = 20
LONGEST_FRAME = 16


class Core(Protocol):
    """The ports that the test drives itself. The buses find theirs by name."""

    aclk: LogicObject
    aresetn: LogicObject


@dataclass(frozen=True)
class Field:
    """A data port, as one field of tdata."""

    width: int
    signed: bool

    def draw(self) -> int:
        least = -(1 << self.width - 1) if self.signed else 0
        return least + random.getrandbits(self.width)


def pack(fields: Sequence[Field], values: Sequence[int]) -> int:
    """Lays values out from bit 0, each extended to whole bytes."""
    parts = zip(fields, values, strict=True)
    data = b"".join(value.to_bytes((field.width + 7) // 8, "little", signed=field.signed) for field, value in parts)
    return int.from_bytes(data, "little")


def pauses(chance: float) -> Iterator[bool]:
    while True:
        yield random.random() < chance


@cocotb.test()
@cocotb.parametrize((("gaps", "stalls"), [(0.0, 0.0), (0.3, 0.3), (0.0, 0.8)]))
async def frames_come_back_as_the_model_gives_them(dut: Core, gaps: float, stalls: float) -> None:
    path = Path(os.environ["CORDIC_MANIFEST"])
    manifest = json.loads(path.read_text(encoding="utf-8"))
    plan = manifest["plan"]
    inputs, outputs = ([Field(port["width"], port["signed"]) for port in plan[side]] for side in ("inputs", "outputs"))
    model = runpy.run_path(str(path.with_suffix(".py")))["Model"]()

    # One lane: each beat is a whole tdata word.
    common = {"clock": dut.aclk, "reset": dut.aresetn, "reset_active_level": False, "byte_lanes": 1}
    source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis"), **common)
    sink = AxiStreamSink(AxiStreamBus.from_prefix(dut, "m_axis"), **common)
    for end, chance in ((source, gaps), (sink, stalls)):
        end.log.setLevel(logging.WARNING)
        end.set_pause_generator(pauses(chance))
    dut.aresetn.value = 0
    Clock(dut.aclk, PERIOD_NS, unit="ns").start(start_high=False)
    await ClockCycles(dut.aclk, 2)
    dut.aresetn.value = 1

    expected = []
    for _ in range(FRAMES):
        samples = [[field.draw() for field in inputs] for _ in range(random.randint(1, LONGEST_FRAME))]
        users = [random.getrandbits(plan["user_width"]) for _ in samples]
        await source.send(AxiStreamFrame([pack(inputs, sample) for sample in samples], tuser=users))
        results = [model.run(*sample) for sample in samples]
        flags = [result.saturated << 1 | result.invalid for result in results]
        data = [pack(outputs, result[: len(outputs)]) for result in results]
        expected.append((data, [user << 2 | flag for user, flag in zip(users, flags, strict=True)]))

    patience = 100 * LONGEST_FRAME * manifest["latency"] * PERIOD_NS
    for data, tuser in expected:
        frame = await with_timeout(sink.recv(compact=False), patience, "ns")
        assert (list(frame.tdata), frame.tuser) == (data, tuser)
    await ClockCycles(dut.aclk, 2 * manifest["latency"])
    assert sink.empty() and sink.idle(), "a result came that no input asked for"


if __name__ == "__main__":
    launch(__file__, __doc__)
