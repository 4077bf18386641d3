# Burst annulus 0.3 degrees wide with Student timing errors, under a one-sided exposure.
# Computed by NumPy product quadrature: Gauss-Legendre in the angle from the reference direction, split at the region edge, x trapezoid; 8800 nodes, then doubled on each axis to 35200.
# truth x 0.083603007632 3.9e-05
# truth z 0.125539763430 5.2e-05
# truth yy 0.551057155422 3.2e-05
# truth p_outside 0.008581860755293 8.6e-06
# Its log evidence is -2.870045390160
manifold: sphere
density:
  type: expression
  log: "2 * x1 - 0.8 * x3 - 2.5 * log1p(((acos(dot(x, [-0.599339745879693, 0.6894615088518675, 0.40673664307580026])) - 1.1) / 0.005)^2 / 4)"
integrands:
  x: "x1"
  z: "x3"
  yy: "x2^2"
  p_outside: "dot(x, [-0.599339745879693, 0.6894615088518675, 0.40673664307580026]) < 0.43568244627671204"
