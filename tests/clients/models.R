# rv_model.
library(testthat)
library(variated)

size <- "gr\u00f6\u00dfe"
text <- c(paste(size, "~ beta(a=2, b=5)"), paste0("wells ~ poisson(lambda=3 + ", size, ")"))

test_that("a model is a data frame, whose columns have their laws", {
  table <- rv_model(text, 4096, seed = 1, sampling = "sobol")
  expect_identical(vapply(table, typeof, ""), setNames(c("double", "integer"), c(size, "wells")))
  u <- rv_sample("uniform", c(4096, 2), seed = 1, sampling = "sobol")
  expect_equal(table[[1]], qbeta(u[, 1], 2, 5), tolerance = 1e-8)
  expect_equal(table$wells, qpois(u[, 2], 3 + table[[1]]))
  expect_identical(rv_model(n = 4096, text, seed = 1, sampling = "sobol"), table)
  expect_identical(rv_model(text = text, 0), table[0, ])
  expect_type(rv_model("k ~ poisson(lambda=1e12)")$k, "double")
  expect_error(rv_model("k ~ integers(min=1e17, max=2e17)"), "2^53", fixed = TRUE)
})

test_that("inputs may have any name, and come as a data frame", {
  table <- rv_model("a = t * x + te; k ~ categorical(weights=w)",
    t = 2, w = c(0, 0, 1), inputs = data.frame(x = 1:2, te = c(0.5, 1))
  )
  expect_identical(table, data.frame(a = c(2.5, 5), k = 2L))
  named <- setNames(list(1:2), size)
  expect_identical(rv_model(paste("a =", size), inputs = named)$a, c(1, 2))
  many <- rv_model(sprintf("a_long_name_of_%s_%d = %d", strrep("x", 40), 1:1024, 1:1024))
  expect_equal(unname(unlist(many)), 1:1024)
})

test_that("truths and bit64's integers are numbers, alone and in data frames", {
  expect_identical(rv_model("y = a + b", a = TRUE, b = c(TRUE, FALSE))$y, c(2, 1))
  five <- structure(5 * 2^-1074, class = "integer64") # As readRDS gives it, with no bit64 loaded.
  expect_identical(rv_model("y = a", a = five)$y, 5)
  wide <- data.frame(a = bit64::as.integer64(c(5, 7)))
  expect_identical(rv_model("y = a", a = wide)$y, c(5, 7))
  expect_identical(rv_model("y = a", a = wide[1, , drop = FALSE])$y, 5)
  expect_identical(rv_model(text, seed = five), rv_model(text, seed = 5))
})

test_that("correlations are matched by their labels", {
  three <- "a ~ gaussian(); b ~ gamma(shape=2); c ~ uniform(); spearman(*) = m"
  m <- matrix(c(1, 0.6, 0, 0.6, 1, -0.3, 0, -0.3, 1), 3, dimnames = rep(list(letters[1:3]), 2))
  with_m <- function(m) rv_model(three, 2^14, m = m, seed = 1, sampling = "sobol")
  expect_lt(max(abs(cor(with_m(m), method = "spearman") - m)), 0.01)
  expect_identical(with_m(as.data.frame(m[3:1, 3:1])), with_m(m))
})

test_that("rows follow their ids, and the first bad row is reported however late", {
  expect_equal(rv_model(text, id = c(5, 2), seed = 1)[[1]], rv_model(text, 9, seed = 1)[c(6, 3), 1])
  expect_error(rv_model(text, ID = 1:2), "seed")
  for (row in c(7, 1e6)) {
    s <- replace(rep(1, 1.2e6), row + c(1, 70000), -1)
    expect_error(
      rv_model("x ~ uniform(); y ~ gaussian(sigma=s)", s = s, seed = 1, threads = 3),
      sprintf("row %.0f is bad in y", row),
      class = "rv_refusal"
    )
  }
})

test_that("mistakes are named", {
  expect_error(rv_model(c("a = 1", "b ~ gama(shape=2)")), "line 2")
  expect_error(rv_model(text, 1, 2), "without a name")
  expect_error(rv_model(3), "lines of a model")
  expect_error(rv_sample("model", model = "a = 1"), "rv_model")
})
