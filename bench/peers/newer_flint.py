# Reads a matrix, and prints the best time in seconds of its inverse: by Arb at 53 bits, or exactly, in lowest terms.
import json
import sys
import timeit

import flint

task = json.load(sys.stdin)
matrix = flint.fmpq_mat(task["rows"]) if task["kind"] == "exact" else flint.arb_mat(task["rows"])
times = []
for flint.ctx.threads in (1, 2):
    times.append(timeit.timeit(matrix.inv, number=1))
print(min(times), "python-flint", flint.__version__)
