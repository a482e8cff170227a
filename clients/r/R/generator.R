# The generator itself: its state, its children, and the laws that stats lacks.

next_by_rows <- function(self, law, count, parameters, each) {
  name <- names(parameters)[is_rows(names(parameters))][[1]]
  rows <- as_doubles(name, parameters[[name]])
  insist(is.matrix(rows) && (nrow(rows) || !count), name, " must be a matrix with some rows")
  lists <- recycled(count, parameters[each & names(parameters) != name])
  lists[[name]] <- rows[rep_len(seq_len(nrow(rows)), count), , drop = FALSE]
  as_array(next_each(self, law, count, c(lists, parameters[!each]), taken = min(count, 1)))
}

draw <- function(self, law, n, parameters) {
  parameters <- named(parameters)
  sent <- folded(names(parameters))
  placing <- sent %in% c("count", "num", "seed", "stream", "offset", "format", "header", "sampling")
  placing <- placing | sent %in% key_names
  insist(!placing, names(parameters)[placing][1], " cannot be given here; rv_sample takes it")
  entry <- law_entry(self$daemon, law)
  each <- sent %in% entry$per_value & lengths(parameters) != 1
  name <- paste0("draw/", entry$name)
  if (any(is_rows(sent))) {
    return(next_by_rows(self, entry$name, count_of(n), parameters, each | is_rows(sent)))
  }
  if (any(each)) {
    return(next_recycled(self, entry$name, count_of(n), parameters[each], parameters[!each], name))
  }
  as_array(next_rows(self, entry$name, count_of(n), parameters, name))
}

spawn <- function(self, count) {
  force(count)
  seeds <- child_seeds(self, count)
  children <- lapply(seeds, function(seed) do.call(rv_generator, c(list(seed), self$daemon)))
  self$children <- self$children + count
  children
}

own_functions <- alist(
  draw = function(law, n = 1, ...) draw(self, law, n, list(...)),
  spawn = function(n) spawn(self, count_of(n)),
  state = function() state_of(self),
  with = function(expr) with_seeded_r(self, expr)
)

rv_generator <- function(seed = NULL, rank = 0, url = NULL, token = NULL, state = NULL,
                         threads = NULL) {
  daemon <- new_daemon(url, token, threads)
  if (is.null(state)) {
    insist(
      is.numeric(rank) && length(rank) == 1 && all(rank >= 0, rank < 2^53, rank %% 1 == 0),
      "rank must be a whole number from 0 to 2^53 - 1"
    )
    if (is.null(seed)) seed <- seeds_from(daemon, 1)
    check_exact("seed", seed)
    state <- list(seed = seed, rank = rank, next_stream = 0, children = 0, runs = list())
  }
  insist(
    is.list(state) && all(c("seed", "rank", "next_stream", "children", "runs") %in% names(state)),
    "state must be what a generator's state() gave"
  )
  structure(list(streams = new_streams(daemon, state)), class = "rv_generator")
}

# The default method would run `expr` unseeded, in silence.
with.rv_generator <- function(data, expr, ...) with_seeded_r(.subset2(data, "streams"), expr)

print.rv_generator <- function(x, ...) {
  self <- .subset2(x, "streams")
  where <- if (in_process(self$daemon)) "in process" else paste("by", address_of(self$daemon))
  cat("<rv_generator: seed ", format(self$seed, scientific = FALSE), ", rank ",
    format(self$rank, scientific = FALSE), ", ", sub("//[^/]*@", "//", where), ">\n",
    sep = ""
  )
  invisible(x)
}
