# Location from three far-apart Cauchy flashes: three modes and power tails.
# Computed by NumPy product quadrature: Gauss-Legendre in asinh; 360 nodes, then doubled on each axis to 720.
# truth mean 0.73520010 0.00038
# truth second 14.8268538 0.0027
# truth p_right 0.122871581 0.00012
# truth p_far 6.12729303e-06 6.1e-09
# Its log evidence is -6.153629753
manifold: {type: euclidean, dimension: 1}
density:
  type: expression
  log: "-log1p((x1 + 4.2)^2) - log1p((x1 - 1.1)^2) - log1p((x1 - 9.5)^2)"
integrands:
  mean: "x1"
  second: "x1^2"
  p_right: "x1 > 5"
  p_far: "x1 > 30"
