# Two torsions of a pentane-like chain: nine wells, with a penalty on opposite gauche pairs.
# Computed by NumPy product quadrature: Gauss-Legendre panels, split at each step or kink; 20736 nodes, then doubled on each axis to 82944.
# truth cos1 -0.492107810371 6.9e-05
# truth sinsin 0.027626756792 2.7e-05
# truth abs2 2.330518547217 9.1e-05
# truth p_trans 0.4241787764133 0.00042
# Its log evidence is 6.723283990019
manifold: {type: torus, dimension: 2}
density:
  type: expression
  log: "-2.7 * (cos(3 * theta1) + cos(3 * theta2)) - 0.9 * (cos(theta1) + cos(theta2)) - 4 * exp(3 * (cos(theta1 + theta2) + cos(theta1 - theta2 - 2.1) - 2))"
integrands:
  cos1: "cos(theta1)"
  sinsin: "sin(theta1) * sin(theta2)"
  abs2: "abs(theta2)"
  p_trans: "(abs(theta1) > 2.0943951023931953) * (abs(theta2) > 2.0943951023931953)"
