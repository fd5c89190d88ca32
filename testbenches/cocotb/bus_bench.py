"""Drives a core on a bus with a cocotb extension's master, against its Python model.

    cordic generate rotate --interface axi-lite --emit python -o rtl
    python bus_bench.py rtl/cordic_rotate.json

The masters are those of cocotbext-axi, cocotbext-apb and cocotbext-wishbone, and the simulator is Icarus Verilog. The
exit status is 0 if every test passes.
"""

import itertools
import json
import logging
import os
import random
import runpy
from pathlib import Path
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles
from cocotbext.apb import ApbBus, ApbMaster
from cocotbext.axi import AxiLiteBus, AxiLiteMaster, AxiResp
from cocotbext.wishbone.driver import WBOp, WishboneMaster
from launch import launch

STATUS, CONTROL, UNKNOWN = 0, 4, 0xFC
BUSY, DONE = 1, 2
WORD = 0xFFFF_FFFF


class Bench:
    """A core in reset, its manifest, and a master for its bus."""

    def __init__(self, dut: Any) -> None:
        path = Path(os.environ["CORDIC_MANIFEST"])
        manifest = json.loads(path.read_text(encoding="utf-8"))
        self.dut, self.plan, self.latency = dut, manifest["plan"], manifest["latency"]
        self.offsets = {register["name"]: register["offset"] for register in manifest["registers"]}
        self.model = runpy.run_path(str(path.with_suffix(".py")))["run"]
        self.bus = self.plan["interface"]
        self.clock, self.reset_pin = (getattr(dut, port["name"]) for port in manifest["ports"][:2])
        self.reset_pin.value = self.bus == "wishbone"
        logging.getLogger(f"cocotb.{manifest['name']}").setLevel(logging.WARNING)
        Clock(self.clock, 10, "ns").start(start_high=False)

    async def start(self) -> None:
        await ClockCycles(self.clock, 2)
        self.master: Any
        if self.bus == "axi-lite":
            self.master = AxiLiteMaster(AxiLiteBus.from_prefix(self.dut, "s_axi"), self.clock, self.reset_pin, False)
            write, read = self.master.write_if, self.master.read_if
            for channel in (write.aw_channel, write.w_channel, write.b_channel, read.ar_channel, read.r_channel):
                channel.set_pause_generator(random.random() < 0.5 for _ in itertools.count())
        elif self.bus == "apb":
            self.master = ApbMaster(ApbBus.from_entity(self.dut), self.clock)
        else:
            pins = {name: f"{name}_i" for name in ("cyc", "stb", "we", "adr", "sel")}
            pins |= {"datwr": "dat_i", "datrd": "dat_o", "ack": "ack_o", "err": "err_o"}
            self.master = WishboneMaster(self.dut, "wb", self.clock, signals_dict=pins)
        await self.reset()

    async def reset(self) -> None:
        self.reset_pin.value = self.bus == "wishbone"
        await ClockCycles(self.clock, 2)
        self.reset_pin.value = self.bus != "wishbone"
        await ClockCycles(self.clock, 2)

    async def write(self, offset: int, word: int, byte: int | None = None, fails: bool = False) -> None:
        """Writes a whole word, or one of its bytes."""
        strobes, word = 0xF if byte is None else 1 << byte, word & WORD
        if self.bus == "axi-lite":
            data = word.to_bytes(4, "little")
            reply = await self.master.write(offset + (byte or 0), data if byte is None else data[byte : byte + 1])
            assert reply.resp == (AxiResp.SLVERR if fails else AxiResp.OKAY)
        elif self.bus == "apb":
            await self.master.write(offset, word, strobes, error_expected=fails)
        else:
            assert (await self.master.send_cycle([WBOp(offset, word, sel=strobes)]))[0].ack == 1 + fails

    async def read(self, offset: int, fails: bool = False) -> int:
        if self.bus == "axi-lite":
            reply = await self.master.read(offset, 4)
            assert reply.resp == (AxiResp.SLVERR if fails else AxiResp.OKAY)
            return int.from_bytes(reply.data, "little")
        if self.bus == "apb":
            return int.from_bytes(await self.master.read(offset, error_expected=fails), "little")
        reply = (await self.master.send_cycle([WBOp(offset)]))[0]
        assert reply.ack == 1 + fails
        return int(reply.datrd)

    def words(self, side: str) -> list[tuple[int, int, int]]:
        """The port, the offset and the lowest bit of each word of the inputs or the outputs."""
        ports = enumerate(self.plan[f"{side}puts"])
        return [
            (index, self.offsets[f"{side}_{port['name']}"] + low // 8, low)
            for index, port in ports
            for low in range(0, port["width"], 32)
        ]

    async def begin(self) -> list[int]:
        """Writes random inputs, and gives them."""
        ports = self.plan["inputs"]
        values = [random.getrandbits(port["width"]) - (port["signed"] << (port["width"] - 1)) for port in ports]
        for index, offset, low in self.words("in"):
            await self.write(offset, values[index] >> low)
        return values

    async def check(self, inputs: list[int]) -> None:
        *values, invalid, saturated = self.model(*inputs)
        for index, offset, low in self.words("out"):
            assert await self.read(offset) == values[index] >> low & WORD
        assert await self.read(STATUS) == 4 * invalid + 8 * saturated


async def started(dut: Any) -> Bench:
    bench = Bench(dut)
    await bench.start()
    return bench


@cocotb.test(timeout_time=10, timeout_unit="ms")
async def results_match_the_model_with_no_polling(dut: Any) -> None:
    bench = await started(dut)
    for _ in range(40):
        await bench.check(await bench.begin())


@cocotb.test(timeout_time=1, timeout_unit="ms")
async def a_write_while_busy_waits_and_bytes_keep_their_neighbours(dut: Any) -> None:
    bench = await started(dut)
    await bench.begin()
    inputs = await bench.begin()
    (_, first, _), (last, offset, low) = bench.words("in")[0], bench.words("in")[-1]
    await bench.write(first, inputs[0] ^ 0x5555_5501, byte=0)
    inputs[0] ^= 1
    assert await bench.read(first) == inputs[0] & WORD
    await bench.write(offset, inputs[last] >> low)
    await bench.check(inputs)


@cocotb.test(timeout_time=1, timeout_unit="ms")
async def odd_accesses_are_answered(dut: Any) -> None:
    bench = await started(dut)
    result = bench.words("out")[0][1]
    assert [await bench.read(result), await bench.read(STATUS), await bench.read(UNKNOWN, fails=True)] == [0, 0, 0]
    for offset in (UNKNOWN, STATUS, result):
        await bench.write(offset, WORD, fails=True)
    assert [await bench.read(STATUS), await bench.read(CONTROL)] == [0, 0]


@cocotb.test(timeout_time=1, timeout_unit="ms")
async def irq_follows_an_unread_result_and_reset_drops_a_call(dut: Any) -> None:
    bench = await started(dut)
    for enabled in (0, 1):
        await bench.write(CONTROL, enabled)
        inputs = await bench.begin()
        await ClockCycles(bench.clock, bench.latency + 6)
        assert await bench.read(STATUS) & (BUSY | DONE) == DONE and dut.irq.value == enabled
        await bench.check(inputs)
        assert dut.irq.value == 0
    await bench.begin()
    await ClockCycles(bench.clock, 1)
    await bench.reset()
    await ClockCycles(bench.clock, bench.latency + 6)
    assert [await bench.read(STATUS), await bench.read(CONTROL), dut.irq.value] == [0, 0, 0]
    await bench.check(await bench.begin())


if __name__ == "__main__":
    launch(__file__, __doc__)
