"""Shows that `cordic verify --prove` does not pass in vain, with faults that are planted at random in many kinds of core.

    python3 scripts/proof_mutants.py CORDIC [--each N] [--seed S]

A counterexample must fail again in a simulator. A mutant that is proved must be harmless by other means. The status is 1 if
either does not hold. Each mutant that is neither refuted nor shown to be harmless is printed, for a person to look at.
"""

import argparse
import json
import os
import random
import re
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from mutants import FAULTS, Faults, Mutant, generate, is_caught, is_equivalent, mutants, run

CORES = [
    "rotate",
    "vector --width 12 --arch iterative --interface axis",
    "rotate --width 5 --user-width 2",
    "vector --width 7 --optimize area --interface axis --reset async",
    "log --interface plain --clock-enable",
    "sincos --arch iterative --reset async-low",
    "exp --width 12 --interval 3",
    "divide --width 7 --arch iterative --interface axis --user-width 3",
    "sincos --width 6 --arch serial",
    "tanh --optimize area",
    "exp --dsp 2 --block-ram 1 --target xilinx",
    "sqrt --float bfloat16",
    "multiply --width 8 --dsp 1 --target ice40",
    "nco --width 8 --accumulator-width 12",
    "tanh --width 8 --interface axi-lite",
    "sincos --width 10 --language vhdl",
    "sqrt --width 10 --arch iterative --language vhdl --reset async",
    "sigmoid --width 12 --language vhdl --interface axis",
]


def flipped(match: re.Match[str], dice: random.Random) -> str:
    """A string of binary digits, with one of them changed."""
    at = dice.randrange(len(match[0]))
    return match[0][:at] + "10"[int(match[0][at])] + match[0][at + 1 :]


def lowered(match: re.Match[str], _: random.Random) -> str:
    return f"{int(match[1]) - 1}{match[2]}{int(match[3]) - 1}"


VERILOG: Faults = {
    "operator": FAULTS["operator"],
    "inversion": FAULTS["inversion"],
    "choice": FAULTS["choice"],
    "constant": (r"(?<!_table = )(?<!\] = )\b" + FAULTS["constant"][0], FAULTS["constant"][1]),
    "table row": (r"(?:(?<=_table = )|(?<=\] = ))" + FAULTS["constant"][0], FAULTS["constant"][1]),
    "shift": (r"(?<=\w\[)(\d+)(:)([1-9]\d*)(?=\])", lowered),
    "enable": (r"if \((?!!?a?r[e]?s)[^()]*\)", lambda _, __: "if (1'b1)"),
    "reset": (r"if \(!?a?r[e]?s[^()]*\)", lambda _, __: "if (1'b0)"),
}
VHDL_SWAPS = {"and": "or", "or": "and", "xor": "or", "+": "-", "-": "+"}
VHDL: Faults = {
    "operator": (r"(?<=[\w)] )(and|or|xor|\+|-)(?= [a-z(])", lambda match, _: VHDL_SWAPS[match[1]]),
    "inversion": (r"\bnot ", lambda _, __: ""),
    "constant": (r'(?<=[^ &] ")[01]+(?="(?! &))|(?<=\(")[01]+(?=")', flipped),
    "table row": (r'(?<=& ")[01]+(?=" &)', flipped),
    "shift": (r"(?<!unsigned)(?<!vector)\((\d+)( downto )([1-9]\d*)", lambda match, dice: "(" + lowered(match, dice)),
    "enable": (r"(?<=if )(?!a?r[e]?s)\w+ = '1'(?= then$)", lambda _, __: "true"),
    "reset": (r"(?<=if )a?r[e]?s\w+ = '[01]'", lambda _, __: "false"),
}

# Every input is swept, if there are no more bits than this.
FEW_BITS = 20
FAULTY = ["proved, but wrong", "refuted, but the replay passes"]
UNSETTLED = ["proved, and only sampled by other means", "not proved, and not refuted"]


def as_verilog(file: Path, folder: Path) -> Path:
    """Puts a core's Verilog in a folder. That of VHDL is GHDL's, in which long constants are written as strings."""
    text = file.read_text()
    if file.suffix == ".vhd":
        text = run(folder, "ghdl", "--synth", "--out=verilog", str(file), "-e", "core").stdout
        text = re.sub(r'"([01]+)"', lambda match: f"{len(match[1])}'b{match[1]}", text)
    folder.joinpath("core.v").write_text(text)
    return folder / "core.v"


def is_harmless(mutant: Mutant, folder: Path) -> bool:
    """Whether ABC proves the mutant equal to the sound core. It starts both at 0, so a lost reset must show later."""
    ours, theirs = folder / "mutant", folder / "sound"
    ours.mkdir()
    theirs.mkdir()
    as_verilog(folder / mutant.file.name, ours)
    return is_equivalent(ours, as_verilog(mutant.file, theirs))


def judge(mutant: Mutant, cordic: str, folder: Path) -> str:
    is_vhdl = mutant.file.suffix == ".vhd"
    quick, fast = ("ghdl", "ghdl") if is_vhdl else ("icarus", "verilator")
    if run(folder, *(["ghdl", "-a"] if is_vhdl else ["iverilog", "-t", "null"]), mutant.file.name).returncode:
        return "no core"
    options = ["--engine", quick, "--stall", "0.3", "--samples", "40", "--threads", "1", "--json", "result.json"]
    verdict = run(folder, cordic, "verify", "--core", "core.json", "--prove", "--time-limit", "60", *options)
    if not (folder / "result.json").exists():
        return "no core"
    result = json.loads((folder / "result.json").read_text())
    proof = result["proof"]
    if proof["counterexample"] is not None:
        replay = next(line for line in verdict.stdout.splitlines() if line.startswith("  replay")).split(None, 1)[1]
        if "\n  only with" in verdict.stdout:
            return "refuted by a counterexample that a replay cannot give"
        status = run(folder, "bash", "-c", replay.replace("cordic ", '"$0" ', 1), cordic).returncode
        return "refuted by a counterexample, which fails in a simulator" if status == 1 else FAULTY[1]

    scope = proof["conclusion"].get("proved")
    is_wrong = verdict.returncode == 1
    if scope and re.search(r"^fault: \w+ready is .* in the Rust simulator", verdict.stdout, re.MULTILINE):
        return "proved; it takes inputs in other cycles than the netlist, which the sweep refuses"
    if not is_wrong and is_harmless(mutant, folder):
        return f"{'proved' if scope else 'not proved'}; ABC finds its ports the same as the sound core's"
    is_few = sum(port["width"] for port in result["core"]["inputs"]) <= FEW_BITS
    inputs = ["--exhaustive"] if is_few else ["--samples", "2000" if is_vhdl else "200000"]
    if is_wrong or is_caught(folder, cordic, "--engine", fast, "--stall", "0.3", *inputs):
        if not scope:
            return "not proved; refuted by a sweep with stalls"
        return "proved but for the part that the verdict leaves out; refuted there" if scope["left_out"] else FAULTY[0]
    if is_few:
        return f"{'proved' if scope else 'not proved'}; a sweep of every input with stalls finds nothing"
    return UNSETTLED[0] if scope else UNSETTLED[1]


def fate(mutant: Mutant, cordic: str) -> str:
    with tempfile.TemporaryDirectory() as name:
        change = mutant.plant(Path(name))
        found = judge(mutant, cordic, Path(name))
    if found in FAULTY + UNSETTLED:
        print(f"{found}: {change}", flush=True)
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cordic", type=os.path.abspath, help="the binary")
    parser.add_argument("--each", type=int, default=22, help="mutants of each core")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    dice = random.Random(options.seed)
    with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor(os.cpu_count()) as pool:
        drawn: list[Mutant] = []
        for index, core in enumerate(CORES):
            file = generate(options.cordic, core, Path(name, str(index)))
            drawn += mutants(core, file, VHDL if file.suffix == ".vhd" else VERILOG, options.each, dice)
        fates = list(pool.map(lambda mutant: fate(mutant, options.cordic), drawn))
    kept = [(mutant.fault, found) for mutant, found in zip(drawn, fates, strict=True) if found != "no core"]
    print(f"{len(kept)} mutants: {dict(Counter(fault for fault, _ in kept).most_common())}")
    for found, count in Counter(found for _, found in kept).most_common():
        print(f"{count:4} {found}")
    sys.exit(any(found in FAULTY for found in fates))


if __name__ == "__main__":
    main()
