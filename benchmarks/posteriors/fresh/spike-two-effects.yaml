# Two correlated effects, each with a spike-and-slab prior: a cross of thin ridges.
# Computed by NumPy product quadrature: Gauss-Legendre panels, split at each step or kink; 36864 nodes, then doubled on each axis to 147456.
# truth b1 0.540426018653 4.5e-05
# truth b2 0.236127023374 3.6e-05
# truth cross 0.052462732902 1.6e-05
# truth p_null 0.2731323900220 0.00027
# Its log evidence is -0.687508993092
manifold: {type: euclidean, dimension: 2}
density:
  type: expression
  log: "log(50 * exp(-0.5 * (x1 / 0.01)^2) + 0.5 * exp(-x1^2 / 2)) + log(50 * exp(-0.5 * (x2 / 0.01)^2) + 0.5 * exp(-x2^2 / 2)) - 4 * ((x1 - 0.7)^2 + (x1 - 0.7) * (x2 - 0.4) + (x2 - 0.4)^2)"
integrands:
  b1: "x1"
  b2: "x2"
  cross: "x1 * x2"
  p_null: "abs(x1) < 0.05"
