manifold: sphere
points: {type: file, file: draws.csv}
integrands: {z: x3}
