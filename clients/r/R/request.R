# One request, wherever it is answered.

# Gives the `values` with the last axis fastest, their `shape`, and whether they are `wholes`.
# A model's are a list of columns. Raw parameters go as files, and `move` is a location and a scale.
request <- function(daemon, law, n, parameters, move = NULL) {
  parameters <- named(parameters)
  single <- vapply(parameters, function(x) length(x) == 1 && is.null(dim(x)) && !is.raw(x), TRUE)
  single <- single & folded(names(parameters)) != "id" # Text could hide that it has lost digits.
  arrays <- Map(as_part, names(parameters)[!single], parameters[!single])
  law <- sub("^/", "", law)
  force(n)
  answer <- exactly(if (in_process(daemon)) {
    ask_engine(daemon, law, n, parameters[single], arrays, move)
  } else {
    moved(ask_daemon(daemon, law, n, parameters[single], arrays), move)
  })
  if (is.null(answer$values)) reject("a value is beyond 2^53 in size, so R cannot hold it exactly")
  # A note on numpy.load is about a file, which the caller never sees.
  for (note in answer$notes) if (!grepl("numpy.load", note)) warning(note, call. = FALSE)
  answer
}

moved <- function(answer, move) {
  if (!is.null(move)) answer$values <- move[[1]] + move[[2]] * answer$values
  answer
}

# The array whose entry [i, j, ...] is the answer's [i][j]...; a plain vector for one axis.
as_array <- function(answer) {
  if (length(answer$shape) <= 1) answer$values else aperm(array(answer$values, rev(answer$shape)))
}

# Seeds have 128 bits, so they are kept as text. Without a `place`, these are fresh.
seeds_from <- function(daemon, count, place = list()) {
  bytes <- matrix(request(daemon, "bytes", 16 * count, place)$values, nrow = 16)
  vapply(seq_len(count), function(i) {
    paste0("0x", paste(sprintf("%02x", rev(bytes[, i])), collapse = ""))
  }, "")
}

place_of_call <- function(daemon, seed, stream, offset, names) {
  place <- named(list(seed = seed, stream = stream, offset = offset))
  for (name in names(place)) check_exact(name, place[[name]])
  # Only a seeded answer can be resumed. But a fresh seed would hide that these two need one.
  if (!length(place) && !any(folded(names) %in% c("id", "name"))) {
    place$seed <- seeds_from(daemon, 1)
  }
  lapply(place, function(x) if (is.numeric(x)) doubles_of(x) else as.vector(x))
}

rv_sample <- function(law, n = NULL, ..., seed = NULL, stream = NULL, offset = NULL, url = NULL,
                      token = NULL, threads = NULL) {
  check_law(law)
  daemon <- new_daemon(url, token, threads)
  parameters <- named(list(...))
  place <- place_of_call(daemon, seed, stream, offset, names(parameters))
  as_array(request(daemon, law, n, c(parameters, place)))
}

check_exact <- function(name, value) {
  if (length(value) != 1) refuse(name, " must be a single number, and not ", length(value))
  whole <- is.numeric(value) && isTRUE(value >= 0 && value <= 2^53 && value %% 1 == 0)
  if (!whole && !is.character(value)) {
    refuse(name, " must be one whole number from 0 to 2^53, or a larger one as a string")
  }
}
