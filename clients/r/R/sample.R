# sample and sample.int. Only indices cross the wire.

longest_row <- 1e6 # The daemon's limit on a list, and on a permutation.

# `count` columns, each of `take` different indices from 0, below `items`.
next_orders <- function(self, items, take, count = 1) {
  if (take * count == 0) {
    return(matrix(0L, take, count))
  }
  if (take <= longest_row) {
    rows <- next_rows(self, "permutation", count, list(items = items, take = take))
    return(matrix(rows$values, take))
  }
  keys <- matrix(next_rows(self, "uniform", count * items, list())$values, items)
  apply(keys, 2, order)[seq_len(take), , drop = FALSE] - 1L
}

next_weighted <- function(self, prob, size, replace) {
  if (length(prob) <= longest_row) {
    if (replace) {
      return(next_rows(self, "categorical", size, list(weights = prob))$values)
    }
    return(next_rows(self, "sample", 1, list(weights = prob, take = size, replace = FALSE))$values)
  }
  if (replace) {
    cdf <- cumsum(prob)
    uniforms <- next_rows(self, "uniform", size, list())$values
    return(findInterval(uniforms, cdf / cdf[[length(cdf)]], left.open = TRUE))
  }
  # Efraimidis and Spirakis: the order in which exponential clocks at these rates ring.
  order(next_rows(self, "exponential", length(prob), list())$values / prob)[seq_len(size)] - 1L
}

check_chances <- function(prob, items, needed) {
  insist(length(prob) == items, "incorrect number of probabilities")
  insist(is.finite(prob) & prob >= 0, "each of prob must be a finite number of at least 0")
  insist(sum(prob > 0) >= max(needed, 1), "too few positive probabilities")
}

next_indices <- function(self, items, size, replace, prob) {
  if (!is.null(prob)) check_chances(prob, items, if (replace) 1 else size)
  if (size == 0) {
    integer()
  } else if (!is.null(prob)) {
    next_weighted(self, as.double(prob), size, replace)
  } else if (replace) {
    next_rows(self, "integers", size, list(min = 0, max = items - 1))$values
  } else {
    c(next_orders(self, items, size))
  }
}

sample_functions <- function(self) {
  sample_int <- function(n, size = n, replace = FALSE, prob = NULL,
                         useHash = FALSE) { # nolint: object_name_linter. The name in base.
    insist(length(n) == 1 && length(size) == 1, "n and size must be single numbers")
    items <- count_of(n)
    size <- count_of(size)
    replace <- as.logical(replace)
    insist(length(replace) == 1 && !is.na(replace), "replace must be TRUE or FALSE")
    insist(items > 0 || size == 0, "there is nothing to sample from")
    insist(replace || size <= items, "without replacement, size must be at most the population")
    indices <- next_indices(self, items, size, replace, prob) + 1
    if (items <= .Machine$integer.max) as.integer(indices) else indices
  }
  list(
    sample.int = sample_int,
    sample = function(x, size, replace = FALSE, prob = NULL) {
      counts <- length(x) == 1 && is.numeric(x) && is.finite(x) && x >= 1
      items <- if (counts) x else length(x)
      indices <- sample_int(items, if (missing(size)) items else size, replace, prob)
      if (counts) indices else x[indices]
    }
  )
}
