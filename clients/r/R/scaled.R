# The Gaussian, the uniform and the exponential. They are scaled here, from standard values, so that
# new parameters cost no request. read_scaling in tools/runs.c does the same for single numbers.

standard_parameters <- list(
  gaussian = list(method = "ziggurat"), uniform = list(), exponential = list(method = "ziggurat")
)

# Each checks `x`, the user's numbers, before it evaluates the `standard` values.
scalings <- list(
  gaussian = function(x, standard) {
    insist(!is.na(x$mean), "mean is NA")
    insist(x$sd >= 0 & is.finite(x$sd), "sd must be a finite number of at least 0")
    x$mean + x$sd * standard
  },
  uniform = function(x, standard) {
    width <- x$max - x$min
    insist(width >= 0 & is.finite(width), "max - min must be a finite number of at least 0")
    x$min + width * standard
  },
  exponential = function(x, standard) {
    insist(x$rate > 0, "rate must be above 0")
    (1 / x$rate) * standard
  }
)

# For `unused`, see next_rows.
scale_in_r <- function(self, law, n, numbers, unused) {
  count <- count_of(n)
  if (any(lengths(numbers) != 1)) unused <- self$next_stream
  atomically(self, scalings[[law]](
    recycled(count, numbers),
    next_rows(self, law, count, standard_parameters[[law]], unused = unused)$values
  ))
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
