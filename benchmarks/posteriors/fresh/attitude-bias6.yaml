# Attitude with a three-axis sensor bias that turns with it: 6 dimensions.
# Closed forms: the bias is normal given the attitude; moments of the angle by Gauss-Legendre, 240 nodes, doubled to 480.
# truth bz 0.9578694668748 3e-05
# truth bxsq 0.1303550888542 1.8e-05
# truth angle 0.3299018834186 1.4e-05
# truth p_turned 0.1211726648385 0.00012
# Its log evidence is 34.19049762064
# The volume is that of the Frobenius metric, 16 sqrt(2) pi^2 in all.
manifold: {type: product, factors: {r: rotations, b: {type: euclidean, dimension: 3}}}
density:
  type: expression
  log: "12 * (r.x11 + r.x22 + r.x33) - ((b.x1 - r.x13)^2 + (b.x2 - r.x23)^2 + (b.x3 - r.x33)^2) / 0.18"
integrands:
  bz: "b.x3"
  bxsq: "b.x1^2"
  angle: "acos((r.x11 + r.x22 + r.x33 - 1) / 2)"
  p_turned: "r.x11 + r.x22 + r.x33 < 2.755165123780745"
