# Reads the path of a Matrix Market file, and prints the best time of SciPy's sparse LU and one solve, in seconds.
import json
import sys
import time

import numpy
import scipy.io
import scipy.sparse.linalg

matrix = scipy.io.mmread(json.load(sys.stdin)["path"]).tocsc().astype(float)
ones = numpy.ones(matrix.shape[0])
best, began = float("inf"), time.perf_counter()
while time.perf_counter() - began < 0.5:
    start = time.perf_counter()
    scipy.sparse.linalg.splu(matrix).solve(ones)
    best = min(best, time.perf_counter() - start)
print(best, "SciPy", scipy.__version__)
