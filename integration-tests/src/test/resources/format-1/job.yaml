manifold: {type: sphere, dimension: 2}
density: {type: von-mises-fisher, mean: [0, 0, 1], concentration: 1}
points: {type: fibonacci, count: 40}
kernel: {type: brauchart, smoothness: 4.5}
estimator: {type: stein, sigma: infinite}
integrands: {z: x3}
seed: 7
