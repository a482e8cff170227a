# Long calls in process, on several threads.
library(testthat)
library(variated)

calls <- expression(
  g$rnorm(n, 3, 2), g$rexp(n, 0.3), g$runif(n, -1, 2), g$rpois(n, 12), g$rgamma(n, 2.5),
  g$rpois(n, 2^31 - 2e5), g$draw("uniform", n, dtype = "f32"), g$draw("bytes", n)
)

test_that("a long call gives what many short ones do, on any number of threads", {
  for (call in calls) {
    with_size <- function(n, g) eval(call)
    alone <- rv_generator(1)
    expected <- unlist(lapply(rep(1e5, 12), with_size, alone))
    for (threads in c(1, 5)) {
      g <- rv_generator(1, threads = threads)
      expect_true(identical(with_size(1.2e6, g), expected), label = deparse1(call))
      expect_identical(g$state(), alone$state())
    }
  }
})

# A fork counts the threads of this process while it works.
most_threads <- function(g) {
  tasks <- file.path("/proc", Sys.getpid(), "task")
  ended <- tempfile()
  before <- length(dir(tasks))
  watcher <- parallel::mcparallel({
    most <- 0
    while (!file.exists(ended)) most <- max(most, length(dir(tasks)))
    most
  })
  g$draw("stable", 2e7, alpha = 1.5)
  file.create(ended)
  max(parallel::mccollect(watcher)[[1]] - before, 0) + 1
}

test_that("the argument comes before the variable, and children keep it", {
  Sys.setenv(OMP_NUM_THREADS = "3")
  expect_equal(most_threads(rv_generator(1)), 3)
  expect_equal(most_threads(rv_generator(1, threads = 1)$spawn(1)[[1]]), 1)
  for (bad in list(0, 1.5, "2", NA, 1:2)) expect_error(rv_generator(1, threads = bad), "threads")
})
