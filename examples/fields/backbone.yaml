# The conformations that a residue visits, from draws alone.
manifold: {type: product, factors: {phi: {type: torus, dimension: 1}, psi: {type: torus, dimension: 1}}}
points: {type: file, file: dihedrals.csv, as: degrees}
