# R's values as the child reads them, with every bit.

# jsonlite writes at most 15 digits, so numbers are spelt here.
exact <- function(x) {
  if (is.null(x)) return(NULL)
  if (is.function(x)) fail("input", "only log_density, gradient and integrands can be functions")
  if (is.matrix(x)) return(lapply(seq_len(nrow(x)), function(i) exact(I(unname(x[i, ])))))
  if (!is_scalar(x)) return(lapply(as.list(x), exact))
  if (is.numeric(x)) exact_number(as.double(x)) else x
}

is_scalar <- function(x) !is.list(x) && length(x) == 1 && !inherits(x, "AsIs") && is.null(names(x))

exact_number <- function(x) {
  if (!is.finite(x)) return(sub("Inf", "Infinity", format(x)))
  structure(if (1 / x == -Inf && x == 0) "-0.0" else sprintf("%.17g", x), class = "json")
}

to_json <- function(x) {
  jsonlite::toJSON(exact(x), auto_unbox = TRUE, json_verbatim = TRUE, null = "null")
}

values_json <- function(values) {
  text <- jsonlite::base64_enc(writeBin(as.double(values), raw(), endian = "little"))
  paste0('{"values":"', gsub("\n", "", text, fixed = TRUE), '"}')
}

decode <- function(text) {
  bytes <- jsonlite::base64_dec(text)
  readBin(bytes, "double", length(bytes) / 8, endian = "little")
}

stack_chains <- function(chains) {
  chains <- lapply(chains, as_table)
  rows <- do.call(rbind, chains)
  colnames(rows) <- colnames(rows, do.NULL = FALSE, prefix = "var")
  cbind(rows, chain__ = rep(seq_along(chains), vapply(chains, nrow, 0L)))
}

# A column of text keeps its place, so that columns can be chosen by number, and fails only if used.
as_column <- function(column, name) {
  if (is.numeric(column) || is.logical(column)) return(column)
  if (name %in% c("chain", ".chain", "chain__")) return(match(column, unique(column)))
  rep(NaN, length(column))
}

as_table <- function(x) {
  if (inherits(x, "draws")) x <- as.data.frame(posterior::as_draws_df(x))
  if (inherits(x, "mcmc.list")) return(stack_chains(x))
  if (is.data.frame(x)) {
    return(as.matrix(data.frame(Map(as_column, x, names(x)), check.names = FALSE)))
  }
  if (length(dim(x)) != 3) return(as.matrix(unclass(x)))
  stack_chains(asplit(x, 2))
}

# Says what the argument data is: a file, a job's keys, a model's arrays or a table.
data_kind <- function(data) {
  if (is.null(data)) return("none")
  if (is_text(data)) return("file")
  if (!is.list(data) || is.data.frame(data)) return("table")
  if (is.null(names(data)) || "file" %in% names(data)) return("keys")
  if (are_columns(data)) "table" else "arrays"
}

are_columns <- function(data) {
  is_column <- function(x) is.atomic(x) && is.null(dim(x)) && length(x) == length(data[[1]])
  length(data[[1]]) > 1 && all(vapply(data, is_column, NA))
}

# The first axis is the outermost, and NULL is a missing value.
as_lists <- function(x) {
  if (is.data.frame(x)) x <- as.matrix(x)
  if (length(dim(x)) > 1) return(lapply(unname(asplit(x, 1)), as_lists))
  if (is.list(x)) return(lapply(unname(x), as_lists))
  cells <- lapply(as.vector(x), function(cell) if (!is.na(cell)) cell)
  if (length(x) == 1 && is.null(dim(x)) && !inherits(x, "AsIs")) cells[[1]] else cells
}

write_table <- function(x, path, file) {
  labels <- NULL
  if (is.data.frame(x) && endsWith(path, "data.file")) {
    factors <- lapply(Filter(function(column) is.character(column) || is.factor(column), x), factor)
    x[names(factors)] <- lapply(factors, function(column) as.integer(column) - 1)
    labels <- lapply(factors, function(column) as.list(levels(column)))
  }
  rows <- as_table(x)
  if (!mode(rows) %in% c("numeric", "logical") || length(rows) == 0) {
    fail("input", path, " holds no numbers; give a matrix, a data frame or draws")
  }
  writeBin(as.double(t(rows)), file, endian = "little")
  names <- as.list(colnames(rows))
  table <- list(file = file, width = ncol(rows), names = names, labels = labels, firstRow = 1)
  Filter(length, table)
}

is_table <- function(x, path) {
  grepl("(^|\\.)(file|data|points|scores|evaluations)$", path) &&
    (inherits(x, c("data.frame", "draws", "mcmc", "mcmc.list")) || is.array(x) ||
      (is.numeric(x) && (length(x) > 1 || endsWith(path, "file"))))
}

# Parts a job into its plain keys and the tables that stand where a file's name would.
split_tables <- function(keys, prefix = "") {
  tables <- list()
  for (name in setdiff(names(keys), "")) {
    path <- paste0(prefix, name)
    if (is_table(keys[[name]], path)) {
      tables[[sub("(\\.file)?$", ".file", path)]] <- keys[[name]]
      keys[[name]] <- NULL
    } else if (is.list(keys[[name]]) && path != "integrands") {
      inner <- split_tables(keys[[name]], paste0(path, "."))
      keys[[name]] <- inner$keys
      tables <- c(tables, inner$tables)
    }
  }
  list(keys = keys, tables = tables)
}
