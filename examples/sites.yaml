# The mean direction of each site, from its own rows.
data: {file: sites.csv, points: {direction: {columns: [dec, inc], as: dec-inc}}}
model: |
  m ~ uniform_sphere()
  direction ~ von_mises_fisher(m, 150)
  down = m.x3
by: [site]
