# Reads A, B, Q and R as JSON, and prints the best time of SciPy's solver in seconds.
import json
import sys
import timeit

import numpy
import scipy.linalg

data = [numpy.array(rows, dtype=float) for rows in json.load(sys.stdin)]
print(min(timeit.repeat(lambda: scipy.linalg.solve_continuous_are(*data), number=1, repeat=2)))
