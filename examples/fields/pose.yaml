# A vehicle's attitude from six sightings.
data: {file: sightings.csv, points: {body: {columns: [bx, by, bz]}, world: {columns: [wx, wy, wz]}}}
model: |
  attitude ~ uniform_rotation()
  world ~ von_mises_fisher(attitude @ body, 400)
show: {attitude: yaw-pitch-roll}
