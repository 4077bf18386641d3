# One field direction, which reversed flows record as its opposite.
data: {file: flows.csv, points: {direction: {columns: [dec, inc], as: dec-inc}}}
model: |
  field ~ uniform_sphere()
  kappa ~ lognormal(3.5, 1)
  reversed = -field
  both = [field, reversed]
  direction ~ von_mises_fisher(both[polarity], kappa)
