# The rival of antipodal.yaml in the reversal test: each polarity has its own direction.
data: {file: flows.csv, points: {direction: {columns: [dec, inc], as: dec-inc}}}
model: |
  field ~ uniform_sphere()
  reversed ~ uniform_sphere()
  kappa ~ lognormal(3.5, 1)
  both = [field, reversed]
  direction ~ von_mises_fisher(both[polarity], kappa)
