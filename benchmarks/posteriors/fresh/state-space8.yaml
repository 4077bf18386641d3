# Eight states of a stationary autoregression with correlation 0.8: 8 dimensions.
# Closed forms: normal and lognormal moments.
# truth lag3 0.5120000000000 0.00011
# truth level 1.133148453067 6e-05
# truth p_ends 0.02688405602340 2.7e-05
# Its log evidence is 3.775728899275
manifold: {type: euclidean, dimension: 8}
density:
  type: expression
  log: "-x1^2 / 2 - ((x2 - 0.8 * x1)^2 + (x3 - 0.8 * x2)^2 + (x4 - 0.8 * x3)^2 + (x5 - 0.8 * x4)^2 + (x6 - 0.8 * x5)^2 + (x7 - 0.8 * x6)^2 + (x8 - 0.8 * x7)^2) / 0.72"
integrands:
  lag3: "x2 * x5"
  level: "exp(x8 / 2)"
  p_ends: "x1 + x8 > 3"
