test_that("a user's error comes back as itself, and the child is kept", {
  own <- errorCondition("no such pole", class = "own_error", detail = 7)
  expect_identical(tryCatch(fisher(function(x) stop(own)), error = identity), own)
  child <- child_process()
  expect_error(fisher(function(x) x), "log_density must give 1", class = "rstein_input_error")
  expect_identical(child_process(), child)
})

test_that("a mistake in the job gives one error, and leaves no file", {
  before <- list.files(tempdir())
  expect_error(ksd(manifold = "spere", draws = diag(3)), "spere", class = "rstein_input_error")
  expect_error(run("missing.yaml"), "missing.yaml", class = "rstein_input_error")
  expect_error(run(diag(3)), "draws =", class = "rstein_input_error")
  expect_identical(list.files(tempdir()), before)
})

test_that("warnings carry their codes", {
  caught <- NULL
  withCallingHandlers(
    run(
      manifold = list(type = "torus", dimension = 1), integrands = list(c = "cos(theta1)"),
      data = read.csv("polar.csv")["long"],
      density = list(type = "expression", log = "sum(cos(theta1 - long))")
    ),
    rstein_warning = function(w) {
      caught <<- c(caught, w$code)
      invokeRestart("muffleWarning")
    }
  )
  expect_true("large-angles" %in% caught)
})

test_that("an interrupt kills the child, and the next call works", {
  skip_on_os("windows")
  earlier <- run("poles.yaml")
  child <- child_process()
  interrupted <- function(x) {
    tools::pskill(Sys.getpid(), tools::SIGINT)
    Sys.sleep(10)
  }
  expect_identical(tryCatch(fisher(interrupted), interrupt = function(i) "stopped"), "stopped")
  expect_false(child$is_alive())
  expect_identical(run("poles.yaml")$estimates, earlier$estimates)
  expect_error(draws(earlier), "run the job again")
})

test_that("no Java, an old Java and a noisy death each give one error", {
  skip_on_os("windows")
  home <- withr::local_tempdir()
  withr::local_envvar(JAVA_HOME = home, RSTEIN = NA)
  expect_error(run("poles.yaml"), "no Java found", class = "rstein_java_error")
  java <- file.path(home, "bin", "java")
  dir.create(dirname(java))
  writeLines(c("#!/bin/sh", "echo 'java version \"1.8.0_392\"' >&2", "exit 1"), java)
  Sys.chmod(java, "755")
  expect_error(run("poles.yaml"), "Java 8 is too old", class = "rstein_java_error")
  writeLines(c("#!/bin/sh", "seq 200000 >&2", "echo last words >&2", "exit 3"), java)
  expect_error(run("poles.yaml"), "status 3.*last words", class = "rstein_fault_error")
})
