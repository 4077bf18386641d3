# With a standard normal prior and unit noise, the posterior mean is sum(y) / (n + 1).
model <- "mu ~ normal(0, 1)\ny ~ normal(mu, 1)"

test_that("data may be a file, a list or a data frame", {
  file <- tempfile(fileext = ".csv")
  writeLines(c("y", 1, 2), file)
  frame <- data.frame(y = 1:2)
  arrays <- list(y = 1:2, X = diag(3), n = 2)
  for (data in list(file, frame, list(y = 1:2), arrays, list(file, list(n = 2)))) {
    expect_equal(run(model = model, data = data)$estimates$mu$value, 1, tolerance = 1e-7)
  }
})

test_that("a matrix keeps its rows, and factors stay labels", {
  result <- run(
    model = "mu ~ normal(X[1, 2], 1)", data = list(X = matrix(1:6, 2), n = 1)
  )
  expect_equal(result$estimates$mu$value, 3, tolerance = 1e-7)
  frame <- data.frame(g = factor(c("1.10", "1.1", "1.10")), y = c(1, 5, 2))
  result <- run(model = "m[g] ~ normal(0, 1)\ny ~ normal(m[g], 1)", data = frame)
  expect_equal(result$estimates[["m[1.1]"]]$value, 2.5, tolerance = 1e-7)
})

test_that("each group has a result or an error", {
  frame <- data.frame(site = c("007", "b", "007", "c"), y = c(1, 5, 2, NA))
  expect_warning(groups <- run(model = model, data = frame, by = "site"), "site = c.*data, row 4")
  expect_identical(as.data.frame(groups)$site, c("007", "b"))
  expect_equal(as.data.frame(groups)$value, c(1, 2.5), tolerance = 1e-7)
})
