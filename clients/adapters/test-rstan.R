# Debian keeps Boost outside the package BH.
rstan::rstan_options(boost_lib = "/usr/include")

test_that("rstan", {
  fit <- suppressWarnings(rstan::stan("schools.stan", data = schools, seed = 1, refresh = 0))
  expect_sharpened(fit, truths)
})

test_that("brms, on a regression whose flat prior makes its means those of least squares", {
  fit <- brms::brm(dist ~ 0 + Intercept + speed, datasets::cars, seed = 1, refresh = 0)
  least_squares <- stats::coef(stats::lm(dist ~ speed, datasets::cars))
  expect_sharpened(fit, stats::setNames(least_squares, c("b_Intercept", "b_speed")))
})
