# Offshore epicentre from 7 stations all on one side, Student likelihood.
# Computed by NumPy product quadrature: Gauss-Legendre in the angle from the reference direction, split at the region edge, x trapezoid; 72000 nodes, then doubled on each axis to 288000.
# truth lat -33.10718806925 3.4e-06
# truth lon -72.19692891675 2.3e-06
# truth km 3.7701847464 0.00023
# truth p_8km 0.9466093701975 0.00095
# Its log evidence is -14.43878554256
manifold: sphere
density:
  type: expression
  log: "sum(-2 * log1p(((tt - 800 * acos(dot(x, y))) / 0.6)^2 / 3))"
  data: {file: quake-offshore.csv, columns: [ux, uy, uz]}
integrands:
  lat: "asin(x3) * 180 / pi"
  lon: "atan2(x2, x1) * 180 / pi"
  km: "6371 * acos(dot(x, [0.25608667855058664, -0.7976166129445423, -0.546101961014429]))"
  p_8km: "dot(x, [0.25608667855058664, -0.7976166129445423, -0.546101961014429]) > 0.9999992116216105"
