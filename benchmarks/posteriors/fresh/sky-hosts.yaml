# Neutrino sky map with two candidate hosts, 0.4 and 1.5 degrees wide, on a broad background.
# Computed by NumPy product quadrature: Gauss-Legendre in the angle from the reference direction, split at the region edge, x trapezoid; 28800 nodes, then doubled on each axis to 115200.
# truth y 0.732303723002 1.8e-05
# truth z -0.326207428602 2.4e-05
# truth dist 0.404652705339 2.6e-05
# truth p_host 0.151217163888 0.00015
# Its log evidence is 1.837877066387
manifold: sphere
density:
  type: expression
  log: "log(0.15 * 20000 * exp(20000 * (dot(x, [0.4232123418747718, 0.677281323818523, -0.6018150231520482]) - 1)) + 0.25 * 1500 * exp(1500 * (dot(x, [0.2399728398734504, 0.8955908308443074, -0.374606593415912]) - 1)) + 0.6 * 12 * exp(12 * (dot(x, [0.6208851530148457, 0.7399421116938483, -0.2588190451025208]) - 1)))"
integrands:
  y: "x2"
  z: "x3"
  dist: "acos(dot(x, [0.4232123418747718, 0.677281323818523, -0.6018150231520482]))"
  p_host: "dot(x, [0.4232123418747718, 0.677281323818523, -0.6018150231520482]) > 0.9995500337489878"
