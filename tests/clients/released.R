# States and generators that release 1.1.0 saved go on with its values. That release's package wrote
# the fixture, by running this script with a second argument.
arguments <- commandArgs(trailingOnly = TRUE)
library(testthat)
library(variated)

calls <- function(g) {
  list(
    g$rnorm(2, 1, 3), g$runif(1), g$rexp(3), g$rpois(1, 4), g$rpois(3, 1:3), g$rgamma(2, 0.5, 3),
    g$rbinom(1, 9L, 0.5), g$rchisq(1, 0), g$rchisq(1, 1), g$sample(5), g$sample(9, 2, TRUE),
    g$sample(3, 1, prob = 1:3), g$sample(3, 2, TRUE, 1:3), g$rmultinom(1, 9, table(c(1, 1, 2))),
    g$rWishart(1, 3, diag(2)), g$draw("sphere", 2), g$draw("Laplace", scale = c(a = 2L)),
    g$spawn(1)[[1]]$rnorm(1)
  )
}

# A count that is drawn inside the call, and more picks than one request gives.
first_calls <- function(g) {
  list(
    g$rexp(g$rpois(1, 5)), g$rnorm(g$rpois(1, 6), g$runif(1)), g$draw("sphere", g$rpois(1, 3)),
    g$rgamma(g$rpois(1, 4), g$rlogis(1)^2), g$sample.int(3.3e6, 1e6 + 1)[seq(1, 1e6 + 1, 5e4)],
    g$runif(1)
  )
}

if (length(arguments) > 1) {
  g <- rv_generator("0x123456789abcdef0123", rank = 5)
  for (i in 1:6) calls(g)
  saved <- list(state = g$state(), generator = unserialize(serialize(g, NULL)))
  saved$values <- list(calls(g), calls(g))
  saved$last_state <- g$state()
  saved$first_values <- first_calls(rv_generator(8))
  saveRDS(saved, arguments[[1]])
}
saved <- readRDS(arguments[[1]])

test_that("a saved state and a saved generator go on", {
  for (g in list(rv_generator(state = saved$state), saved$generator)) {
    expect_identical(list(calls(g), calls(g)), saved$values)
    expect_identical(g$state(), saved$last_state)
  }
})

test_that("nested calls and long samples keep their values", {
  expect_identical(first_calls(rv_generator(8)), saved$first_values)
})
