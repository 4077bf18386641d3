manifold: sphere
density: {type: expression, log: 3 * x3}
integrands: {z: x3}
budget: 60
