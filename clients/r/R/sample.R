# sample and sample.int. Only indices cross the wire.

longest_row <- 1e6 # The daemon's limit on a list, and on a permutation.
keys_at_once <- 2^20

# order(keys)[1:take] - 1, for the next `items` uniforms as keys, in memory that follows `take`.
next_least_keys <- function(self, items, take) {
  keys <- indices <- numeric()
  bar <- Inf # The keys that were dropped are no lower, and of equal keys the first wins.
  first <- 0
  while (first < items) {
    part <- next_rows(self, "uniform", min(max(keys_at_once, take), items - first), list())$values
    low <- which(part < bar)
    keys <- c(keys, part[low])
    indices <- c(indices, low + (first - 1))
    first <- first + length(part)
    if (length(keys) >= 2 * take || first == items) {
      kept <- order(keys)[seq_len(take)]
      keys <- keys[kept]
      indices <- indices[kept]
      bar <- keys[[take]]
    }
  }
  indices
}

# `count` columns, each of `take` different indices from 0, below `items`.
next_orders <- function(self, items, take, count = 1) {
  if (take * count == 0) {
    return(matrix(0L, take, count))
  }
  if (take <= longest_row) {
    rows <- next_rows(self, "permutation", count, list(items = items, take = take))
    return(matrix(rows$values, take))
  }
  vapply(seq_len(count), function(i) next_least_keys(self, items, take), numeric(take))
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
  if (length(prob) != items) refuse("incorrect number of probabilities")
  if (!all(is.finite(prob) & prob >= 0)) {
    refuse("each of prob must be a finite number of at least 0")
  }
  if (sum(prob > 0) < max(needed, 1)) refuse("too few positive probabilities")
}

# From 1.
next_indices <- function(self, items, size, replace, prob) {
  indices <- if (size == 0) {
    integer()
  } else if (!is.null(prob)) {
    next_weighted(self, as.double(prob), size, replace)
  } else if (replace) {
    next_rows(self, "integers", size, list(min = 0, max = items - 1))$values
  } else {
    next_orders(self, items, size)
  }
  if (items <= 2^31 - 1) as.integer(indices) + 1L else as.double(indices) + 1
}

check_sample <- function(items, size, replace) {
  if (length(replace) != 1 || is.na(replace)) refuse("replace must be TRUE or FALSE")
  if (size > items) {
    if (items == 0) refuse("there is nothing to sample from")
    if (!replace) refuse("without replacement, size must be at most the population")
  }
}

# `pick` turns the indices to items, and may fail too.
next_sample <- function(self, n, size, replace, prob, pick = identity) {
  if (length(n) != 1 || length(size) != 1) refuse("n and size must be single numbers")
  items <- count_of(n)
  size <- count_of(size)
  replace <- as.logical(replace)
  check_sample(items, size, replace)
  if (!is.null(prob)) check_chances(prob, items, if (replace) 1 else size)
  atomically(self, {
    indices <- next_indices(self, items, size, replace, prob)
    pick(indices)
  })
}

picker <- function(x, counts) if (counts) identity else function(indices) x[indices]

sample_functions <- alist(
  sample = function(x, size, replace = FALSE, prob = NULL) {
    counts <- length(x) == 1 && is.numeric(x) && is.finite(x) && x >= 1
    items <- if (counts) x else length(x)
    if (missing(size)) size <- items
    indices <- if (has_engine) .Call(c_indices, self, items, size, replace, prob)
    if (!is.null(indices)) {
      return(if (counts) indices else x[indices])
    }
    next_sample(self, items, size, replace, prob, picker(x, counts))
  }
)

index_functions <- alist(
  sample.int = function(n, size = n, replace = FALSE, prob = NULL,
                        useHash = FALSE) { # nolint: object_name_linter. The name in base.
    indices <- if (has_engine) .Call(c_indices, self, n, size, replace, prob)
    if (is.null(indices)) next_sample(self, n, size, replace, prob) else indices
  }
)
