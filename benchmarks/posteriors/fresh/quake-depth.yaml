# Hypocentre in kilometres from 6 stations, with an exponential prior on the depth.
# Computed by NumPy product quadrature: Gauss-Legendre panels, split at each step or kink; 245760 nodes, then doubled on each axis to 1966080.
# truth east 3.2918215 5.9e-05
# truth north -0.46698865 7e-05
# truth depth 9.370993 8.1e-05
# truth p_shallow 3.353477e-09 1e-10
# Its log evidence is -2.092726
manifold: {type: product, factors: {east: {type: euclidean, dimension: 1}, north: {type: euclidean, dimension: 1}, depth: positive}}
density:
  type: expression
  log: "sum(-0.5 * ((tt - sqrt((east - sx)^2 + (north - sy)^2 + depth^2) / 6) / 0.15)^2) - depth / 10"
  data: {file: quake-depth.csv}
integrands:
  east: "east"
  north: "north"
  depth: "depth"
  p_shallow: "depth < 2"
