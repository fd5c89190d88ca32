"""Runs a cocotb bench in Icarus Verilog, on the core whose manifest the command line names."""

import json
import sys
import tempfile
from pathlib import Path
from typing import NoReturn

from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner


def launch(bench: str, usage: str | None) -> NoReturn:
    """Exits with 0 if every test in the file `bench` passes."""
    manifest = Path(sys.argv[-1]).resolve()
    if len(sys.argv) != 2 or not all(manifest.with_suffix(end).is_file() for end in (".json", ".v", ".py")):
        print(f"error: give a manifest with its Verilog and Python model beside it\n\n{usage}", file=sys.stderr)
        sys.exit(2)
    top = json.loads(manifest.read_text(encoding="utf-8"))["name"]
    runner = get_runner("icarus")
    with tempfile.TemporaryDirectory() as folder:
        runner.build(sources=[manifest.with_suffix(".v")], hdl_toplevel=top, build_dir=folder, timescale=("1ns", "1ns"))
        environment = {"CORDIC_MANIFEST": str(manifest)}
        tests, failures = get_results(runner.test(Path(bench).stem, top, seed=1, extra_env=environment))
    sys.exit(int(failures > 0 or tests == 0))
