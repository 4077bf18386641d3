# A funnel: 2 effects whose log variance is normal with deviation 2.
# Closed forms: normal and lognormal moments.
# truth v 0 0.0002
# truth scale 1.648721270700 0.00022
# truth absx 1.315489246959 0.00024
# truth p_neck 0.1056497736669 0.00011
# Its log evidence is 3.449962780174
manifold: {type: euclidean, dimension: 3}
density:
  type: expression
  log: "-(x1 / 2)^2 / 2 - 1 * x1 - (x2^2 + x3^2) * exp(-x1) / 2"
integrands:
  v: "x1"
  scale: "exp(x1 / 2)"
  absx: "abs(x2)"
  p_neck: "x1 < -2.5"
