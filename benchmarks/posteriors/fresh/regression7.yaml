# Linear regression with 6 coefficients and an unknown variance, 25 cases: 7 dimensions.
# Closed forms: the coefficients are Student and the variance inverse gamma.
# truth b1 0.7198501285013 2.1e-05
# truth b5 1.176591049571 1.5e-05
# truth v 0.9291342465050 3.4e-05
# truth p_neg 0.3311055849479 0.00033
# Its log evidence is -12.70161550027
manifold: {type: product, factors: {b: {type: euclidean, dimension: 6}, v: positive}}
density:
  type: expression
  log: "sum(-0.5 * log(v) - (obs - b.x1 * u1 - b.x2 * u2 - b.x3 * u3 - b.x4 * u4 - b.x5 * u5 - b.x6)^2 / (2 * v)) - log(v)"
  data: {file: regression7.csv}
integrands:
  b1: "b.x1"
  b5: "b.x5"
  v: "v"
  p_neg: "b.x4 < 0"
