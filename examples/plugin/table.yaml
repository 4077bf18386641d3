# The rows add up to (0, 0, 2), so this is the icing again, with the mean height 0.6977746579640.
manifold: doughnut
density:
  type: expression
  log: sum(dot(x, y))
  data: {file: angles.csv, as: ring-tube}
integrands: {height: x3}
