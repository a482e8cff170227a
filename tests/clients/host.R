# The process around the package changes no value. Takes r_host.c's library, in a German locale.
dyn.load(commandArgs(trailingOnly = TRUE), local = FALSE)
library(testthat)
library(variated)

tiny <- 1e-310
thirds <- 1:40 / 3
calls <- function(g = rv_generator(1)) {
  list(
    g$rnorm(9, 0.1, 0.7), g$rnorm(9, thirds, tiny), g$rnorm(9, 0, tiny), g$runif(9, 0.1, 0.7),
    g$rexp(9, 0.3), g$rgamma(9, 1.1, 0.3), g$rgamma(9, thirds, 0.3), g$rbeta(9, 0.1, 0.7, 0.3),
    g$rt(9, 2.1, 0.3), g$rlogis(9, 0, tiny), g$rsmirnov(9, c(3, 7)), g$sample(40, 9, prob = thirds),
    g$rpois(9, 100.1), g$draw("custom", 9, pdf = "exp(-1.5*x^2)"),
    lapply(thirds, function(x) rv_sample("gaussian", mu = x, dtype = "f32", seed = 1)),
    lapply(thirds, function(x) rv_sample("gaussian", sigma = x, seed = 1)),
    tryCatch(g$rgamma(1, -0.5), error = conditionMessage), g$state()
  )
}
expected <- calls()

test_that("a floating-point mode changes nothing, and is left as it was", {
  probe <- function() c(thirds[[1]] / 7 * c(1, -1), thirds / 10, tiny * 2)
  standard <- probe()
  for (mode in if (R.version$arch == "x86_64") 1:4 else 1:3) {
    .C("set_mode", mode)
    found <- list(before = probe(), values = calls(), after = probe())
    .C("set_mode", 0L)
    expect_false(identical(found$before, standard))
    expect_identical(found$after, found$before)
    expect_identical(found$values, expected)
  }
})

test_that("a vector that is written over between calls counts as a new parameter", {
  cases <- list(
    list(quote(g$rpois(1, x)), 4, 4000), list(quote(g$sample(2, 1, prob = x)), 1:0 + 0, 0:1 + 0),
    list(quote(g$draw("stable", alpha = 1.1, beta = 1, form = x)), "S0", "S1"),
    list(quote(g$draw("custom", pdf = x)), "exp(-x^2)", "exp(-(x-9)^2)")
  )
  for (case in cases) {
    values <- function(change) {
      names <- list(g = rv_generator(1), x = c(case[[2]], NULL))
      before <- replicate(5, eval(case[[1]], names))
      c(before, eval(case[[1]], list(g = names$g, x = change(names$x))))
    }
    in_place <- values(function(x) .Call("write_over", x, case[[3]]))
    expect_identical(in_place, values(function(x) case[[3]]))
  }
})

test_that("a decimal comma changes nothing", {
  suppressWarnings(Sys.setlocale("LC_NUMERIC", "de_DE"))
  options(OutDec = ",")
  found <- list(half = sprintf("%.1f", 0.5), values = calls())
  Sys.setlocale("LC_NUMERIC", "C")
  options(OutDec = ".")
  expect_identical(found, list(half = "0,5", values = expected))
})
