test_that("cmdstanr", {
  program <- file.path(withr::local_tempdir(), "schools.stan")
  file.copy("schools.stan", program)
  expect_sharpened(cmdstanr::cmdstan_model(program)$sample(schools, seed = 1, refresh = 0), truths)
})
