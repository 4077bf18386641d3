# The interpolant beside its integrand, as smoothness and the count grow. The paper does not state
# its integrand. This one is Rosenbrock's valley in the first two coordinates, with a log to tame it.
manifold: sphere
density: {type: von-mises-fisher, mean: [0, 0, 1], concentration: 1}
points: riesz
integrands:
  rosenbrock: log(1 + (1 - x1)^2 + 10 * (x2 - x1^2)^2)
study:
  counts: [25, 100, 400]
  kernels:
    - {type: brauchart, smoothness: 3.5}
    - {type: brauchart, smoothness: 4.5}
    - {type: brauchart, smoothness: 5.5}
    - {type: wendland, order: 2, scale: 2}
    - {type: wendland, order: 3, scale: 2}
    - {type: wendland, order: 4, scale: 2}
