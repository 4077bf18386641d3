# The child process, which clients/protocol.md describes.

# Idle children by the process that started them, so that a fork never shares its parent's.
idle <- new.env()

# The results that R has collected, which the child frees with the next request.
collected <- new.env()
owner <- function() as.character(Sys.getpid())

oldest_java <- 17
java_cure <- paste("install JDK", oldest_java, "or later, or set JAVA_HOME")
write_bytes <- 65536 # A pipe takes little more at once, and what it refuses is copied.
log_characters <- 4000 # The end of the child's standard error, kept to say why it died.

fail <- function(kind, ...) {
  stop(errorCondition(paste0(...), class = c(paste0("rstein_", kind, "_error"), "rstein_error")))
}

find_java <- function() {
  home <- Sys.getenv("JAVA_HOME")
  java <- Sys.which(if (nzchar(home)) file.path(home, "bin", "java") else "java")
  if (!nzchar(java)) fail("java", "no Java found; ", java_cure)
  unname(java)
}

check_java_version <- function(java) {
  said <- processx::run(java, "-version", error_on_status = FALSE, stderr_to_stdout = TRUE)$stdout
  version <- as.integer(regmatches(said, regexec('version "(1\\.)?([0-9]+)', said))[[1]][3])
  if (isTRUE(version < oldest_java)) fail("java", "Java ", version, " is too old; ", java_cure)
}

# The collector and the environment are those of bin/rstein, which says why each is there.
command_line <- function() {
  if (nzchar(Sys.getenv("RSTEIN"))) {
    command <- unname(Sys.which(Sys.getenv("RSTEIN")))
    if (!nzchar(command)) fail("java", "RSTEIN names no command: ", Sys.getenv("RSTEIN"))
    return(command)
  }
  java <- find_java()
  jar <- system.file("java", "rstein.jar", package = "rstein")
  if (!nzchar(jar)) fail("java", "this copy of rstein has no jars; install it again, or set RSTEIN")
  given <- Sys.getenv(c("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"))
  c(
    java, paste0("@", file.path(dirname(jar), "jvm.options")),
    strsplit(trimws(given[[1]]), "\\s+")[[1]],
    if (!any(grepl("\\+Use.*GC", given))) c("-XX:+UseSerialGC", "-XX:MaxNewSize=48m"),
    "-jar", jar
  )
}

child_environment <- function() {
  env <- unclass(Sys.getenv())
  locale <- c(Filter(nzchar, Sys.getenv(c("LC_ALL", "LC_CTYPE", "LANG"))), "C")[[1]]
  if (locale %in% c("C", "POSIX")) env["LC_ALL"] <- "C.UTF-8"
  malloc <- c("hugetlb=1", "mmap_threshold=33554432", "trim_threshold=268435456")
  tunables <- c(paste0("glibc.malloc.", malloc), Filter(nzchar, Sys.getenv("GLIBC_TUNABLES")))
  env[c("GLIBC_TUNABLES", "OPENBLAS_NUM_THREADS")] <- c(paste(tunables, collapse = ":"), "1")
  env
}

# Returns the idle child if it lives and was started as one would be now, and a new one otherwise.
ready_child <- function() {
  command <- command_line()
  setting <- list(command, getwd())
  child <- idle[[owner()]]
  if (identical(child$setting, setting) && child$process$is_alive()) return(child)
  stop_child()
  process <- processx::process$new(
    command[1], c(command[-1], "serve"),
    stdin = "|", stdout = "|", stderr = "|", env = child_environment(), encoding = "UTF-8"
  )
  token <- list(process$get_pid(), Sys.time())
  list2env(list(process = process, setting = setting, token = token, unread = "", log = ""))
}

stop_child <- function() {
  if (!is.null(idle[[owner()]])) idle[[owner()]]$process$kill()
  idle[[owner()]] <- NULL
}

.onUnload <- function(libpath) stop_child() # nolint: object_name_linter.

drain_log <- function(child) {
  log <- paste0(child$log, child$process$read_error())
  child$log <- substring(log, nchar(log) - log_characters)
}

child_died <- function(child) {
  child$process$wait(1000)
  while (child$process$poll_io(0)[["error"]] == "ready" && child$process$is_incomplete_error()) {
    drain_log(child)
  }
  if (!nzchar(Sys.getenv("RSTEIN"))) check_java_version(find_java())
  fail("fault", "Java stopped with status ", child$process$get_exit_status(), "\n", child$log)
}

send <- function(child, json) {
  bytes <- c(charToRaw(enc2utf8(json)), charToRaw("\n"))
  sent <- 0
  while (sent < length(bytes)) {
    piece <- bytes[(sent + 1):min(sent + write_bytes, length(bytes))]
    left <- tryCatch(child$process$write_input(piece), error = function(e) child_died(child))
    sent <- sent + length(piece) - length(left)
    if (length(left) > 0 && child$process$poll_io(1)[["error"]] == "ready") drain_log(child)
  }
}

read_line <- function(child) {
  pieces <- character()
  while ((end <- regexpr("\n", child$unread, fixed = TRUE)) < 0) {
    if (!child$process$is_incomplete_output()) child_died(child)
    if (child$process$poll_io(-1)[["error"]] == "ready") drain_log(child)
    pieces[length(pieces) + 1] <- child$unread
    child$unread <- child$process$read_output()
  }
  line <- paste(c(pieces, substr(child$unread, 1, end - 1)), collapse = "")
  child$unread <- substr(child$unread, end + 1, nchar(child$unread))
  line
}

receive <- function(child) {
  # The JVM itself prints here under options such as -verbose:gc, and when it cannot start.
  while (!startsWith(line <- read_line(child), "{")) child$log <- paste0(child$log, line, "\n")
  jsonlite::parse_json(line, simplifyVector = TRUE, simplifyDataFrame = FALSE)
}

# Sends a request and serves the child's calls until it answers. Meanwhile the child is not idle, so
# a user's function may itself call rstein. Any early exit, such as an interrupt, kills the child.
converse <- function(child, request, evaluate = NULL, progress = NULL) {
  force(child)
  idle[[owner()]] <- NULL
  on.exit(child$process$kill())
  gone <- as.list(collected)
  rm(list = names(gone), envir = collected)
  own <- Filter(function(each) identical(each$child, child$token), gone)
  request$release <- unname(lapply(own, `[[`, "id"))
  send(child, to_json(request))
  failure <- NULL
  repeat {
    reply <- receive(child)
    if (!is.null(reply[["call"]])) {
      if (is.null(failure)) values <- tryCatch(evaluate(reply), error = function(e) failure <<- e)
      send(child, if (is.null(failure)) values_json(values) else '{"failed":true}')
    } else if (!is.null(reply[["progress"]])) {
      progress(reply$progress, reply$fraction)
    } else {
      break
    }
  }
  stop_child()
  idle[[owner()]] <- child
  on.exit()
  if (!is.null(failure)) stop(failure)
  if (!is.null(reply[["error"]])) fail(reply$kind, reply$error)
  reply
}
