# Two correlated Student returns with 5 degrees of freedom, and the tail of a portfolio.
# Closed forms: a linear combination is Student.
# truth var 1.666666666667 0.00047
# truth p_3 0.01086913130472 1.1e-05
# truth p_12 2.265479144542e-05 2.3e-08
# truth p_50 1.910666267324e-08 1.9e-11
# Its log evidence is 1.614733515095
manifold: {type: euclidean, dimension: 2}
density:
  type: expression
  log: "-3.5 * log1p((x1^2 - 1.2 * x1 * x2 + x2^2) / 3.2)"
integrands:
  var: "x1^2"
  p_3: "0.7 * x1 + 0.3 * x2 < -3"
  p_12: "0.7 * x1 + 0.3 * x2 < -12"
  p_50: "0.7 * x1 + 0.3 * x2 < -50"
