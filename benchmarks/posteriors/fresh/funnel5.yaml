# A funnel: 4 effects whose log variance is normal with deviation 1.2.
# Closed forms: normal and lognormal moments.
# truth v 0 0.00012
# truth scale 1.197217363122 7.9e-05
# truth absx 0.9552412499600 0.00011
# truth p_neck 0.01861042518989 1.9e-05
# Its log evidence is 4.777014222817
manifold: {type: euclidean, dimension: 5}
density:
  type: expression
  log: "-(x1 / 1.2)^2 / 2 - 2 * x1 - (x2^2 + x3^2 + x4^2 + x5^2) * exp(-x1) / 2"
integrands:
  v: "x1"
  scale: "exp(x1 / 2)"
  absx: "abs(x2)"
  p_neck: "x1 < -2.5"
