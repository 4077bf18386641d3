# A crystal's orientation x, after its three axes were each seen once, with noise. The columns of
# the parameter are those sightings, made up here, times the precision of each.
manifold: rotations
density:
  type: matrix-fisher
  parameter: [[17, -6, 1], [10, 11, -2], [1, 2, 8]]
integrands:
  cos_misorientation: (x11 + x22 + x33 - 1) / 2
  # Hermans' order parameter of the third axis.
  alignment: (3 * x33^2 - 1) / 2
