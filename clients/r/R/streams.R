# Which stream and offset each call gets. The rule is in docs/streams.md, and never changes.
# `self` is an environment, and a call that fails leaves it as it was.

child_stream <- "0xffffffffffffffff"
longest_compared <- 1024 # A longer list would make the state large.
most_ahead <- 2^14 # In values.
most_entries <- 2^20 # In one request: four such lists are half of the default max-body.

new_streams <- function(daemon, state) {
  self <- list2env(state, parent = emptyenv())
  self$daemon <- daemon
  self$runs <- list2env(state$runs, parent = emptyenv())
  self
}

state_of <- function(self) {
  runs <- as.list(self$runs, sorted = TRUE)
  list(
    seed = self$seed, rank = self$rank, next_stream = self$next_stream, children = self$children,
    runs = lapply(runs, `[`, c("parameters", "stream", "offset"))
  )
}

# 2^63 + rank, which no double holds.
rank_stream <- function(rank) {
  quarters <- rank %/% 2^c(48, 32, 16, 0) %% 2^16 + c(2^15, 0, 0, 0)
  paste0("0x", paste(sprintf("%04x", as.integer(quarters)), collapse = ""))
}

own_seed <- function(self) {
  if (is.null(self$known_own_seed)) {
    place <- list(seed = self$seed, stream = rank_stream(self$rank))
    self$known_own_seed <- seeds_from(self$daemon, 1, place)
  }
  self$known_own_seed
}

child_seeds <- function(self, count) {
  place <- list(seed = own_seed(self), stream = child_stream, offset = 16 * self$children)
  seeds <- seeds_from(self$daemon, count, place)
  self$children <- self$children + count
  seeds
}

# `lists` have an entry for each value. It depends on no other, so parts make the same whole.
next_each <- function(self, law, lists, others) {
  count <- length(lists[[1]])
  values <- lapply(seq(0, count - 1, by = most_entries), function(first) {
    part <- lapply(lists, function(x) array(x[(first + 1):min(first + most_entries, count)]))
    place <- list(seed = own_seed(self), stream = self$next_stream, offset = first)
    request(self$daemon, law, NULL, c(part, others, place))$values
  })
  self$next_stream <- self$next_stream + 1
  unlist(values)
}

# A run is the calls of one law with the same parameters. It may hold values that were fetched
# `ahead`, of which `used` have been served.
fetch_ahead <- function(self, run, law, count) {
  place <- list(seed = own_seed(self), stream = run$stream, offset = run$offset)
  rows <- function(count) request(self$daemon, law, count, c(run$parameters, place))
  # No more is fetched ahead than has been used, so at most half of the work is wasted.
  affordable <- most_ahead %/% prod(run$row)
  extra <- if (count < affordable) min(sum(run$fetched), affordable) else 0
  answer <- tryCatch(rows(count + extra), error = function(failure) {
    if (extra && grepl("max-n", conditionMessage(failure))) rows(count) else stop(failure)
  })
  run$row <- answer$shape[-1]
  run$fetched <- sum(run$fetched, answer$shape[[1]])
  run$ahead <- answer$values
  run$used <- 0
  run
}

# The next `count` rows of the run called `name`, as npy_read gives an answer.
next_rows <- function(self, law, count, parameters, name = law) {
  parameters <- lapply(named(parameters), function(x) if (is.numeric(x)) unname(x + 0) else x)
  run <- self$runs[[name]]
  fresh <- is.null(run) || !identical(run$parameters, parameters)
  if (fresh) run <- list(parameters = parameters, stream = self$next_stream, offset = 0)
  if (is.null(run$ahead) || run$used + count * prod(run$row) > length(run$ahead)) {
    run <- fetch_ahead(self, run, law, count)
  }
  size <- count * prod(run$row)
  values <- if (size == length(run$ahead)) run$ahead else run$ahead[run$used + seq_len(size)]
  run$used <- run$used + size
  run$offset <- run$offset + count
  if (run$used == length(run$ahead)) run$ahead <- NULL
  self$next_stream <- self$next_stream + fresh
  if (all(vapply(parameters, function(x) length(unlist(x)), 0) <= longest_compared)) {
    assign(name, run, envir = self$runs)
  }
  list(values = values, shape = c(count, run$row))
}
