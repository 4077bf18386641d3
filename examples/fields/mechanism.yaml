# A focal mechanism from the amplitudes of P waves. Its first and last columns are the T and P axes.
data: {file: amplitudes.csv, points: {ray: {columns: [trend, plunge], as: trend-plunge}}}
model: |
  fault ~ uniform_rotation("orthorhombic")
  amplitude ~ normal(dot(ray, fault[:, 1])^2 - dot(ray, fault[:, 3])^2, 0.2)
show: {fault: strike-dip-rake}
