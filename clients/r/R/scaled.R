# The Gaussian, the uniform and the exponential. They are scaled here, from standard values, so that
# new parameters cost no request. read_scaling in tools/runs.c does the same for single numbers.

standard_parameters <- list(
  gaussian = list(method = "ziggurat"), uniform = list(), exponential = list(method = "ziggurat")
)

# Each checks `x`, the user's numbers, and gives the location and the scale.
scalings <- list(
  gaussian = function(x) {
    insist(!is.na(x$mean), "mean is NA")
    insist(x$sd >= 0 & is.finite(x$sd), "sd must be a finite number of at least 0")
    list(x$mean, x$sd)
  },
  uniform = function(x) {
    width <- x$max - x$min
    insist(width >= 0 & is.finite(width), "max - min must be a finite number of at least 0")
    list(x$min, width)
  },
  exponential = function(x) {
    insist(x$rate > 0, "rate must be above 0")
    list(0, 1 / x$rate)
  }
)

# For `unused`, see next_rows.
scale_in_r <- function(self, law, n, numbers, unused) {
  count <- count_of(n)
  single <- all(lengths(numbers) == 1)
  if (!single) unused <- self$next_stream
  standard <- standard_parameters[[law]]
  atomically(self, {
    move <- scalings[[law]](recycled(count, numbers))
    if (single && count >= long_call) {
      rows_by_request(self, law, count, standard, law, unused, unlist(move))$values
    } else {
      move[[1]] + move[[2]] * next_rows(self, law, count, standard, unused = unused)$values
    }
  })
}

next_scaled <- function(self, law, n, numbers) {
  given <- numbers
  unused <- self$next_stream
  values <- if (has_engine) .Call(c_scaled, self, law, standard_parameters[[law]], given, unused, n)
  if (is.null(values)) scale_in_r(self, law, n, given, unused) else values
}

scaled_functions <- alist(
  rnorm = function(n, mean = 0, sd = 1) {
    next_scaled(self, "gaussian", n, list(mean = mean, sd = sd))
  },
  runif = function(n, min = 0, max = 1) {
    next_scaled(self, "uniform", n, list(min = min, max = max))
  },
  rexp = function(n, rate = 1) next_scaled(self, "exponential", n, list(rate = rate))
)
