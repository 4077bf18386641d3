# x3 - 1 is exponential with rate 2, so the mean of x3 is 1.5.
manifold: hyperboloid
density: {type: expression, log: -2 * x3}
integrands: {height: x3}
