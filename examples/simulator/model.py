"""Reads a direction on each line, and answers with its log density and one output."""
import math
import sys

SOURCE: tuple[float, float, float] = (0.6, 0.0, 0.8)

for line in sys.stdin:
    miss: float = math.dist([float(word) for word in line.split()], SOURCE) ** 2
    signal: float = math.exp(-miss)
    print(-10 * miss, signal, flush=True)
