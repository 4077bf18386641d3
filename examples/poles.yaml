# Where was the south pole? Fifty positions measured in New Caledonian laterites, each taken to
# scatter round the true one with a Fisher concentration of 4.3.
# Data: Fisher, Lewis and Embleton (1987), by way of the R package boot (Canty and Ripley).
data: {file: polar.csv, points: {measured: {columns: [lat, long], as: lat-lon}}}
model: |
  pole ~ uniform_sphere()
  measured ~ von_mises_fisher(pole, 4.3)
integrands: {x: pole.x1, y: pole.x2, z: pole.x3}
