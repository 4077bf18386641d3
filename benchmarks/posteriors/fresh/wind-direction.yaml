# A wind direction near the seam at pi, from 8 bearings, and a speed whose likelihood depends on it.
# Computed by NumPy product quadrature: Gauss-Legendre panels, split at each step or kink; 12000 nodes, then doubled on each axis to 48000.
# truth mu 0.48639794862 0.00029
# truth east 0.09195453098 0.00013
# truth rate 4.87803751021 0.0003
# truth p_front 8.082888558265e-05 8.1e-08
# Its log evidence is 14.00902702449
manifold: {type: product, factors: {mu: {type: torus, dimension: 1}, rate: positive}}
density:
  type: expression
  log: "sum(2 * cos(obs - mu)) + 2 * log(rate) - rate * (1.5 + cos(mu - 0.4))"
  data: {file: wind-direction.csv}
integrands:
  mu: "mu"
  east: "rate * sin(mu)"
  rate: "rate"
  p_front: "abs(mu) < 2"
