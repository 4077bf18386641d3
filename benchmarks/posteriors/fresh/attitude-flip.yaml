# Pose of a nearly symmetric part: two modes half a turn apart, of unequal weight.
# Computed by NumPy product quadrature: ZYZ Euler angles, trapezoid x Gauss-Legendre x trapezoid; 180224 nodes, then doubled on each axis to 1441792.
# truth x11 0.277600035993 9.4e-05
# truth x13 0.030140208732 1.2e-05
# truth x21sq 0.0323893022383 4.6e-06
# truth p_upright 0.5094673425499 0.00051
# Its log evidence is 64.66615576632
# The volume is that of the Frobenius metric, 16 sqrt(2) pi^2 in all.
manifold: rotations
density:
  type: expression
  log: "50 * x33 + 4 * (x11 + x22)^2 + 0.3 * x11 + 2 * x13"
integrands:
  x11: "x11"
  x13: "x13"
  x21sq: "x21^2"
  p_upright: "x33 > 0.9887710779360421"
