# For test_r.py, which sends one Ctrl-C some time after each line "ready". Takes their number, or
# "long". Ends by printing "done".
library(variated)
times <- commandArgs(trailingOnly = TRUE)

ready <- function() {
  cat("ready\n")
  flush(stdout())
}

# NULL if it was interrupted.
attempt <- function(call, g) tryCatch(allowInterrupts(eval(call)), interrupt = function(i) NULL)

# Each of these would take minutes at least.
stop_long_calls <- function(g) {
  long <- expression(
    g$rhyper(1e9, 3000, 5000, 2000), g$sample.int(1e11, 1e6 + 1), g$r2dtable(1e8, 1:9, 9:1),
    g$draw("metropolis", 2000, logpdf = "-x^2", burn = 1e6, draws = 1),
    g$draw("wishart", 1e3, df = 600, scale = diag(500))
  )
  for (call in long) {
    twin <- rv_generator(state = g$state())
    ready()
    stopifnot(is.null(attempt(call, g)), identical(g$state(), twin$state()))
    stopifnot(identical(g$rhyper(3, 3000, 5000, 2000), twin$rhyper(3, 3000, 5000, 2000)))
  }
}

calls <- expression(
  g$rnorm(1), g$rpois(3, 1:3), g$rnorm(3e4, 1, 2), g$rpois(1, 4), g$rt(9, 3, 1), g$rpois(1, 5),
  g$sample(9), g$rbinom(5000, 1:9, 0.5), g$draw("sphere", 2), g$rgamma(2e4, 2), g$rwilcox(2, 2:3, 4)
)

# An interrupted call is made again, unless it had ended just before.
repeat_calls <- function(g, times) {
  start <- g$state()
  steps <- lapply(calls, function(call) list(g$state(), values = eval(call), after = g$state()))
  step <- 0
  ready()
  while (times > 0) {
    if (step == 0) g <- rv_generator(state = start)
    expected <- steps[[step + 1]]
    values <- attempt(calls[[step + 1]], g)
    moved <- identical(g$state(), expected$after)
    if (is.null(values)) {
      stopifnot(moved || identical(g$state(), expected[[1]]))
      times <- times - 1
      if (times > 0) ready()
    } else {
      stopifnot(moved, identical(values, expected$values))
    }
    step <- (step + moved) %% length(calls)
  }
}

g <- rv_generator(6)
invisible(g$draw("sphere"))
suspendInterrupts(if (times == "long") stop_long_calls(g) else repeat_calls(g, as.integer(times)))
cat("done\n")
