# Reads an order, and prints the best time of NumPy's inverse in seconds.
import sys
import timeit

import numpy

order = int(sys.stdin.read())
a = numpy.random.default_rng(order).uniform(-1, 1, (order, order))
print(min(timeit.repeat(lambda: numpy.linalg.inv(a), number=1, repeat=1 if order > 2000 else 5)))
