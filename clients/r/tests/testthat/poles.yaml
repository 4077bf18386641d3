# Where was the south pole? Fifty positions measured in New Caledonian laterites, each taken to
# scatter round the true one with a Fisher concentration of 4.3. The prior is flat.
# Data: Fisher, Lewis and Embleton (1987), by way of the R package boot (Canty and Ripley).
manifold: sphere
density:
  type: expression
  log: sum(4.3 * dot(x, y))
  data: {file: polar.csv, columns: [lat, long], as: lat-lon}
integrands: {x: x1, y: x2, z: x3}
