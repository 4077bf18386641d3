# Attitude from a 1 degree sun sensor and a 20 degree compass.
# Computed by NumPy product quadrature: ZYZ Euler angles, trapezoid x Gauss-Legendre x trapezoid; 77440 nodes, then doubled on each axis to 619520.
# truth x11 0.561041286049 2.8e-05
# truth x12 -0.748054693395 2.2e-05
# truth tilt 0.0228689971401 1.2e-06
# truth p_tilt 0.00449363276219 4.5e-06
# Its log evidence is 3002.765966289
# The volume is that of the Frobenius metric, 16 sqrt(2) pi^2 in all.
manifold: rotations
density:
  type: expression
  log: "3000 * x33 + 8 * (0.6 * x11 + 0.8 * x21)"
integrands:
  x11: "x11"
  x12: "x12"
  tilt: "acos(x33)"
  p_tilt: "x33 < 0.9982005399352042"
