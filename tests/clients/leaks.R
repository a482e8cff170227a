# The heap does not grow with calls, however they end. Takes r_host.c's library, and their number.
arguments <- commandArgs(trailingOnly = TRUE)
dyn.load(arguments[[1]])
library(testthat)
library(variated)

g <- rv_generator(1)
many <- as.numeric(arguments[[2]])
quietly <- function(expr) tryCatch(expr, error = identity, warning = identity)
engine <- asNamespace("variated")

# The cheap ones come a hundred times as often. Two of them skip R's part of a refusal.
work <- function(calls) {
  for (i in seq_len(calls / 4)) {
    g$rpois(1, i)
    g$sample(3, 1, prob = c(1, 2, i))
    .Call(engine$c_values, g[["streams"]], "gamma", 1, list(shape = -i))
    .Call(engine$c_request, "/binomial", "p=2", list(trials = c(1, 2)), list(2), 0L, NULL)
  }
  for (i in seq_len(calls / 600)) {
    rv_generator(i)$rnorm(1)
    g$rbinom(2, 1:2, 0.5)
    quietly(g$rpois(2, c(1, -1)))
    quietly(g$draw("pareto", a = i))
    quietly(rv_model("a ~ gaussian(sigma=s)", s = c(1, i %% 2 - 0.5), seed = 1))
    quietly(rv_sample("gaussian", 2^53, seed = 1))
    quietly(rv_sample("integers", min = 2^60, max = 2^61, seed = 1))
  }
}

heap <- function() {
  for (i in 1:3) gc()
  .C("heap_in_use", 0)[[1]]
}

test_that("nothing leaks", {
  sizes <- replicate(8, {
    work(many / 8)
    heap()
  })
  # R's own heap moves in some rounds, and a leak would in each. The least chunk has 32 bytes.
  expect_lt(median(diff(sizes)), 32 * many / 8 / 4 / 2)
})
