# Which stream and offset each call gets. The rule is in docs/streams.md, and never changes.
# `self` is an environment, and a call that fails leaves it as it was.

child_stream <- "0xffffffffffffffff"
with_stream <- "0xfffffffffffffffe"
longest_compared <- 1024 # A longer list would make the state large.
most_ahead <- 2^14 # In values.
long_call <- 2^18 # Values from which tools/runs.c leaves a call to a request, which has threads.

new_streams <- function(daemon, state) {
  self <- list2env(state, parent = emptyenv())
  self$daemon <- daemon
  self$runs <- list2env(state$runs, parent = emptyenv())
  self$fork <- this_fork()
  self
}

state_of <- function(self) {
  runs <- as.list(self$runs, sorted = TRUE)
  state <- list(
    seed = self$seed, rank = self$rank, next_stream = self$next_stream, children = self$children,
    runs = lapply(runs, `[`, c("parameters", "stream", "offset"))
  )
  state$withs <- self$withs
  state
}

# If `expr` ends in an error or at Ctrl-C, its draws are taken back. The user's arguments must have
# been evaluated, since they may draw too.
atomically <- function(self, expr) {
  next_stream <- self$next_stream
  runs <- as.list(self$runs)
  done <- FALSE
  on.exit(if (!done) {
    suspendInterrupts({
      self$next_stream <- next_stream
      self$runs <- list2env(runs, parent = emptyenv())
    })
  })
  result <- exactly(expr)
  if (length(result) > most_ahead) Sys.sleep(0) # Heeds a Ctrl-C that came during arithmetic.
  done <- TRUE
  result
}

# 2^63 + rank, which no double holds.
rank_stream <- function(rank) {
  quarters <- rank %/% 2^c(48, 32, 16, 0) %% 2^16 + c(2^15, 0, 0, 0)
  paste0("0x", paste(sprintf("%04x", as.integer(quarters)), collapse = ""))
}

# Every draw asks for it first.
own_seed <- function(self) {
  if (is.null(self$known_own_seed)) {
    place <- list(seed = self$seed, stream = rank_stream(self$rank))
    self$known_own_seed <- seeds_from(self$daemon, 1, place)
  }
  notice_fork(self)
  self$known_own_seed
}

child_seeds <- function(self, count) {
  place <- list(seed = own_seed(self), stream = child_stream, offset = 16 * self$children)
  seeds_from(self$daemon, count, place)
}

# Some of `parameters` have an entry for each value. An empty call has `taken` no stream.
next_each <- function(self, law, count, parameters, taken = 1) {
  atomically(self, {
    place <- list(seed = own_seed(self), stream = self$next_stream)
    self$next_stream <- self$next_stream + taken
    request(self$daemon, law, count, c(parameters, place))
  })
}

# A run is the calls of one law with the same parameters. It may hold values that were fetched
# `ahead`, of which `used` have been served.
fetch_ahead <- function(self, run, law, count, move) {
  place <- list(seed = own_seed(self), stream = run$stream, offset = run$offset)
  rows <- function(count) request(self$daemon, law, count, c(run$parameters, place), move)
  # No more is fetched ahead than has been used, so at most half of the work is wasted.
  affordable <- most_ahead %/% prod(run$row)
  extra <- if (count < affordable) min(sum(run$fetched), affordable) else 0
  # The extra rows may pass max-n, or hold a value that R cannot.
  answer <- if (extra) tryCatch(rows(count + extra), rv_refusal = function(refusal) NULL)
  if (is.null(answer)) answer <- rows(count)
  run$row <- answer$shape[-1]
  run$fetched <- sum(run$fetched, answer$shape[[1]])
  run$wholes <- answer$wholes
  run$ahead <- answer$values
  run$used <- 0
  run
}

# Laws have unrelated values in one stream. So a call keeps the stream that was `unused` before its
# count was evaluated, unless that drew from the same law.
fresh_stream <- function(self, law, unused) {
  taken <- c(self$runs[[law]]$stream, self$runs[[paste0("draw/", law)]]$stream)
  if (any(taken >= unused)) self$next_stream else unused
}

# Always a copy, since compiled code such as data.table's writes over the vectors that it lends.
recorded <- function(x) if (is.numeric(x)) unname(x + 0) else unserialize(serialize(x, NULL))

# Only a long call may have a `move`, since none of its values is kept.
rows_by_request <- function(self, law, count, parameters, name, unused, move = NULL) {
  own_seed(self)
  parameters <- lapply(named(parameters), recorded)
  run <- self$runs[[name]]
  if (is.null(run) || !identical(run$parameters, parameters)) {
    run <- list(parameters = parameters, stream = fresh_stream(self, law, unused), offset = 0)
    self$next_stream <- self$next_stream + 1
  }
  if (is.null(run$ahead) || run$used + count * prod(run$row) > length(run$ahead)) {
    run <- fetch_ahead(self, run, law, count, move)
  }
  size <- count * prod(run$row)
  values <- if (size == length(run$ahead)) run$ahead else run$ahead[run$used + seq_len(size)]
  if (isTRUE(run$wholes)) values <- narrowed(values)
  run$used <- run$used + size
  run$offset <- run$offset + count
  if (run$used == length(run$ahead)) run$ahead <- NULL
  if (all(vapply(parameters, function(x) length(unlist(x)), 0) <= longest_compared)) {
    assign(name, run, envir = self$runs)
  }
  list(values = values, shape = c(count, run$row))
}

# The next `count` rows of the run called `name`: their `values` and `shape`, as `request` has them.
# A user's arguments may draw, as in g$rexp(g$rpois(1, 5)). So here and in every caller, the order
# in which they are evaluated is part of the rule.
next_rows <- function(self, law, count, parameters, name = law, unused = self$next_stream) {
  list(parameters, unused, count)
  rows <- if (has_engine) .Call(c_rows, self, law, name, parameters, unused, count)
  if (!is.null(rows)) {
    return(rows)
  }
  atomically(self, rows_by_request(self, law, count, parameters, name, unused))
}
