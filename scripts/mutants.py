"""Measures the benches of `cordic verify` with faults that are planted at random in the Verilog of many kinds of core.

    python3 scripts/mutants.py CORDIC [--each N] [--seed S] [--engine icarus|verilator]

Each mutant gets the default sweep of one engine. If it survives, ABC tries to prove that its ports never differ from those of
the sound core. If that fails, it gets a long sweep with stalls in Verilator. Whatever is left is printed, for a person to look at.
"""

import argparse
import os
import random
import re
import shutil
import subprocess
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

CORES = [
    "rotate --width 5 --user-width 2",
    "vector --width 5 --interface axis --reset async",
    "log --width 8 --interface plain --clock-enable",
    "sincos --width 7 --arch iterative --reset async-low",
    "divide --width 5 --arch iterative --interface axis --user-width 3",
    "sincos --width 5 --arch serial",
    "sqrt --width 5 --arch serial --interface plain --reset sync-low",
    "tanh --width 10 --optimize area",
    "exp --width 10 --dsp 2 --block-ram 1 --target xilinx",
    "tanh --width 8 --interface axi-lite",
    "log --width 6 --arch iterative --interface axi-lite --reset async",
    "divide --width 4 --interface apb",
    "sqrt --width 6 --arch iterative --interface wishbone",
    "nco --width 6 --channels 5 --sync --phase-offset",
    "nco --width 5 --channels 20 --block-ram 1 --parallel 2 --reset async",
    "mixer --width 4 --real-input --interface apb",
    "decimal --digits 6",
]

SWAPS = {"&": "|", "|": "&", "^": "|", "+": "-", "-": "+", "==": "!=", "!=": "=="}


def other_constant(match: re.Match[str], dice: random.Random) -> str:
    width, value = int(match[1]), int(match[3], {"b": 2, "d": 10, "h": 16}[match[2]])
    return f"{width}'h{value ^ 1 << dice.randrange(width):x}"


# Each kind of fault: where it can be planted, and what it puts there.
Faults = dict[str, tuple[str, Callable[[re.Match[str], random.Random], str]]]

FAULTS: Faults = {
    "operator": (r"(?<= )([&|^+-]|[=!]=)(?= )", lambda match, _: SWAPS[match[1]]),
    "inversion": (r"~|!(?!=)", lambda _, __: ""),
    "constant": (r"(\d+)'([bdh])([0-9a-f]+)\b(?![^=]*:.* = )", other_constant),
    "bit": (r"(?<=\w\[)(\d+)(?=\])", lambda match, _: str(max(int(match[1]), 2) - 1 - (match[1] == "1"))),
    "choice": (r" \?", lambda _, dice: dice.choice([" & 1'b0 ?", " | 1'b1 ?"])),
    "condition": (
        r"if \(([^()]*)\)",
        lambda match, dice: "if (1'b0)" if "r" in match[1] and dice.random() < 0.5 else "if (1'b1)",
    ),
    "reset": (r" or (pos|neg)edge \w+", lambda _, __: ""),
    "stuck": (
        r"(?<=[^=!])= (?=[a-z{(~])(.*);",
        lambda match, dice: f"= ({match[1]}) {dice.choice(['& 0', '& ~1', '| 1'])};",
    ),
}


@dataclass(frozen=True)
class Mutant:
    core: str
    file: Path
    fault: str
    line: int
    text: str

    def plant(self, folder: Path) -> str:
        """Writes the core into a folder, with the fault. Gives the change, for a person to read."""
        shutil.copy(self.file.with_suffix(".json"), folder)
        lines = self.file.read_text().splitlines()
        sound, lines[self.line] = lines[self.line], self.text
        (folder / self.file.name).write_text("\n".join(lines) + "\n")
        return f"{self.core}, line {self.line + 1}\n  - {sound.strip()}\n  + {self.text.strip()}"


def run(folder: Path, *command: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def generate(cordic: str, core: str, folder: Path) -> Path:
    """Writes a core into a new folder, and gives its file."""
    folder.mkdir()
    generated = run(folder, cordic, "generate", *core.split(), "--name", "core")
    generated.check_returncode()
    return folder / generated.stdout.splitlines()[0]


def mutants(core: str, file: Path, faults: Faults, count: int, dice: random.Random) -> Iterator[Mutant]:
    """A kind of fault is drawn first and then a place, so that long tables do not crowd out the control."""
    lines = [re.split("//|--", line)[0].rstrip() for line in file.read_text().splitlines()]
    logic = [at for at, line in enumerate(lines) if not re.search(r"unused|integer|for \(|`", line)]
    places = {
        fault: [(at, found) for at in logic for found in re.finditer(faults[fault][0], lines[at])] for fault in faults
    }
    for _ in range(min(count, sum(map(len, places.values())))):
        fault = dice.choice([fault for fault in faults if places[fault]])
        at, found = places[fault].pop(dice.randrange(len(places[fault])))
        text = lines[at][: found.start()] + faults[fault][1](found, dice) + lines[at][found.end() :]
        yield Mutant(core, file, fault, at, text)


def is_equivalent(folder: Path, sound: Path) -> bool:
    """Whether ABC proves that no inputs at all make a port differ, from power-up at 0."""
    shutil.copy(sound, folder / "sound.v")
    for name in ("core", "sound"):
        passes = "proc; memory -nordff; async2sync; techmap; dffunmap; setundef -zero -init; aigmap; opt_clean"
        run(folder, "yosys", "-q", "-p", f"read_verilog {name}.v; {passes}; write_aiger -zinit {name}.aig")
    proof = run(folder, "timeout", "4", "yosys-abc", "-q", "dsec -n core.aig sound.aig")
    return "Networks are equivalent" in proof.stdout


def is_caught(folder: Path, cordic: str, *options: str) -> bool:
    verdict = run(folder, cordic, "verify", "--core", "core.json", "--threads", "1", *options)
    if verdict.returncode not in (0, 1):
        raise RuntimeError(verdict.stderr)
    return verdict.returncode == 1


def fate(mutant: Mutant, cordic: str, engine: str) -> str:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        change = mutant.plant(folder)
        if run(folder, "iverilog", "-t", "null", "core.v").returncode:
            return "no Verilog"
        if is_caught(folder, cordic, "--engine", engine):
            return "caught"
        # ABC's model of a reset that acts at once cannot tell it from one that waits for the clock.
        if mutant.fault != "reset" and is_equivalent(folder, mutant.file):
            return "proved equivalent"
        samples = "2000" if mutant.core.startswith("decimal") else "40000"
        caught = is_caught(folder, cordic, "--engine", "verilator", "--stall", "0.2", "--samples", samples)
        found = "caught by a long sweep" if caught else "survived"
        print(f"{found}: {change}", flush=True)
        return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cordic", type=os.path.abspath, help="the binary")
    parser.add_argument("--each", type=int, default=25, help="mutants of each core")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--engine", default="icarus")
    options = parser.parse_args()
    dice = random.Random(options.seed)
    with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor(os.cpu_count()) as pool:
        drawn: list[Mutant] = []
        for index, core in enumerate(CORES):
            drawn += mutants(core, generate(options.cordic, core, Path(name, str(index))), FAULTS, options.each, dice)
        fates = Counter(pool.map(lambda mutant: fate(mutant, options.cordic, options.engine), drawn))
    total = len(drawn) - fates.pop("no Verilog", 0)
    for name, count in fates.most_common():
        print(f"{count} of {total} {name} ({100 * count / total:.1f}%)")


if __name__ == "__main__":
    main()
