# A fork goes on with its parent's values, where R's own generator would not. So two forks that
# start from one state are told, on standard error, since mclapply drops warnings.

# NULL in the process that loaded the package.
this_fork <- function() if (Sys.getpid() != session$process) Sys.getpid()

# Every move raises one of these numbers, and only a rise of next_stream lowers another.
state_name <- function(self) {
  offsets <- vapply(as.list(self$runs), function(run) as.double(run$offset), 0)
  numbers <- c(self$next_stream, self$children, sum(self$withs), sum(offsets))
  paste(c(self$known_own_seed, sprintf("%.0f", numbers)), collapse = "-")
}

# Forks share tempdir(), and of those that try to make a folder just one succeeds.
notice_fork <- function(self) {
  fork <- this_fork()
  if (is.null(fork) || identical(self$fork, fork)) {
    return()
  }
  self$fork <- fork
  started <- file.path(tempdir(), paste0("variated-", state_name(self)))
  is_first <- function(path) dir.create(path, showWarnings = FALSE)
  if (!is_first(started) && is_first(file.path(started, "told"))) {
    # In one piece, since other forks may be writing too.
    cat(file = stderr(), paste0(
      "variated: two forked processes start from one state of a generator, so they get the same ",
      "values. Give each task its own: children <- g$spawn(n) before the fork, and then ",
      "children[[i]] in task i.\n"
    ))
  }
}
