# The upper quartile of 11 values under an asymmetric Laplace likelihood of unknown scale.
# Computed by NumPy product quadrature: Gauss-Legendre, split at each value, x Gauss-Legendre in log s; 109440 nodes, then doubled on each axis to 437760.
# truth q 4.103469978705 7.3e-05
# truth s 0.672136381477 2.3e-05
# truth excess 0.038061513819 1.6e-05
# truth p_high 0.1022512614803 0.0001
# Its log evidence is -4.741941099093
manifold: {type: product, factors: {q: {type: euclidean, dimension: 1}, s: positive}}
density:
  type: expression
  log: "sum(-log(s) - max(0.75 * (obs - q), 0.25 * (q - obs)) / s) - log(s)"
  data: {file: kink-quantile.csv}
integrands:
  q: "q"
  s: "s"
  excess: "max(q - 5, 0)"
  p_high: "q > 5"
