# The user's own functions, as the child calls them.

has_shape <- function(value, rows, each) {
  (is.numeric(value) || is.logical(value)) && length(value) == rows * each &&
    (rows == 1 || each == 1 || identical(dim(value), c(rows, each)))
}

# Returns a matrix with a column for each point, which holds the `each` numbers that `f` gives.
apply_function <- function(f, name, points, each, vectorized) {
  checked <- function(value, rows) {
    if (!has_shape(value, rows, each)) {
      fail(
        "input", name, " must give ", each, " number(s) for each of ", rows, " point(s)",
        if (vectorized) ", a row for each", ", but gave a ", class(value)[1],
        " of size ", paste(if (is.array(value)) dim(value) else length(value), collapse = " x ")
      )
    }
    as.double(value)
  }
  count <- ncol(points)
  if (vectorized) return(t(matrix(checked(f(t(points)), count), count)))
  matrix(vapply(seq_len(count), function(i) checked(f(points[, i]), 1L), numeric(each)), each)
}

evaluator <- function(log_density, gradient, integrands, vectorized) {
  function(asked) {
    points <- matrix(decode(asked$points), asked$width)
    if (asked$call == "integrand") {
      name <- paste("the integrand", asked$name)
      return(apply_function(integrands[[asked$name]], name, points, 1L, vectorized))
    }
    logs <- apply_function(log_density, "log_density", points, 1L, vectorized)
    if (is.null(gradient)) return(logs)
    # Where the density is zero there is no gradient to ask for.
    inside <- is.finite(logs)
    slopes <- matrix(0, nrow(points), ncol(points))
    if (any(inside)) {
      points <- points[, inside, drop = FALSE]
      slopes[, inside] <- apply_function(gradient, "gradient", points, asked$width, vectorized)
    }
    rbind(logs, slopes)
  }
}

# A function's code and the data that it names. What it assigns to, such as a counter, is no data.
fingerprint <- function(f) {
  if (is.null(f) || is.primitive(f)) return(deparse(f))
  code <- deparse(f, control = "digits17")
  assigned <- unlist(regmatches(code, gregexpr("[[:alnum:]._]+(?= (<<?-|in) )", code, perl = TRUE)))
  named <- setdiff(all.vars(body(f)), c(names(formals(f)), assigned))
  values <- mget(named, environment(f), ifnotfound = list(NULL), inherits = TRUE)
  list(code, rapply(values, function(x) if (is.atomic(x)) x, how = "list"))
}

# What tells one density from another in a journal.
identity_of <- function(functions, folder) {
  file <- file.path(folder, "identity")
  # The first 14 bytes name the version of R.
  writeBin(serialize(lapply(functions, fingerprint), NULL, version = 2)[-(1:14)], file)
  unname(tools::md5sum(file))
}
