# Total of two gamma losses: a stop-loss premium and ruin probabilities down to 1e-8.
# Closed forms: the total is Gamma(5.5).
# truth premium 0.01841688793069 2.3e-05
# truth p_15 0.001584595257307 1.6e-06
# truth p_23 3.233358511002e-06 3.2e-09
# truth p_29 2.175973695568e-08 2.2e-11
# Its log evidence is 1.200973602347
manifold: {type: product, factors: {a: positive, b: positive}}
density:
  type: expression
  log: "log(a) + 2.5 * log(b) - a - b"
integrands:
  premium: "max(a + b - 12, 0)"
  p_15: "a + b > 15"
  p_23: "a + b > 23"
  p_29: "a + b > 29"
