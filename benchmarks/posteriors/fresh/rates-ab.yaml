# Two conversion rates, 3 of 60 against 9 of 55, with flat priors.
# Computed by NumPy product quadrature: Gauss-Legendre on the two triangles beside the diagonal; 14400 nodes, then doubled on each axis to 57600.
# truth lift 0.1109224674590 5.9e-06
# truth ratio 0.401433691756 2.4e-05
# truth regret 0.00057738741965 4.9e-07
# truth p_worse 0.02568462442207 2.6e-05
# Its log evidence is -41.14983403508
manifold: {type: product, factors: {a: interval, b: interval}}
density:
  type: expression
  log: "3 * log(a) + 57 * log(1 - a) + 9 * log(b) + 46 * log(1 - b)"
integrands:
  lift: "b - a"
  ratio: "a / b"
  regret: "max(a - b, 0)"
  p_worse: "b < a"
