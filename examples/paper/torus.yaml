# The rates away from the 2-sphere, on a lattice.
manifold: torus
density: {type: expression, log: cos(theta1)}
points: lattice
study:
  counts: [50, 100, 200, 400, 800, 1600]
  kernels:
    - {type: matern, smoothness: 2.5, scale: 2}
    - {type: matern, smoothness: 3.5, scale: 2}
    - {type: matern, smoothness: 4.5, scale: 2}
