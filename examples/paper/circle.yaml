# The rates away from the 2-sphere, on a lattice.
manifold: {type: sphere, dimension: 1}
density: {type: expression, log: x1}
points: lattice
study:
  counts: [20, 40, 80, 160]
  kernels:
    - {type: matern, smoothness: 2.5, scale: 1}
    - {type: matern, smoothness: 3.5, scale: 1}
    - {type: matern, smoothness: 4.5, scale: 1}
