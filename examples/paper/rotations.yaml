# The rates away from the 2-sphere, on a lattice.
manifold: rotations
density: {type: expression, log: x11}
points: lattice
study:
  counts: [200, 400, 800, 1600, 3200]
  kernels:
    - {type: matern, smoothness: 2.5, scale: 4}
    - {type: matern, smoothness: 3.5, scale: 4}
    - {type: matern, smoothness: 4.5, scale: 4}
