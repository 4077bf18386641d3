# The adapters against the real libraries. clients/check-adapters runs this.

# The eight schools of Rubin (1981). Their means are from a grid over tau, in test_fits.py.
schools <- list(y = c(28, 8, -3, 7, -1, 1, 18, 12), se = c(15, 10, 16, 11, 9, 11, 10, 18))
truths <- c(mu = 4.396821, tau = 3.597705, "theta[1]" = 6.211884)

expect_sharpened <- function(fit, truths) {
  seconds <- system.time(result <- suppressWarnings(rstein::summary(fit)))[["elapsed"]]
  rows <- as.data.frame(result)
  rows <- rows[match(names(truths), rows$quantity), ]
  message(round(seconds, 1), " s; gains ", toString(signif(rows$gain, 2)))
  testthat::expect_true(all(abs(rows$mean - truths) < 1.5 * rows$mean_margin + 1e-6))
  testthat::expect_gt(exp(mean(log(rows$gain))), 5)
  draws <- posterior::extract_variable_matrix(posterior::as_draws(result), names(truths)[1])
  testthat::expect_equal(rows$rhat[1], posterior::rhat(draws))
  testthat::expect_equal(rows$essBulk[1], posterior::ess_bulk(draws))
  testthat::expect_equal(rows$essTail[1], posterior::ess_tail(draws))
}
