manifold: sphere
density: {type: von-mises-fisher, mean: [0, 0, 1], concentration: 3}
integrands: {z: x3}
