# The discrepancy against the count, on a Metropolis chain with uniform proposals.
manifold: sphere
density: {type: von-mises-fisher, mean: [0, 0, 1], concentration: 1}
points: {type: metropolis, proposal: uniform}
study:
  counts: [50, 100, 200, 400, 800, 1600]
  repeats: 10
  kernels:
    - {type: brauchart, smoothness: 3.5}
    - {type: brauchart, smoothness: 4.5}
    - {type: brauchart, smoothness: 5.5}
    - {type: wendland, order: 2, scale: 2}
    - {type: wendland, order: 3, scale: 2}
    - {type: wendland, order: 4, scale: 2}
