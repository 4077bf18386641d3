# A direction whose density another program computes. Run it with --allow-external.
manifold: sphere
density: {type: program, command: [python3, model.py], outputs: [signal], workers: 2}
budget: 200
integrands: {z: x3, strength: signal}
