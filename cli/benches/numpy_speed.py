"""Times the Python model of a 16-bit rotate on arrays, and one sample at a time. It needs cordic on PATH, and NumPy."""

import runpy
import subprocess
import tempfile
import time

import numpy as np

SAMPLES, FEW = 10_000_000, 20_000

with tempfile.TemporaryDirectory() as folder:
    subprocess.run(["cordic", "generate", "rotate", "--emit", "python", "-o", folder], check=True, capture_output=True)
    model = runpy.run_path(f"{folder}/cordic_rotate.py")

inputs = np.random.default_rng(1).integers(-(2**15), 2**15, (3, SAMPLES))
start = time.process_time()
model["run_array"](*inputs)
middle = time.process_time()
for row in inputs[:, :FEW].T.tolist():
    model["run"](*row)
arrays, scalars = SAMPLES / (middle - start), FEW / (time.process_time() - middle)
print(f"run_array: {arrays / 1e6:.1f} million samples a second, {arrays / scalars:.0f} times the speed of run")
