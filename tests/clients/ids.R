# Ids, names, bounds, given uniforms and rows of weights, as R passes them.
library(testthat)
library(variated)

uniforms <- function(id) rv_sample("uniform", id = id, seed = 1)

test_that("a value follows its id under any order and split", {
  ids <- c(17, -4, 2^53, 0, 901)
  rates <- c(1, 20, 300, 4000, 5)
  whole <- rv_sample("poisson", id = ids, lambda = rates, name = "births", seed = 1)
  for (part in list(5:1, 2, c(4, 1), integer())) {
    some <- rv_sample("poisson", id = ids[part], lambda = rates[part], name = "births", seed = 1)
    expect_identical(some, whole[part])
  }
  expect_identical(uniforms(matrix(1:6, 2)), matrix(uniforms(1:6), 2))
})

test_that("large ids keep all their bits, or are refused", {
  wide <- bit64::as.integer64(c("9007199254740992", "9007199254740993", "-1", "7"))
  expect_identical(uniforms(wide)[-2], uniforms(c(2^53, -1, 7)))
  expect_identical(uniforms(wide[2]), uniforms(wide)[2])
  expect_false(uniforms(wide[2]) == uniforms(wide[1]))
  expect_error(uniforms(2^60), "2^53", fixed = TRUE)
  expect_error(uniforms(c(wide, bit64::NA_integer64_)), "NA")
  expect_error(uniforms(c(1, NA)), "[1]", fixed = TRUE)
  expect_error(uniforms(factor(c("a", "b"))), "numeric")
})

test_that("ids and names need a seed, and a generator refuses ids", {
  expect_error(rv_sample("uniform", id = 1:2), "seed")
  expect_error(rv_sample("uniform", name = "x"), "seed")
  expect_error(rv_generator(1)$draw("uniform", id = 1:2), "rv_sample takes it")
})

test_that("given uniforms and bounds give the quantiles of stats", {
  u <- c(0.05, 0.5, 0.95)
  expect_equal(rv_sample("gamma", shape = 2, u = u), qgamma(u, 2), tolerance = 1e-11)
  ages <- c(30, 71, 95)
  left <- (1 - u) * pweibull(ages, 5, 80, lower.tail = FALSE)
  expect_equal(
    rv_sample("weibull", shape = 5, scale = 80, at_least = ages, u = u),
    qweibull(left, 5, 80, lower.tail = FALSE),
    tolerance = 1e-11
  )
})

test_that("a generator recycles bounds and rows", {
  g <- rv_generator(1)
  expect_true(all(g$draw("weibull", 6, shape = 5, scale = 80, at_least = c(30, 95)) >= c(30, 95)))
  expect_identical(g$draw("categorical", 3, row_weights = diag(3)[c(3, 1), ]), c(2L, 0L, 2L))
  flows <- g$draw("multinomial", 2, row_weights = cbind(diag(2), 0), trials = c(4, 9))
  expect_identical(flows, cbind(diag(c(4L, 9L)), 0L))
  before <- g$state()
  expect_identical(dim(g$draw("multinomial", 0, row_weights = diag(2), trials = 4)), c(0L, 2L))
  expect_identical(g$state(), before)
})
