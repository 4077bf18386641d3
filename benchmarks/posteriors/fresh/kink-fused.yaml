# Two means under a fused lasso prior: kinks on an axis and on the diagonal.
# Computed by NumPy product quadrature: Gauss-Legendre in x1 and x2 - x1, split at each step or kink; 7200 nodes, then doubled on each axis to 28800.
# truth first 0.549802550294 3.8e-05
# truth second 0.890860532863 3.6e-05
# truth gap 0.400098710083 3.4e-05
# truth p_jump 0.3098926806575 0.00031
# Its log evidence is -2.152403577783
manifold: {type: euclidean, dimension: 2}
density:
  type: expression
  log: "-2 * (x1 - 0.3)^2 - 3 * (x2 - 1.2)^2 - 3 * abs(x2 - x1) - abs(x1)"
integrands:
  first: "x1"
  second: "x2"
  gap: "abs(x2 - x1)"
  p_jump: "x2 - x1 > 0.5"
