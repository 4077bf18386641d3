# The draws come from Spark, so the job names no points.
manifold: sphere
density: {type: von-mises-fisher, mean: [0, 0, 1], concentration: 10}
integrands: {z: x3}  # The truth is coth 10 - 1/10 = 0.9000000041223.
