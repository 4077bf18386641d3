# Sky position from two time delays of unequal accuracy: two mirror-image arcs of unequal weight.
# Computed by NumPy product quadrature: Gauss-Legendre in the angle from the reference direction, split at the region edge, x trapezoid; 280000 nodes, then doubled on each axis to 1120000.
# truth x 0.2715951240718 3.7e-06
# truth z 0.388548207630 5.8e-05
# truth dist 0.370829160536 6.5e-05
# truth p_region 0.4642971128720 0.00046
# Its log evidence is -4.170899977390
manifold: sphere
density:
  type: expression
  log: "log(0.2 + (x3 + 0.5)^2) - 0.5 * ((dot(x, [9.8106, 1.7299, 0.8716]) - 1.8774) / 0.15)^2 - 0.5 * ((dot(x, [-11.1613, -23.9356, -5.6136]) - 10.4111) / 1.5)^2"
integrands:
  x: "x1"
  z: "x3"
  dist: "acos(dot(x, [0.2581258787970479, -0.7091950233717694, 0.6560590289905073]))"
  p_region: "dot(x, [0.2581258787970479, -0.7091950233717694, 0.6560590289905073]) > 0.9975510002532796"
