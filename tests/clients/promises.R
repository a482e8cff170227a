# The promises of a generator in R, and rv_sample against HTTP itself.
library(testthat)
library(variated)

test_that("calls, ranks, children and plain requests are unrelated", {
  count <- 20000
  g <- rv_generator(7)
  family <- c(list(g, rv_generator(7, 1), rv_generator(7, 2^40)), g$spawn(2), g$spawn(1))
  samples <- cbind(
    vapply(family, function(member) member$rnorm(count), numeric(count)),
    rv_sample("gaussian", count, method = "ziggurat", seed = 7), g$rnorm(count, 1),
    g$rlogis(count), g$rlogis(count, 0, 2), g$rlogis(count), g$rlogis(count, c(0, 0))
  )
  # A correlation of independent samples passes 5.5 deviations with a chance of 4e-8.
  expect_lt(max(abs(cor(samples) - diag(ncol(samples)))), 5.5 / sqrt(count))
})

test_that("calls in a row give what one joint call gives", {
  sizes <- c(rep(1, 40), 3, 0, 700, 1, 20000, rep(50, 20))
  for (call in expression(g$rnorm(n, 1, 2), g$rpois(n, 30), g$rmultinom(n, 9, 1:3))) {
    parts <- lapply(sizes, function(n, g) c(eval(call)), g = rv_generator(5))
    expect_identical(unlist(parts), c(eval(call, list(g = rv_generator(5), n = sum(sizes)))))
  }
})

test_that("the state is small, and goes on when it is saved or forked", {
  calls <- function(g) c(g$rnorm(1), g$rpois(2, 1:2), g$sample(5, 2, prob = 1:5), g$rpois(1, 3))
  g <- rv_generator()
  for (i in 1:30) calls(g)
  g$rmultinom(1, 5, rep(1, 5000))
  expect_lt(length(serialize(g$state(), NULL)), 2000)
  copies <- list(rv_generator(state = g$state()), unserialize(serialize(g, NULL)))
  forked <- parallel::mclapply(1:2, function(i) calls(g), mc.cores = 2)
  expected <- calls(g)
  for (values in c(lapply(copies, calls), forked)) expect_identical(values, expected)
})

test_that("a state that was taken, and a caller's numbers, stay as they were", {
  g <- rv_generator(2)
  rate <- 4 + 0
  for (i in 1:3) g$rpois(1, rate)
  state <- g$state()
  copy <- rv_generator(state = state)
  bytes <- serialize(state, NULL)
  rate[[1]] <- 5
  values <- c(g$rpois(1, 4), g$rpois(1, 4), g$rpois(1, rate))
  expect_identical(c(copy$rpois(1, 4), copy$rpois(1, 4), copy$rpois(1, 5)), values)
  expect_identical(serialize(state, NULL), bytes)
  expect_identical(values[1:2], rv_generator(2)$rpois(5, 4)[4:5])
})

test_that("a refusal has the daemon's words, and leaves the generator where it was", {
  g <- rv_generator(1)
  g$rgamma(3, 2)
  before <- g$state()
  expect_error(g$rgamma(3, -1), "shape=-1 is not allowed")
  expect_error(g$rpois(2, c(1, -1)), "lambda[1]=-1", fixed = TRUE)
  expect_error(g$draw("gaussian", sampling = "sobol"), "rv_sample")
  expect_error(g$rnrom(1), "has no rnrom")
  expect_identical(g$state(), before)
  expect_error(rv_generator(2^60), "as a string")
  expect_error(rv_generator(1, url = 8080), "url must be a string")
  expect_error(rv_generator(state = g), "state must be")
  expect_error(g$draw(""), "single name")
  expect_warning(rv_sample("pareto", a = 3), "lomax")
  expect_error(rv_sample("gaussian", seed = 1, offset = 1:2), "offset must be a single number")
  expect_error(rv_sample("sphere", dim = 2:3), "dim must be a single number")
})

test_that("a note that is turned to an error leaves the generator where it was", {
  g <- rv_generator(1)
  before <- g$state()
  strict <- function(note) stop(conditionMessage(note))
  expect_error(withCallingHandlers(g$draw("pareto", a = 3), warning = strict), "lomax")
  expect_error(withCallingHandlers(g$draw("pareto", 2, a = 3:4), warning = strict), "lomax")
  expect_identical(g$state(), before)
})

test_that("a count that is drawn inside a call shares no value with it", {
  g <- rv_generator(1)
  for (i in 1:2) {
    outer <- g$rnorm(1 + 0 * (inner <- g$rnorm(1)))
    expect_true(inner != outer)
  }
  outer <- g$draw("logistic", 1 + 0 * (inner <- g$rlogis(1)))
  expect_true(inner != outer)
})

test_that("a sample's memory follows its size, and not the population's", {
  invisible(gc(reset = TRUE))
  expect_length(unique(rv_generator(1)$sample.int(2e7, 1e6 + 1)), 1e6 + 1)
  expect_lt(gc()["Vcells", "max used"], 2.5e7) # A key and a place for each item take 3e7.
})

test_that("rv_sample gives what HTTP gives, in R's order", {
  http <- function(query) {
    answer <- curl::curl_fetch_memory(paste0(Sys.getenv("TEST_URL"), "/", query, "&seed=9"))
    jsonlite::fromJSON(rawToChar(answer$content))$values
  }
  expect_identical(rv_sample("gaussian", c(2, 3, 4), seed = 9), http("gaussian?n=(2,3,4)"))
  expect_identical(
    rv_sample("poisson", lambda = matrix(10^(0:5), 2), seed = "0x9"),
    http("poisson?lambda=((1,1e2,1e4),(10,1e3,1e5))")
  )
  expect_identical(
    rv_sample("mvn", 5, cov = data.frame(a = c(1 / 3, 0.1), b = c(0.1, 2)), seed = 9),
    http("mvn?n=5&cov=0.3333333333333333,0.1;0.1,2")
  )
  expect_identical(
    rv_sample("integers", 50, min = -2^53, max = 2^53, seed = 9),
    http("integers?n=50&min=-9007199254740992&max=9007199254740992")
  )
  expect_identical(rv_sample("integers", min = -2^31, max = -2^31), -2^31)
  expect_error(rv_sample("integers", min = "9007199254740993", max = "9007199254740993"), "2\\^53")
  expect_identical(dim(rv_generator(1)$draw("sphere", 4)), c(4L, 3L))
})
