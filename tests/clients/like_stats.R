# Each random generator of stats against the real one, with the same arguments.
library(testthat)
library(variated)

# At most 100 comparisons at this level: a right client fails with a chance below 2.5e-5.
level <- 2.5e-7
count <- 20000
sigma <- matrix(c(2, 0.6, 0.6, 1), 2)
one_sided <- if (getRversion() < "4.4") FALSE else "greater"

# Good arguments by name, and then bad ones.
laws <- list(
  rbeta = list(list(shape1 = 2, shape2 = 0.5), list(-1, 1), list(1, 1, -1)),
  rbinom = list(list(size = 40, prob = 0.3), list(2.5, 0.5), list(3, 1.5)),
  rcauchy = list(list(location = 2, scale = 3), list(0, -1)),
  rchisq = list(list(df = 3, ncp = 2), list(-1), list(1, -1)),
  rexp = list(list(rate = 3), list(-1), list(0)),
  rf = list(list(df1 = 3, df2 = 9), list(0, 1)),
  rgamma = list(list(shape = 0.7, rate = 3), list(-1), list(1, -1), list(1, 2, 2)),
  rgeom = list(list(prob = 0.2), list(0), list(1.5)),
  rhyper = list(list(m = 30, n = 50, k = 20), list(2, 2, 5)),
  rlnorm = list(list(meanlog = 2, sdlog = 0.5), list(0, -1)),
  rlogis = list(list(location = 2, scale = 3), list(NA)),
  rnbinom = list(list(size = 2.5, prob = 0.3), list(1, 0), list(1, 0.5, 1), list(-1, 0.5)),
  rnorm = list(list(mean = 2, sd = 3), list(0, -1), list(NA), list("a"), list(numeric())),
  rpois = list(list(lambda = 12), list(-1), list(NA), list()),
  rsignrank = list(list(n = 9), list(-1)),
  rt = list(list(df = 4), list(0)),
  runif = list(list(min = 2, max = 5), list(2, 1), list(0, Inf)),
  rweibull = list(list(shape = 1.5, scale = 2), list(0), list(-1)),
  rwilcox = list(list(m = 6, n = 9), list(-1, 2))
)

calls <- expression(
  rgamma(2, 0), rgamma(3, c(0, 2), scale = 2), rchisq(2, 0), rchisq(2, 0, 3), rt(2, Inf),
  rnorm(2, 1, 0), runif(2, 3, 3), rexp(2, Inf), rpois(2, 0), rpois(2, 1e10), rpois(4, sigma),
  rpois(2, c(a = 1L, b = 2L)), rnorm(4, sigma), rbinom(2, 1e12, 0.5), rnorm(2, TRUE), rnorm(-1),
  rnorm(NA), rnorm("2"), rnorm(NULL), rgeom(2, 1), rwilcox(2, 0, 3), rsignrank(2, 0),
  rmultinom(2, 9, matrix(1:4, 2)), rmultinom(2, 9, array(1:8, c(2, 2, 2))),
  rnbinom(2, Inf, mu = 3) + 0, rnbinom(2, c(1, Inf), mu = 3) + 0, sample(NULL),
  rsmirnov(3, c(4, 5)), rsmirnov(2, c(0, 5)),
  rmultinom(3, 9, c(a = 1, b = 2)), rmultinom(0, 9, 1:3), rmultinom(2, 9, 1),
  rmultinom(2, 9, c(-1, 2)), rmultinom(2, 9, c(0, 0)), rWishart(3, 4, sigma),
  rWishart(1, 4, matrix(2)), rWishart(1, 4, matrix(c(1, 2, 2, 1), 2)), rWishart(1, 4, 1:4),
  r2dtable(2, c(3, 4), c(2, 2, 3)), r2dtable(1, c(3, 4), c(2, 2)), r2dtable(1, 3, c(1, 2)),
  sample(5), sample(5, 2), sample(5, 6), sample(5, 6, TRUE), sample(letters), sample(0.5),
  sample(c(a = 1, b = 2))[c("a", "b")], sample(list(1, 2)), sample(factor(1:3), 2), sample(5, 0),
  sample(character()), sample(character(), 1), sample(3, 2, prob = 1:3), sample(1, prob = 2),
  sample(3, 3, prob = c(1, 0, 1)), sample(3, 9, TRUE, c(1, 0, 1)), sample(3, prob = 1:2),
  sample(2, prob = c(-1, 2)), sample(2, prob = c(NA, 2)), sample(5, -1), sample(5, 2, NA),
  sample.int(4), sample.int(1e12, 3), sample.int(1e12, 3, TRUE), sample.int(0), sample.int(-1)
)

statistics <- expression(
  rbeta(count, 2, 3, 4), rchisq(count, 3), rf(count, 3, 9, 4), rt(count, 4, 1.5),
  round(rsmirnov(count, c(5, 8)), 9), round(rsmirnov(count, c(3, 4), c(1:3, 1:4), one_sided), 9),
  rnbinom(count, Inf, mu = 7), colSums(rmultinom(count, 9, matrix(1:4, 2)) * 10^(0:3)),
  rgamma(count, 2, scale = 3), rnbinom(count, 2.5, mu = 7), sample(c(3, 5, 9), count, TRUE),
  sample(3, count, TRUE, c(1, 0, 9)), sample(1e6, count),
  sample(2 * count, count, prob = rep(c(1, 9), each = count)) > count,
  colSums(rmultinom(count, 9, c(2, 3, 5)) * c(1, 10, 100)),
  colSums(rWishart(count, 3.5, sigma) * c(1, -2, -2, 3), dims = 2),
  vapply(r2dtable(500, c(3, 4, 5), c(6, 6)), function(x) sum(x[, 1] * c(1, 10, 100)), 0),
  sample(1e6 + 1)[seq_len(count)], sample(1e6 + 1, count, TRUE, 0:1e6),
  sample(1e6 + 1, 2000, FALSE, rep_len(c(0, 1, 3), 1e6 + 1)) %% 3
)

ours <- function(call) {
  g <- rv_generator(1)
  eval(call, sapply(names(g), function(name) do.call("$", list(g, name))), globalenv())
}

real <- function(call) {
  set.seed(1)
  eval(call, globalenv())
}

# What a caller can tell without looking at the values. A warning of NAs counts as an error.
outcome <- function(run, call) {
  tryCatch(
    {
      result <- run(call)
      list(typeof(result), length(result), attributes(result), attributes(result[1][[1]]))
    },
    error = function(e) "bad",
    warning = function(w) "bad"
  )
}

expect_alike <- function(call) {
  expect_identical(outcome(ours, call), outcome(real, call), label = deparse1(call))
}

same_law <- function(a, b) suppressWarnings(ks.test(a + 0, b + 0, exact = FALSE))$p.value > level

call_of <- function(name, n, arguments) as.call(c(as.name(name), list(n), arguments))

test_that("every generator of stats is there, with its arguments", {
  g <- rv_generator(1)
  wanted <- c(names(laws), "rmultinom", "rWishart", "r2dtable", "rsmirnov", "sample", "sample.int")
  quantiles <- sub("^q", "r", grep("^q", getNamespaceExports("stats"), value = TRUE))
  expect_true(all(intersect(quantiles, getNamespaceExports("stats")) %in% wanted))
  for (name in wanted) {
    arguments <- names(formals(do.call("$", list(g, name))))
    # rsmirnov has those of R 4.2 and of R 4.4.
    if (name == "rsmirnov") arguments <- intersect(arguments, names(formals(rsmirnov)))
    expect_identical(arguments, names(formals(get(name))))
  }
})

test_that("types, lengths and recycling are the same", {
  for (name in names(laws)) {
    good <- laws[[name]][[1]]
    for (n in list(0, 1, 3, 2.7, c(9, 9), 5L)) {
      expect_alike(call_of(name, n, good))
      expect_alike(call_of(name, n, Map(rep, good, seq_along(good) + 1)))
    }
  }
  for (call in calls) expect_alike(call)
})

test_that("what stats warns of or refuses is an error", {
  for (name in names(laws)) {
    for (bad in laws[[name]][-1]) {
      call <- call_of(name, 2, bad)
      expect_identical(outcome(real, call), "bad", label = deparse1(call))
      expect_error(ours(call), label = deparse1(call))
    }
  }
})

test_that("the laws are the same, alone and recycled", {
  for (name in names(laws)) {
    good <- laws[[name]][[1]]
    call <- call_of(name, count, good)
    expect_true(same_law(ours(call), real(call)), label = name)
    good[[1]] <- good[[1]] * c(1, 2)
    call <- call_of(name, if (name %in% c("rsignrank", "rwilcox")) 400 else count, good)
    for (half in list(c(TRUE, FALSE), c(FALSE, TRUE))) {
      expect_true(same_law(ours(call)[half], real(call)[half]), label = name)
    }
  }
  for (call in statistics) expect_true(same_law(ours(call), real(call)), label = deparse1(call))
  expect_false(same_law(ours(quote(rnorm(count, 0.1))), real(quote(rnorm(count)))))
})

test_that("rsmirnov takes the alternative of R 4.4", {
  ties <- c(1, 1, 1, 1, 2, 3, 4)
  smirnovs <- function(...) round(rv_generator(1)$rsmirnov(5000, c(2, 5), ties, ...), 9)
  expect_identical(smirnovs(alternative = "two.sided"), smirnovs())
  expect_identical(smirnovs("greater"), smirnovs(two.sided = FALSE))
  # Each choice of the first sample is as likely.
  exact <- combn(7, 2, function(x) {
    suppressWarnings(ks.test(ties[x], ties[-x], alternative = "less"))$statistic
  })
  set.seed(1)
  expected <- round(sample(exact, 5000, TRUE), 9)
  expect_true(same_law(smirnovs(alternative = "less"), expected))
  expect_false(same_law(smirnovs(alternative = "greater"), expected))
})
