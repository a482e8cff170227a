# The continuous laws of stats, with its arguments.

# stats takes a shape of 0, and gives 0 for it.
next_gammas <- function(self, count, numbers) {
  x <- recycled(count, numbers)
  zero <- x$shape %in% 0
  if (any(zero)) x <- list(shape = x$shape + zero, scale = x$scale * !zero)
  next_values(self, "gamma", count, x)
}

# Likewise a df of 0, with no noncentrality.
next_zero_chi_squares <- function(self, count, numbers) {
  x <- recycled(count, numbers)
  zero <- x$df %in% 0 & x$noncentrality %in% 0
  if (any(zero)) x$df <- x$df + zero
  next_values(self, "chi-squared", count, x) * !zero
}

next_chi_squares <- function(self, n, df, ncp) {
  given <- list(df = df, noncentrality = ncp)
  if (is.numeric(df) && !any(df == 0, na.rm = TRUE)) {
    next_values(self, "chi-squared", n, given)
  } else {
    count <- count_of(n)
    atomically(self, next_zero_chi_squares(self, count, given))
  }
}

next_noncentral_betas <- function(self, n, shape1, shape2, ncp) {
  insist(shape2 > 0, "shape2 must be above 0")
  force(shape1)
  count <- count_of(n)
  atomically(self, {
    first <- next_chi_squares(self, count, 2 * shape1, ncp)
    first / (first + next_chi_squares(self, count, 2 * shape2, 0))
  })
}

next_noncentral_ts <- function(self, n, df, ncp) {
  if (length(df) != 1) force(n)
  numbers <- list(mean = ncp, sd = 1)
  unused <- self$next_stream
  count <- count_of(n)
  atomically(self, {
    df <- recycled(count, list(df = df))$df
    insist(df > 0 & is.finite(df), "with ncp, df must be a finite number above 0")
    gaussians <- scale_in_r(self, "gaussian", count, numbers, unused)
    gaussians / sqrt(next_chi_squares(self, count, df, 0) / df)
  })
}

gamma_functions <- alist(
  rchisq = function(n, df, ncp = 0) next_chi_squares(self, n, df, ncp),
  rgamma = function(n, shape, rate = 1, scale = 1 / rate) {
    if (!missing(rate) && !missing(scale)) {
      insist(abs(rate * scale - 1) < 1e-15, "specify 'rate' or 'scale' but not both")
    }
    numbers <- list(shape = shape, scale = scale)
    values <- if (has_engine) .Call(c_values, self, "gamma", n, numbers)
    if (!is.null(values)) {
      return(values)
    }
    count <- count_of(n)
    if (missing(scale)) numbers$scale <- exactly(1 / rate)
    exactly(next_gammas(self, count, numbers))
  },
  rbeta = function(n, shape1, shape2, ncp = 0) {
    if (missing(ncp) || isTRUE(all(ncp == 0))) {
      next_values(self, "beta", n, list(a = shape1, b = shape2))
    } else {
      next_noncentral_betas(self, n, shape1, shape2, ncp)
    }
  },
  rf = function(n, df1, df2, ncp = 0) {
    next_values(self, "f", n, list(df1 = df1, df2 = df2, noncentrality = ncp))
  },
  rt = function(n, df, ncp) {
    if (missing(ncp)) {
      next_values(self, "student-t", n, list(df = df))
    } else {
      next_noncentral_ts(self, n, df, ncp)
    }
  }
)

other_continuous_functions <- alist(
  rcauchy = function(n, location = 0, scale = 1) {
    next_values(self, "cauchy", n, list(loc = location, scale = scale))
  },
  rlnorm = function(n, meanlog = 0, sdlog = 1) {
    next_values(self, "lognormal", n, list(mu = meanlog, sigma = sdlog))
  },
  rlogis = function(n, location = 0, scale = 1) {
    next_values(self, "logistic", n, list(loc = location, scale = scale))
  },
  rweibull = function(n, shape, scale = 1) {
    next_values(self, "weibull", n, list(shape = shape, scale = scale))
  },
  rWishart = function(n, df, Sigma) { # nolint: object_name_linter. The names of stats.
    insist(is.matrix(Sigma), "Sigma must be a square, real matrix")
    rows <- next_rows(self, "wishart", count_of(n), list(df = df, scale = Sigma))
    array(rows$values, rev(rows$shape))
  }
)
