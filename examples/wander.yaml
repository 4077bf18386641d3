# Where was the south pole, and how far did it wander? Each of fifty specimens records the pole of
# its own time, with an error whose Fisher concentration is assumed to be 30.
# Data: Fisher, Lewis and Embleton (1987), by way of the R package boot (Canty and Ripley).
data: {file: polar.csv, points: {measured: {columns: [lat, long], as: lat-lon}}}
model: |
  pole ~ uniform_sphere()
  kappa ~ exponential(0.1)
  past[1:50] ~ von_mises_fisher(pole, kappa)
  measured ~ von_mises_fisher(past, 30)
  x = pole.x1
  y = pole.x2
  z = pole.x3
