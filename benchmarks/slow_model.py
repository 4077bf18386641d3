"""A skewed log density in any dimension, which sleeps for so many seconds at each call.

usage: python3 benchmarks/slow_model.py SECONDS
"""

import math
import sys
import time

for line in sys.stdin:
    time.sleep(float(sys.argv[1]))
    point: list[float] = [float(word) for word in line.split()]
    print(sum(8 * (x - math.exp(min(x, 700))) for x in point), flush=True)
