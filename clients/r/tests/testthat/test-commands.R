test_that("the main job has the command's digits, from a file and from a data frame", {
  expected <- command_result("run", "poles.yaml")$estimates$z$value
  result <- run("poles.yaml")
  expect_identical(result$estimates$z$value, expected)
  expect_output(print(result), "integrand +mean")
  expect_identical(as.data.frame(result)$value[3], expected)
  polar <- cbind(site = "a", read.csv("polar.csv"))
  expect_identical(run("poles.yaml", data = polar)$estimates$z$value, expected)
  nested <- run("poles.yaml", density = list(
    type = "expression", log = "sum(4.3 * dot(x, y))",
    data = list(file = polar, columns = c("lat", "long"), as = "lat-lon")
  ))
  expect_identical(nested$estimates$z$value, expected)
  expect_equal(rowSums(draws(result, 5)^2), rep(1, 5))
  expect_match(report(nested), "</html>")
  withr::local_options(knitr.in.progress = TRUE)
  knitr::opts_knit$set(rmarkdown.pandoc.to = "html")
  withr::defer(knitr::opts_knit$delete("rmarkdown.pandoc.to"))
  expect_match(knitr::knit_print(result), "<iframe")
})

test_that("a user's functions work a point at a time and vectorised", {
  single <- fisher(
    function(x) 3 * x[3],
    gradient = function(x) c(0, 0, 3), integrands = list(z = function(x) x[3], x = "x1")
  )
  expect_named(single$estimates, c("z", "x"))
  expect_lt(abs(single$estimates$z$value - fisher_mean), 1e-4)
  expect_lte(single$evaluations$density, 60)
  batched <- fisher(
    function(x) 3 * x[, 3],
    gradient = function(x) cbind(0, 0, rep(3, nrow(x))),
    integrands = list(z = function(x) x[, 3], x = "x1"), vectorised = TRUE
  )
  expect_identical(batched$estimates, single$estimates)
})

test_that("a journal spares the evaluations, and is not used for other data", {
  journal <- withr::local_tempfile()
  calls <- 0
  kappa <- 3
  f <- function(x) {
    calls <<- calls + 1
    kappa * x[3]
  }
  stages <- character()
  first <- fisher(f, journal = journal, progress = function(stage, fraction) stages <<- stage)
  expect_length(stages, 1)
  calls <- 0
  expect_identical(fisher(f, journal = journal)$estimates, first$estimates)
  # One call is repeated, to check that the function has not changed.
  expect_identical(calls, 1)
  kappa <- 4
  expect_error(fisher(f, journal = journal), "journal", class = "rstein_input_error")
})

test_that("Stan's draws give the command's digits in each form, with their chains", {
  x <- normal_draws()
  folder <- withr::local_tempdir()
  chain <- rep(1:2, each = 100)
  rows <- sprintf("0,%d,%.17g,%.17g,%.17g,%.17g", chain, x[, 1], x[, 2], -x[, 1], -x[, 2])
  writeLines(c("lp__,chain__,mu,theta[1],g_1,g_2", rows), file.path(folder, "draws.csv"))
  job <- file.path(folder, "job.yaml")
  writeLines('points: {type: file, file: draws.csv, scores: {columns: ["g_*"]}}', job)
  expected <- command_result("summary", job)$quantities
  cube <- array(x, c(100, 2, 2), list(NULL, NULL, colnames(x)))
  forms <- list(
    cube, posterior::as_draws_array(cube), posterior::as_draws_matrix(cube),
    coda::mcmc.list(coda::mcmc(x[1:100, ]), coda::mcmc(x[101:200, ])),
    data.frame(x, .chain = rep(c("a", "b"), each = 100), check.names = FALSE)
  )
  for (form in forms) {
    result <- summary(draws = form, scores = -cube)
    expect_identical(result$quantities, expected)
  }
  expect_identical(as.data.frame(result)$sd_margin[1], expected$mu$sd$margin)
})

test_that("thinning counts rows from 1, and a test rejects the wrong density", {
  # One point alone has the least discrepancy where the score is least.
  line <- c(2, -3, 0, 4)
  thinned <- thin(manifold = "euclidean", draws = line, scores = -line, count = 1)
  expect_identical(as.data.frame(thinned)$row, 3L)
  expect_equal(sum(weights(thinned)), 1)
  x <- normal_draws()
  plane <- list(type = "euclidean", dimension = 2)
  expect_lt(as.data.frame(test(manifold = plane, draws = x, scores = 1 - x))$pValue, 0.01)
  expect_gt(as.data.frame(ksd(manifold = plane, draws = x, scores = -x))$ksd, 0)
})

test_that("every bit crosses, in keys and in messages longer than a pipe", {
  numbers <- c(0.1 + 0.2, pi * 1e-300, 2^53 - 1, 5e-324)
  expect_identical(unlist(jsonlite::parse_json(rstein:::to_json(numbers))), numbers)
  x <- normal_draws(20000)
  seen <- NULL
  result <- run(
    manifold = list(type = "euclidean", dimension = 2), draws = x, scores = -x,
    estimator = "zero-variance", vectorized = TRUE,
    integrands = list(square = function(points) {
      seen <<- c(seen, points[, 1])
      points[, 1]^2
    })
  )
  expect_true(all(x[, 1] %in% seen))
  expect_equal(result$estimates$square$value, 1) # Quadratic control variates are exact here.
  expect_equal(sum(weights(result)$square * x[, 1]^2), 1)
})

test_that("summary passes on what is not a job", {
  fit <- lm(dist ~ speed, cars)
  expect_identical(summary(fit), base::summary(fit))
  expect_identical(summary(object = cars, digits = 2), base::summary(cars, digits = 2))
  expect_identical(summary("a"), base::summary("a"))
  expect_identical(summary(NULL), base::summary(NULL))
})

test_that("a result prints its notes", {
  fields <- list(notes = list("add a chart"))
  result <- structure(fields, text = "a table\n", class = "rstein_result")
  expect_equal(capture.output(print(result)), c("a table", "note: add a chart"))
})
