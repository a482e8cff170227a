# Long lists by a daemon, against the same calls in process. Takes the address of one with the
# defaults, and of one whose max-body is 10K.
library(testthat)
library(variated)
urls <- commandArgs(trailingOnly = TRUE)

outcome <- function(call, url) {
  names <- list(url = url, g = rv_generator(1, url = url))
  tryCatch(eval(call, names, globalenv()), error = conditionMessage)
}

rates <- seq(0.5, 3e9, length.out = 3000)
wide <- structure(rates, class = "integer64")
grid <- array(rates, c(10, 6, 50))

test_that("lists past max-body give the same values, and a bad entry has the caller's index", {
  calls <- expression(
    g$rpois(3000, rates), g$rhyper(2001, 5:9, 1:20, 3), g$draw("laplace", 3000, scale = rates),
    rv_sample("poisson", lambda = grid, seed = 2, offset = "77", url = url),
    rv_sample("normal", c(2, 3000), mean = rates, sd = 2, dtype = "f32", seed = 2, url = url),
    g$rpois(3000, replace(rates, 2900, -1)), g$rbinom(3000, replace(1:3000, 2900, 0.5), 0.5),
    rv_sample("uniform", low = replace(grid, 2888, 1e10), high = grid, seed = 2, url = url),
    rv_sample("weibull", shape = 2, at_least = grid, id = -grid %/% 1, seed = 2, url = url),
    rv_sample("categorical", weights = 1:3, id = wide, name = "x", seed = 2, url = url),
    rv_sample("brownian", steps = 2, id = 1:3000, seed = 2, url = url),
    rv_sample("gamma", shape = rates, u = 0.5, url = url),
    g$draw("multinomial", 3000, row_weights = cbind(rates, 1e9, 2), trials = 1:3000),
    g$draw("categorical", 3000, row_weights = cbind(rates, replace(rates, 2900, -1)))
  )
  for (call in calls) {
    expect_identical(outcome(call, urls[[2]]), outcome(call, NULL), label = deparse1(call))
  }
  expect_match(outcome(calls[[6]], urls[[2]]), "lambda[2899]=-1", fixed = TRUE)
})

test_that("what cannot be divided is refused for its length", {
  expect_match(outcome(quote(g$sample(3000, 1, prob = rates)), urls[[2]]), "max-body")
})

test_that("a bad entry past the first 2^20 has the caller's index", {
  call <- quote(g$rpois(2^20 + 3, c(rep(1, 2^20 + 1), -1, 1)))
  expect_match(outcome(call, urls[[1]]), "lambda[1048577]=-1", fixed = TRUE)
})
