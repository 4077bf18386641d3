# The command's own JSON, from a process of its own.
command_result <- function(...) {
  command <- rstein:::command_line()
  jsonlite::parse_json(processx::run(command[1], c(command[-1], ..., "--json"))$stdout)
}

fisher <- function(log_density, ..., integrands = list(z = "x3"), budget = 60) {
  rstein::run(
    manifold = "sphere", log_density = log_density, integrands = integrands, budget = budget, ...
  )
}

# The mean height under exp(3 z) on the sphere is Langevin's function of 3.
fisher_mean <- 1 / tanh(3) - 1 / 3

normal_draws <- function(count = 200) {
  withr::with_seed(1, matrix(rnorm(2 * count), count, dimnames = list(NULL, c("mu", "theta[1]"))))
}

child_process <- function() rstein:::idle[[as.character(Sys.getpid())]]$process
