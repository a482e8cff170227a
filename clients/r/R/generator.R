# The generator itself: its state, its children, and the laws that stats lacks.

folded <- function(names) gsub("[-_/]", "", tolower(names))

names_of <- function(entry) folded(c(entry$name, unlist(entry$aliases)))

# The catalogue's entry; or a bare one, so that the daemon refuses the law in its own words.
law_entry <- function(daemon, law) {
  key <- paste("laws at", address_of(daemon))
  if (is.null(session[[key]])) {
    session[[key]] <- jsonlite::parse_json(rawToChar(fetch(daemon, "/distributions")))$distributions
  }
  Find(function(entry) folded(law) %in% names_of(entry), session[[key]], nomatch = list(name = law))
}

draw <- function(self, law, n, parameters) {
  parameters <- named(parameters)
  sent <- folded(names(parameters))
  placing <- sent %in% c("count", "num", "seed", "stream", "offset", "format", "header", "sampling")
  insist(!placing, names(parameters)[placing][1], " cannot be given here; rv_sample takes it")
  entry <- law_entry(self$daemon, law)
  per_value <- unlist(lapply(Filter(function(x) x$per_value, entry$parameters), names_of))
  each <- sent %in% per_value & lengths(parameters) != 1
  name <- paste0("draw/", entry$name)
  if (any(each)) {
    return(next_values(self, entry$name, n, parameters[each], parameters[!each], name))
  }
  as_array(next_rows(self, entry$name, count_of(n), parameters, name))
}

own_functions <- function(self) {
  list(
    draw = function(law, n = 1, ...) draw(self, law, n, list(...)),
    spawn = function(n) {
      seeds <- child_seeds(self, count_of(n))
      lapply(seeds, rv_generator, url = self$daemon$url, token = self$daemon$token)
    },
    state = function() state_of(self)
  )
}

functions_of <- function(generator) {
  self <- unclass(generator)$streams
  c(
    scaled_functions(self), gamma_functions(self), other_continuous_functions(self),
    count_functions(self), rank_functions(self), table_functions(self), sample_functions(self),
    own_functions(self)
  )
}

rv_generator <- function(seed = NULL, rank = 0, url = NULL, token = NULL, state = NULL) {
  daemon <- list(url = url, token = token)
  if (is.null(state)) {
    insist(
      is.numeric(rank) && length(rank) == 1 && all(rank >= 0, rank < 2^53, rank %% 1 == 0),
      "rank must be a whole number from 0 to 2^53 - 1"
    )
    if (is.null(seed)) seed <- seeds_from(daemon, 1)
    check_exact("seed", seed)
    state <- list(seed = seed, rank = rank, next_stream = 0, children = 0, runs = list())
  }
  structure(list(streams = new_streams(daemon, state)), class = "rv_generator")
}

`$.rv_generator` <- function(x, name) {
  found <- functions_of(x)[[name]]
  if (is.null(found)) refuse("a generator has no ", name, "; it has ", toString(names(x)))
  found
}

names.rv_generator <- function(x) sort(names(functions_of(x)))

print.rv_generator <- function(x, ...) {
  state <- x$state()
  cat("<rv_generator: seed ", format(state$seed, scientific = FALSE), ", rank ",
    format(state$rank, scientific = FALSE), ">\n",
    sep = ""
  )
  invisible(x)
}
