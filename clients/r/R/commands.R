# The five commands.

run <- function(job = NULL, ...) compute("run", job, ...)

ksd <- function(job = NULL, ...) compute("ksd", job, ...)

test <- function(job = NULL, ...) compute("test", job, ...)

thin <- function(job = NULL, ..., count) {
  if (missing(count)) fail("input", "thin needs count, the number of points to keep")
  compute("thin", job, ..., count = count)
}

# Attaching the package masks base's summary, so all that is no job or fit is passed on to it.
# A fit keeps its own summary too, unless this one is called as rstein::summary.
summary <- function(object, ...) {
  if (missing(object)) return(compute("summary", ...))
  if (inherits(object, c("stanfit", "CmdStanMCMC", "brmsfit")) &&
        !identical(sys.call()[[1]], quote(summary))) {
    return(summarise_fit(object, ...))
  }
  is_job <- is_text(object) && grepl("\\.(ya?ml|json)$", object, ignore.case = TRUE)
  if (is_job) compute("summary", object, ...) else base::summary(object, ...)
}

is_text <- function(x) is.character(x) && length(x) == 1 && !is.na(x)

is_flag <- function(x) isTRUE(x) || isFALSE(x)

is_number <- function(x) is.numeric(x) && length(x) == 1 && is.finite(x)

is_count <- function(x) is_number(x) && x >= 1 && x <= .Machine$integer.max && x == round(x)

is_named <- function(x) length(names(x)) == length(x) && !anyDuplicated(c("", names(x)))

check_argument <- function(value, holds, what, name = deparse(substitute(value))) {
  if (!is.null(value) && !holds(value)) fail("input", name, " must be ", what)
}

progress_printer <- function() {
  last <- ""
  function(stage, fraction) {
    line <- sprintf("%s: %d%%", stage, 10 * floor(10 * fraction))
    if (line != last) message(line)
    last <<- line
  }
}

compute <- function(.command, job = NULL, ..., draws = NULL, scores = NULL, data = NULL,
                    log_density = NULL, gradient = NULL, vectorized = vectorised,
                    vectorised = FALSE, journal = NULL, progress = FALSE, allow_external = FALSE,
                    plugins = NULL, level = NULL, count = NULL, .values = NULL) {
  keys <- list(...)
  check_argument(keys, is_named, "named, each once", "a job's keys")
  check_argument(job, is_text, "the name of a job file; give an array as draws =")
  check_argument(log_density, is.function, "a function; give a formula as density =")
  check_argument(gradient, is.function, "a function")
  check_argument(gradient, function(f) !is.null(log_density), "given with log_density")
  check_argument(vectorized, is_flag, "TRUE or FALSE")
  check_argument(allow_external, is_flag, "TRUE or FALSE")
  check_argument(progress, function(x) is_flag(x) || is.function(x), "TRUE, FALSE or a function")
  check_argument(journal, is_text, "the name of a file")
  check_argument(level, is_number, "a number between 0 and 1")
  check_argument(count, is_count, "a whole number from 1")
  keys <- Filter(Negate(is.null), keys)
  functions <- Filter(is.function, as.list(c(keys[["integrands"]])))
  check_argument(functions, is_named, "named, each once, as in list(z = f)", "integrands")
  if (length(functions) > 0) keys$integrands[names(functions)] <- 0

  given <- list(points.file = draws, points.scores.file = scores)
  kind <- data_kind(data)
  if (kind == "keys") keys$data <- data
  parts <- split_tables(c(keys, Filter(Negate(is.null), given)))
  if (kind == "table") parts$tables$data.file <- if (is.list(data)) list2DF(data) else data
  parts$tables$values.file <- .values
  if (is.character(draws)) parts$keys$points.type <- "file"
  folder <- tempfile("rstein", tempdir(check = TRUE))
  dir.create(folder, mode = "0700")
  on.exit(unlink(folder, recursive = TRUE))
  files <- file.path(folder, seq_along(parts$tables))
  request <- list(
    command = .command, file = if (!is.null(job)) path.expand(job), job = parts$keys,
    tables = Map(write_table, parts$tables, names(parts$tables), files),
    dataFile = if (kind == "file") path.expand(data),
    arrays = if (kind == "arrays") lapply(data, as_lists),
    functions = as.list(names(functions)), level = unname(level), count = unname(count),
    journal = if (!is.null(journal)) path.expand(journal), allowExternal = allow_external,
    plugins = as.list(path.expand(as.character(plugins))), progress = !isFALSE(progress)
  )
  if (!is.null(log_density)) {
    identity <- if (is.null(journal)) "" else identity_of(list(log_density, gradient), folder)
    request$density <- list(
      gradient = !is.null(gradient), identity = identity, vectorized = vectorized
    )
  }
  child <- ready_child()
  reply <- converse(
    child, Filter(length, request), evaluator(log_density, gradient, functions, vectorized),
    if (is.function(progress)) progress else progress_printer()
  )
  new_result(.command, reply, child)
}
