# Results, and what the child can still tell about them.

new_result <- function(command, reply, child) {
  for (each in c(reply$result$warnings, do.call(c, lapply(reply$result$groups, group_warnings)))) {
    text <- paste0("[", each$code, "] ", each$message)
    warning(warningCondition(text, code = each$code, class = "rstein_warning"))
  }
  handle <- list2env(list(id = reply$id, child = child$token), parent = emptyenv())
  reg.finalizer(handle, let_go)
  structure(
    reply$result,
    text = reply$text, id = reply$id, child = child$token, handle = handle,
    class = c(paste0("rstein_", command), "rstein_result")
  )
}

let_go <- function(handle) collected[[paste(handle$child[[1]], handle$id)]] <- as.list(handle)

group_warnings <- function(group) {
  name <- paste(names(group$labels), "=", group$labels, collapse = ", ")
  failure <- if (!is.null(group$error)) list(list(code = "group-failed", message = group$error))
  lapply(c(failure, group$warnings), function(each) {
    list(code = each$code, message = paste0(name, ": ", each$message))
  })
}

# Each group's labels stand before its rows. A group that failed has none.
group_rows <- function(x) {
  do.call(rbind, lapply(Filter(function(group) is.null(group$error), x$groups), function(group) {
    rows <- as.data.frame(structure(group, class = class(x)))
    cbind(list2DF(lapply(group$labels, rep, nrow(rows))), rows)
  }))
}

recall <- function(result, command, ...) {
  if (!inherits(result, "rstein_result")) fail("input", command, " needs a result of rstein")
  child <- idle[[owner()]]
  if (!identical(child$token, attr(result, "child"))) {
    fail("input", "the process that held this result has ended; run the job again")
  }
  converse(child, list(command = command, id = attr(result, "id"), ...))
}

print.rstein_result <- function(x, ...) {
  writeLines(c(trimws(attr(x, "text"), "right"), sprintf("note: %s", unlist(x[["notes"]]))))
  invisible(x)
}

as.data.frame.rstein_result <- function(x, ...) {
  if (!is.null(x[["groups"]])) return(group_rows(x))
  column <- function(rows, path, absent = NA_real_) {
    vapply(rows, function(row) c(Reduce(`[[`, path, row), absent)[1], absent, USE.NAMES = FALSE)
  }
  switch(class(x)[1],
    rstein_run = data.frame(
      integrand = names(x$estimates), value = column(x$estimates, "value"),
      margin = column(x$estimates, "margin"), method = column(x$estimates, "method", NA_character_),
      average = column(x$estimates, "average")
    ),
    rstein_summary = {
      frame <- data.frame(quantity = as.character(names(x$quantities)))
      for (figure in c("mean", "sd", "lower", "median", "upper")) {
        frame[[figure]] <- column(x$quantities, c(figure, "value"))
        frame[[paste0(figure, "_margin")]] <- column(x$quantities, c(figure, "margin"))
      }
      for (name in c("rhat", "essBulk", "essTail", "gain")) {
        if (!all(is.na(cells <- column(x$quantities, name)))) frame[[name]] <- cells
      }
      frame
    },
    rstein_thin = data.frame(row = x$rows),
    data.frame(unclass(x)[intersect(c("ksd", "pValue"), names(x))])
  )
}

weights.rstein_result <- function(object, ...) {
  columns <- lapply(recall(object, "weights")$weights, decode)
  if (length(columns) == 0) fail("input", "only run and thin have weights")
  if (inherits(object, "rstein_thin")) columns[[1]] else columns
}

draws <- function(result, count = 1000) {
  check_argument(count, is_count, "a whole number from 1")
  if (!is.null(fitted <- attr(result, "fitted"))) {
    rows <- ((seq_len(count) - 1) * nrow(fitted)) %/% count + 1
    return(as.matrix(as.data.frame(fitted))[rows, posterior::variables(fitted), drop = FALSE])
  }
  reply <- recall(result, "draws", count = count)
  t(matrix(decode(reply$draws), length(reply$names), dimnames = list(reply$names, NULL)))
}

as_posterior_draws <- function(x, count = 4000, ...) {
  if (is.null(attr(x, "fitted"))) posterior::as_draws_df(draws(x, count)) else attr(x, "fitted")
}

report <- function(result, file = NULL) {
  html <- recall(result, "report")$html
  if (is.null(file)) return(html)
  partial <- tempfile("report", dirname(file))
  on.exit(unlink(partial))
  writeBin(charToRaw(html), partial)
  if (!file.rename(partial, file)) fail("input", "cannot write ", file)
  invisible(file)
}

# A frame keeps the report's styles apart from the notebook's. With NULL it prints the table.
framed_report <- function(obj, ...) {
  html <- tryCatch(report(obj), rstein_input_error = function(e) NULL)
  if (is.null(html)) return(NULL)
  escapes <- c("&" = "&amp;", '"' = "&quot;", "<" = "&lt;", ">" = "&gt;", "\n" = "&#10;")
  for (mark in names(escapes)) html <- gsub(mark, escapes[[mark]], html, fixed = TRUE)
  paste0(
    '<div><iframe title="rstein report" sandbox="allow-scripts" ',
    'style="width:100%;height:40em;border:0" srcdoc="', html, '"></iframe></div>'
  )
}

knit_report <- function(x, ...) {
  html <- if (knitr::is_html_output(excludes = c("markdown", "gfm", "epub"))) framed_report(x)
  if (is.null(html)) print(x) else knitr::asis_output(html)
}
