# The continuous laws of stats, with its arguments.

# These are scaled here, from standard values, so that new parameters cost no request.
scaled_functions <- function(self) {
  standard <- function(law, count, ...) next_rows(self, law, count, list(...))$values
  list(
    rnorm = function(n, mean = 0, sd = 1) {
      x <- recycled(count_of(n), list(mean = mean, sd = sd))
      insist(!is.na(x$mean), "mean is NA")
      insist(x$sd >= 0 & is.finite(x$sd), "sd must be a finite number of at least 0")
      x$mean + x$sd * standard("gaussian", count_of(n), method = "ziggurat")
    },
    runif = function(n, min = 0, max = 1) {
      x <- recycled(count_of(n), list(min = min, max = max))
      width <- x$max - x$min
      insist(width >= 0 & is.finite(width), "max - min must be a finite number of at least 0")
      x$min + width * standard("uniform", count_of(n))
    },
    rexp = function(n, rate = 1) {
      x <- recycled(count_of(n), list(rate = rate))
      insist(x$rate > 0, "rate must be above 0")
      (1 / x$rate) * standard("exponential", count_of(n), method = "ziggurat")
    }
  )
}

# stats takes a shape of 0, and gives 0 for it.
next_gammas <- function(self, n, shape, scale) {
  x <- recycled(count_of(n), list(shape = shape, scale = scale))
  zero <- x$shape %in% 0
  if (any(zero)) x <- list(shape = x$shape + zero, scale = x$scale * !zero)
  next_values(self, "gamma", n, x)
}

gamma_functions <- function(self) {
  rchisq <- function(n, df, ncp = 0) {
    x <- recycled(count_of(n), list(df = df, noncentrality = ncp))
    zero <- x$df %in% 0 & x$noncentrality %in% 0
    if (any(zero)) x$df <- x$df + zero
    next_values(self, "chi-squared", n, x) * !zero
  }
  list(
    rchisq = rchisq,
    rgamma = function(n, shape, rate = 1, scale = 1 / rate) {
      if (!missing(rate) && !missing(scale)) {
        insist(abs(rate * scale - 1) < 1e-15, "specify 'rate' or 'scale' but not both")
      }
      next_gammas(self, n, shape, scale)
    },
    rbeta = function(n, shape1, shape2, ncp = 0) {
      if (isTRUE(all(ncp == 0))) {
        return(next_values(self, "beta", n, list(a = shape1, b = shape2)))
      }
      insist(shape2 > 0, "shape2 must be above 0")
      first <- rchisq(n, 2 * shape1, ncp)
      first / (first + rchisq(n, 2 * shape2))
    },
    rf = function(n, df1, df2, ncp = 0) {
      next_values(self, "f", n, list(df1 = df1, df2 = df2, noncentrality = ncp))
    },
    rt = function(n, df, ncp) {
      if (missing(ncp)) {
        return(next_values(self, "student-t", n, list(df = df)))
      }
      df <- recycled(count_of(n), list(df = df))$df
      insist(df > 0 & is.finite(df), "with ncp, df must be a finite number above 0")
      scaled_functions(self)$rnorm(n, ncp) / sqrt(rchisq(n, df) / df)
    }
  )
}

other_continuous_functions <- function(self) {
  list(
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
}
