# A source's place in the sky from its times of arrival, whose precision is not well known.
data: delays.csv
model: |
  source ~ uniform_sphere()
  sigma ~ lognormal(-1.2, 0.3)
  delay ~ normal(dot([bx, by, bz], source), sigma)
show: {source: ra-dec}
