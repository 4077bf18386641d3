# Could the measured poles be spread evenly over the globe? Ask with the test command.
manifold: sphere
density: uniform
points: {type: file, file: polar.csv, columns: [lat, long], as: lat-lon}
