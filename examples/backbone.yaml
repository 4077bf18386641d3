# The backbone angles phi and psi of a residue in an alpha helix, under a sine model.
# The parameters are typical values, not a fit to one protein.
manifold: {type: torus, dimension: 2}
density: {type: von-mises-sine, mean: [-1.10, -0.75], concentration: [36, 28], coupling: -12}
points: {type: hmc, count: 800}
integrands:
  cos_phi: cos(theta1)
  # Roughly how far the helix turns at this residue.
  cos_turn: (1 - 4 * cos((theta1 + theta2) / 2)^2) / 3
