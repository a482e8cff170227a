# The laws of whole numbers in stats, with its arguments.

count_functions <- alist(
  rbinom = function(n, size, prob) {
    next_counts(self, "binomial", n, list(trials = size, p = prob))
  },
  rgeom = function(n, prob) narrowed(next_values(self, "geometric", n, list(p = prob)) - 1L),
  rhyper = function(nn, m, n, k) {
    next_counts(self, "hypergeometric", nn, list(good = m, bad = n, draws = k))
  },
  rnbinom = function(n, size, prob, mu) {
    if (missing(mu)) {
      force(prob)
      next_counts(self, "negative-binomial", n, list(successes = size, p = prob))
    } else {
      if (!missing(prob)) refuse("'prob' and 'mu' both specified")
      list(mu, n)
      # The limit is the Poisson, which the largest finite size gives to the bit.
      if (is.double(size)) size[size == Inf] <- .Machine$double.xmax
      next_counts(self, "negative-binomial", n, list(successes = size, mean = mu))
    }
  },
  rpois = function(n, lambda) next_counts(self, "poisson", n, list(lambda = lambda))
)

# Calls `statistic(count, ...)` once for single parameters, and else for each value in turn.
for_each_value <- function(self, n, numbers, statistic) {
  count <- count_of(n)
  force(numbers)
  atomically(self, {
    numbers <- lapply(recycled(count, numbers), round)
    for (name in names(numbers)) insist(numbers[[name]] >= 0, name, " must be at least 0")
    counts <- if (all(lengths(numbers) == 1)) count else rep(1, count)
    as.integer(unlist(do.call(Map, c(list(statistic, counts), unname(numbers)))))
  })
}

# `size` gives a statistic's candidates from the first sample's CDF less the second's.
next_smirnovs <- function(self, count, sizes, z, size) {
  # The two CDFs are compared only where a run of ties ends.
  ends <- if (is.null(z)) seq_len(sum(sizes)) else cumsum(table(z))
  orders <- next_orders(self, sum(sizes), sum(sizes), count)
  vapply(seq_len(ncol(orders)), function(i) {
    first <- cumsum(orders[, i] < sizes[[1]])[ends]
    max(size(first / sizes[[1]] - (ends - first) / sizes[[2]]))
  }, 0)
}

rank_functions <- alist(
  rsignrank = function(nn, n) {
    for_each_value(self, nn, list(n = n), function(count, n) {
      signs <- next_rows(self, "bernoulli", count * n, list(p = 0.5))$values
      colSums(matrix(signs * seq_len(n), n, count))
    })
  },
  rwilcox = function(nn, m, n) {
    for_each_value(self, nn, list(m = m, n = n), function(count, m, n) {
      colSums(next_orders(self, m + n, n, count)) - n * (n - 1) / 2
    })
  },
  # The fourth argument is two.sided in R 4.2, and alternative in R 4.4.
  rsmirnov = function(n, sizes, z = NULL,
                      two.sided = TRUE, # nolint: object_name_linter. The name in stats.
                      alternative = c("two.sided", "less", "greater")) {
    insist(length(sizes) == 2 && all(sizes >= 1), "sizes must be two numbers of at least 1")
    sizes <- floor(sizes)
    insist(is.null(z) || length(z) == sum(sizes), "z must hold both samples")
    count <- count_of(n)
    if (!missing(two.sided)) {
      insist(missing(alternative), "specify 'two.sided' or 'alternative' but not both")
      alternative <- if (is.character(two.sided)) two.sided else if (!two.sided) "greater"
    }
    size <- switch(match.arg(alternative),
      two.sided = abs,
      less = function(gaps) 0 - gaps,
      greater = identity
    )
    atomically(self, next_smirnovs(self, count, sizes, z, size))
  }
)

# Each row in turn draws its total from what is left of the columns' totals.
next_table <- function(self, rows, columns) {
  table <- matrix(0L, length(rows), length(columns))
  for (i in seq_along(rows)) {
    parameters <- list(counts = columns, draws = rows[[i]])
    table[i, ] <- next_rows(self, "multivariate-hypergeometric", 1, parameters)$values
    columns <- columns - table[i, ]
  }
  table
}

table_functions <- alist(
  rmultinom = function(n, size, prob) {
    force(size)
    if (length(dim(prob)) > 2 || sum(dim(prob) > 1) > 1) dim(prob) <- NULL
    rows <- next_rows(self, "multinomial", count_of(n), list(trials = size, weights = prob))
    counts <- matrix(rows$values, length(prob))
    rownames(counts) <- names(prob)
    counts
  },
  r2dtable = function(n, r, c) {
    insist(length(r) > 1 && all(r >= 0), "r must have two or more totals of at least 0")
    insist(length(c) > 1 && all(c >= 0), "c must have two or more totals of at least 0")
    insist(sum(r) == sum(c), "arguments 'r' and 'c' must have the same sums")
    count <- count_of(n)
    atomically(self, lapply(seq_len(count), function(i) next_table(self, r, c)))
  }
)
