# A variance from 6 values: inverse gamma, with a tail of power 3.5.
# Closed forms: inverse gamma moments and its distribution function.
# truth mean 2.000000000000 0.00028
# truth logx 0.3954556480229 7e-05
# truth p_100 4.591234709758e-05 4.6e-08
# truth p_small 1.474858103844e-05 1.5e-08
# Its log evidence is -2.461847851197
manifold: positive
density:
  type: expression
  log: "-3.5 * log(x) - 3 / x"
integrands:
  mean: "x"
  logx: "log(x)"
  p_100: "x > 100"
  p_small: "x < 0.2"
