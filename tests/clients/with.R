# g$with, around other packages' code; and what forks are told.
library(testthat)
library(variated)

works <- list(
  boot = function() boot::boot(1:30, function(x, i) mean(x[i]), R = 20)$t,
  mass = function() MASS::mvrnorm(3, c(0, 5), diag(2)),
  forks = function() parallel::mclapply(1:2, function(i) runif(1), mc.cores = 2)
)

test_that("work repeats with the seed, differs between ranks and calls, and resumes", {
  for (work in works) {
    g <- rv_generator(3)
    first <- g$with(work())
    expect_identical(rv_generator(3)$with(work()), first)
    expect_identical(with(rv_generator(3), work()), first)
    expect_false(identical(rv_generator(3, rank = 1)$with(work()), first))
    resumed <- list(rv_generator(state = g$state()), unserialize(serialize(g, NULL)))
    second <- g$with(work())
    expect_false(identical(second, first))
    for (copy in resumed) expect_identical(copy$with(work()), second)
  }
  expect_length(unique(g$with(works$forks())), 2)
})

test_that("R's seed is as docs/streams.md says, and no other value changes", {
  g <- rv_generator(3)
  own <- rv_sample("bytes", 16, seed = 3, stream = "0x8000000000000000")
  own <- paste0("0x", paste(sprintf("%02x", rev(own)), collapse = ""))
  bytes <- rv_sample("bytes", c(12, 4), seed = own, stream = "18446744073709551614")
  words <- as.integer(1 + (bytes %*% 256^(0:3)) %% 2147483647)
  expect_identical(c(g$with(.Random.seed[-1]), g$with(.Random.seed[-1])), words)
  expect_identical(g$with(RNGkind()), c("L'Ecuyer-CMRG", "Inversion", "Rejection"))
  expect_identical(g$with(g$rpois(3, 40)), rv_generator(3)$rpois(3, 40))
})

test_that("R's generator and parallel's stream are put back, even after an error", {
  g <- rv_generator(3)
  after <- function(kind, between) {
    set.seed(1, kind, "Box-Muller")
    parallel::mc.reset.stream()
    forked <- function() parallel::mccollect(parallel::mcparallel(runif(1)))[[1]]
    first <- c(rnorm(1), if (kind == "L'Ecuyer-CMRG") forked())
    force(between)
    list(first, RNGkind(), rnorm(2), if (kind == "L'Ecuyer-CMRG") forked())
  }
  for (kind in c("Mersenne-Twister", "L'Ecuyer-CMRG")) {
    expect_identical(after(kind, g$with(c(rnorm(3), works$forks()))), after(kind, NULL))
    expect_identical(after(kind, expect_error(g$with(stop(runif(1))))), after(kind, NULL))
  }
  RNGkind("Wichmann-Hill", "Inversion")
  rm(".Random.seed", envir = globalenv())
  g$with(runif(1))
  expect_false(exists(".Random.seed", globalenv()))
  expect_identical(RNGkind()[[1]], "Wichmann-Hill")
})

test_that("two forks from one state are told, and those with children of their own are not", {
  times_told <- function(task) {
    path <- tempfile()
    file.create(path)
    parallel::mclapply(1:6, mc.cores = 3, function(i) {
      sink(file(path, "a"), type = "message")
      task(i)
      flush(getConnection(sink.number("message")))
    })
    sum(grepl("two forked processes", readLines(path)))
  }
  g <- rv_generator(4)
  for (call in expression(g$rnorm(9), g$rpois(2, 1:2), g$with(1), g$spawn(1), g$sample(3))) {
    g$rnorm(1)
    expect_identical(times_told(function(i) eval(call)), 1L, label = deparse(call))
  }
  children <- g$spawn(6)
  expect_identical(times_told(function(i) children[[i]]$rnorm(9)), 0L)
  expect_identical(times_told(function(i) rv_generator(4)$rnorm(9)), 0L)
  expect_identical(times_told(function(i) children[[i]]$rnorm(9)), 6L) # They had not moved here.
})
