# Reads the name of a function and the shapes of its operands, and prints its best time in seconds.
import json
import sys
import time

import numpy
import scipy.linalg

task = json.load(sys.stdin)
random = numpy.random.default_rng(1)
operands = [random.uniform(-1, 1, shape) for shape in task["shapes"]]
if task["name"] == "eigh":
    operands[0] = operands[0] + operands[0].T
if task["name"] == "det":
    operands[0] /= 8
if task["name"] == "power":
    operands[0] = abs(operands[0]) / abs(operands[0]).sum(axis=1, keepdims=True)
others = {
    "pencil": scipy.linalg.eigvals,
    "poly": numpy.poly,
    "power": lambda a: numpy.linalg.matrix_power(a, 10**18),
    "roots": numpy.roots,
    "matmul": numpy.matmul,
    "expm": scipy.linalg.expm,
    "lstsq": lambda a, b: numpy.linalg.lstsq(a, b, rcond=None),
}
work = others.get(task["name"]) or getattr(numpy.linalg, task["name"])
best, began = float("inf"), time.perf_counter()
while time.perf_counter() - began < 0.5:
    start = time.perf_counter()
    work(*operands)
    best = min(best, time.perf_counter() - start)
print(best, *(("SciPy", scipy.__version__) if task["name"] in ("expm", "pencil") else ("NumPy", numpy.__version__)))
