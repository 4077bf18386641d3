# Fits of rstan, cmdstanr and brms as draws, with gradients where they can be had.

# Returns the unconstrained draws and their scores, a row each, chain after chain.
rstan_gradients <- function(fit) {
  draws <- rstan::extract(fit, permuted = FALSE)
  rows <- matrix(draws, ncol = dim(draws)[3])
  # brms renames the columns, but keeps their order and these shapes.
  shapes <- fit@sim$dims_oi[fit@sim$pars_oi]
  owner <- factor(rep(names(shapes), vapply(shapes, prod, 0)), names(shapes))
  shaped <- function(cells, shape) if (length(shape) == 0) cells else array(cells, shape)
  places <- lapply(seq_len(nrow(rows)), function(i) {
    rstan::unconstrain_pars(fit, Map(shaped, split(rows[i, ], owner), shapes))
  })
  scores <- lapply(places, function(place) rstan::grad_log_prob(fit, place))
  list(places = do.call(rbind, places), scores = do.call(rbind, scores))
}

# Stan shows unconstrained draws only while it samples, so its seeds are run again.
repeat_chains <- function(fit, folder) {
  commands <- fit$runset$command_args()
  files <- file.path(folder, paste0(seq_along(commands), ".csv"))
  runs <- Map(function(words, file) {
    output <- match("output", words)
    words[output + 1] <- paste0("file=", file, ".draws")
    words <- append(words, paste0("diagnostic_file=", file), output + 1)
    processx::process$new(fit$runset$exe_file(), words)
  }, commands, files)
  for (run in runs) run$wait()
  files
}

cmdstanr_gradients <- function(fit) {
  folder <- tempfile("rstein", tempdir(check = TRUE))
  dir.create(folder, mode = "0700")
  on.exit(unlink(folder, recursive = TRUE))
  files <- tryCatch(fit$latent_dynamics_files(), error = function(e) repeat_chains(fit, folder))
  logs <- posterior::extract_variable_matrix(fit$draws("lp__"), "lp__")
  rows <- do.call(rbind, lapply(files, function(file) {
    utils::tail(as.matrix(utils::read.csv(file, comment.char = "#")), nrow(logs))
  }))
  if (!isTRUE(all.equal(unname(rows[, "lp__"]), as.vector(logs)))) stop("the chains did not repeat")
  rows <- unname(rows[, !endsWith(colnames(rows), "__"), drop = FALSE])
  own <- seq_len(ncol(rows) / 3)
  list(places = rows[, own, drop = FALSE], scores = -rows[, 2 * length(own) + own, drop = FALSE])
}

divergences <- function(fit) {
  if (!inherits(fit, "stanfit")) return(as.vector(fit$sampler_diagnostics()[, , "divergent__"]))
  as.numeric(rstan::get_divergent_iterations(fit))
}

summarise_fit <- function(fit, ..., points = list()) {
  draws <- posterior::as_draws_df(if (inherits(fit, "stanfit")) as.array(fit) else fit)
  draws <- posterior::subset_draws(
    draws, grep("__$|^lprior$", posterior::variables(draws), value = TRUE, invert = TRUE)
  )
  if (inherits(fit, "brmsfit")) fit <- fit$fit
  values <- as.matrix(as.data.frame(draws))[, posterior::variables(draws), drop = FALSE]
  diverged <- tryCatch(divergences(fit), error = nothing)
  records <- cbind(chain__ = draws$.chain, divergent__ = diverged)
  points$weights <- "none"
  found <- tryCatch(
    if (inherits(fit, "stanfit")) rstan_gradients(fit) else cmdstanr_gradients(fit),
    error = nothing
  )
  if (is.null(found) || !all(is.finite(unlist(found))) || !is.null(points$burnin)) {
    result <- compute("summary", ..., points = points, draws = cbind(values, records))
    result$notes <- c(result$notes, paste(
      "these are plain averages; gradients need the compiled model, every parameter, which brms",
      "keeps with save_pars(all = TRUE), and no burnin"
    ))
    return(result)
  }
  # A name that ends in __ is not reported, and is no column unless it is chosen.
  colnames(found$places) <- paste0("u", seq_len(ncol(found$places)), "__")
  points$columns <- paste0("1-", ncol(found$places))
  result <- compute(
    "summary", ...,
    points = points, draws = cbind(found$places, records), scores = found$scores,
    .values = finite_columns(values)
  )
  structure(result, fitted = draws)
}

nothing <- function(error) NULL

finite_columns <- function(values) {
  faulty <- colSums(!is.finite(values)) > 0
  if (any(faulty)) {
    text <- paste(
      "[skipped-columns] left out", toString(colnames(values)[faulty], width = 200),
      "for a value that is no finite number"
    )
    warning(warningCondition(text, code = "skipped-columns", class = "rstein_warning"))
  }
  values[, !faulty, drop = FALSE]
}
