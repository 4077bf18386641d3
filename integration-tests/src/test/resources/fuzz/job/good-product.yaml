manifold: {type: product, factors: {a: &s sphere, b: *s}}
density: {type: mixture, components: [uniform], weights: [1]}
points: {type: hmc, count: 1e2}
kernel: {type: matern, scale: [1, 2]}
integrands: {z: a.x3}
choices: {z: {estimator: split}}
