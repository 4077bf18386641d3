# The job of poles.yaml with the concentration unknown too, under an exponential prior of mean 100.
manifold:
  type: product
  factors: {pole: sphere, kappa: positive}
density:
  type: expression
  log: sum(kappa * (dot(pole, y) - 1) + log(kappa) - log1p(-exp(-2 * kappa))) - kappa / 100
  data: {file: polar.csv, columns: [lat, long], as: lat-lon}
integrands: {kappa: kappa, z: pole.x3}
