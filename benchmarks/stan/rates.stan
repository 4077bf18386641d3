data {
  int J;
  vector[J] exposure;
  array[J] int y;
}
parameters {
  real<lower=0> shape, rate;
  vector<lower=0>[J] risk;
}
model {
  shape ~ gamma(2, 0.5);
  rate ~ exponential(0.5);
  risk ~ gamma(shape, rate);
  y ~ poisson(risk .* exposure);
}
