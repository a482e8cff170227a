# The laws of whole numbers in stats, with its arguments.

count_functions <- function(self) {
  list(
    rbinom = function(n, size, prob) {
      next_counts(self, "binomial", n, list(trials = size, p = prob))
    },
    rgeom = function(n, prob) next_counts(self, "geometric", n, list(p = prob), shift = -1L),
    rhyper = function(nn, m, n, k) {
      next_counts(self, "hypergeometric", nn, list(good = m, bad = n, draws = k))
    },
    rnbinom = function(n, size, prob, mu) {
      insist(missing(prob) || missing(mu), "'prob' and 'mu' both specified")
      other <- if (missing(mu)) list(p = prob) else list(mean = mu)
      next_counts(self, "negative-binomial", n, c(list(successes = size), other))
    },
    rpois = function(n, lambda) next_counts(self, "poisson", n, list(lambda = lambda))
  )
}

# Calls `statistic(count, ...)` once for single parameters, and else for each value in turn.
for_each_value <- function(n, numbers, statistic) {
  count <- count_of(n)
  numbers <- lapply(recycled(count, numbers), round)
  for (name in names(numbers)) insist(numbers[[name]] >= 0, name, " must be at least 0")
  counts <- if (all(lengths(numbers) == 1)) count else rep(1, count)
  as.integer(unlist(do.call(Map, c(list(statistic, counts), unname(numbers)))))
}

rank_functions <- function(self) {
  list(
    rsignrank = function(nn, n) {
      for_each_value(nn, list(n = n), function(count, n) {
        signs <- next_rows(self, "bernoulli", count * n, list(p = 0.5))$values
        colSums(matrix(signs * seq_len(n), n, count))
      })
    },
    rwilcox = function(nn, m, n) {
      for_each_value(nn, list(m = m, n = n), function(count, m, n) {
        colSums(next_orders(self, m + n, n, count)) - n * (n - 1) / 2
      })
    },
    rsmirnov = function(n, sizes, z = NULL,
                        two.sided = TRUE) { # nolint: object_name_linter. The name in stats.
      insist(length(sizes) == 2 && all(sizes >= 1), "sizes must be two numbers of at least 1")
      sizes <- floor(sizes)
      insist(is.null(z) || length(z) == sum(sizes), "z must hold both samples")
      # The two CDFs are compared only where a run of ties ends.
      ends <- if (is.null(z)) seq_len(sum(sizes)) else cumsum(table(z))
      orders <- next_orders(self, sum(sizes), sum(sizes), count_of(n))
      vapply(seq_len(ncol(orders)), function(i) {
        first <- cumsum(orders[, i] < sizes[[1]])[ends]
        gaps <- first / sizes[[1]] - (ends - first) / sizes[[2]]
        max(if (two.sided) abs(gaps) else gaps)
      }, 0)
    }
  )
}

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

table_functions <- function(self) {
  list(
    rmultinom = function(n, size, prob) {
      rows <- next_rows(self, "multinomial", count_of(n), list(trials = size, weights = prob))
      counts <- matrix(rows$values, length(prob))
      rownames(counts) <- names(prob)
      counts
    },
    r2dtable = function(n, r, c) {
      insist(length(r) > 1 && all(r >= 0), "r must have two or more totals of at least 0")
      insist(length(c) > 1 && all(c >= 0), "c must have two or more totals of at least 0")
      insist(sum(r) == sum(c), "arguments 'r' and 'c' must have the same sums")
      lapply(seq_len(count_of(n)), function(i) next_table(self, r, c))
    }
  )
}
