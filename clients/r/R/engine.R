# The engine: the daemon's own code, which configure builds into the package where it can.

# load_engine sets these. The routines are those of tools/init.c.
has_engine <- FALSE
c_wants_engine <- c_enter_mode <- c_restore_mode <- c_request <- c_law <- NULL
c_values <- c_rows <- c_scaled <- c_indices <- c_stop <- NULL

load_engine <- function(folder, package) {
  if (!dir.exists(file.path(folder, package, "libs"))) {
    reason <- file.path(folder, package, "no-engine")
    session$no_engine <- if (file.exists(reason)) readLines(reason) else "configure was not run"
    return()
  }
  for (routine in getDLLRegisteredRoutines(library.dynam(package, package, folder))$.Call) {
    assign(routine$name, routine, envir = topenv())
  }
  assign("has_engine", TRUE, envir = topenv())
}

unload_engine <- function(path) {
  if (has_engine) {
    .Call(c_stop)
    library.dynam.unload("variated", path)
  }
}

rv_has_engine <- function() has_engine

in_process <- function(daemon) has_engine && .Call(c_wants_engine, daemon)

# Evaluates `expr` in the standard floating-point mode, which other compiled code may have changed.
exactly <- function(expr) {
  if (has_engine) {
    mode <- NULL
    on.exit(.Call(c_restore_mode, mode))
    mode <- .Call(c_enter_mode)
  }
  expr
}

ask_engine <- function(daemon, law, n, singles, arrays, move) {
  path <- paste0("/", law)
  threads <- as.integer(min(sum(daemon$threads), 2^30))
  shapes <- lapply(arrays, shape_of)
  answer <- .Call(c_request, path, query_of(n, singles), arrays, shapes, threads, move)
  if (!is.null(answer$refusal)) reject(answer$refusal)
  if (is.list(answer$values)) {
    answer$values[answer$wholes] <- lapply(answer$values[answer$wholes], narrowed)
  }
  answer
}
