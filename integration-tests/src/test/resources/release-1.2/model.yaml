data: {y: [1, 2, 6]}
model: |
  mu ~ normal(0, 1)
  y ~ normal(mu, 1)
