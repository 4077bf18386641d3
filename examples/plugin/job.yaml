# The angle round the tube is von Mises, so the mean height is I1(2) / I0(2) = 0.6977746579640.
manifold: {type: doughnut, radius: 2}
density: {type: icing, strength: 2}
points: {type: best-candidate, count: 1200}
kernel: {type: cauchy, scale: 2}
integrands: {height: x3}
