# The posterior of job.yaml, by the plugin's own method. The mean height is 0.69777.
manifold: {type: doughnut, radius: 2}
density: {type: icing, strength: 2}
method: uniform-importance
budget: 50000
integrands: {height: x3}
