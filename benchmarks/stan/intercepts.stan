data {
  int J, N, centred;
  array[N] int group;
  vector[N] y;
}
parameters {
  real mu;
  real<lower=0> tau, sigma;
  vector<offset=(centred ? 0 : mu), multiplier=(centred ? 1 : tau)>[J] a;
}
model {
  mu ~ normal(0, 5);
  tau ~ std_normal();
  sigma ~ exponential(1);
  a ~ normal(mu, tau);
  y ~ normal(a[group], sigma);
}
