data {
  int J, N, centred;
  matrix[N, J] X;
  vector[N] y;
}
parameters {
  real<lower=0> tau, sigma;
  vector<multiplier=(centred ? 1 : tau)>[J] beta;
}
model {
  tau ~ std_normal();
  sigma ~ exponential(1);
  beta ~ normal(0, tau);
  y ~ normal_id_glm(X, 0, beta, sigma);
}
