# Estimates the density of 60 simulated times of day, as the square of a function of norm 1.
data: times.csv
model: |
  q ~ hilbert_sphere(2, 10)
  # Since q and -q give one density, q is kept positive at the data.
  target += sum(2 * log(max(q(t), 0)))
  morning = q(0.3)^2
  evening = q(0.8)^2
