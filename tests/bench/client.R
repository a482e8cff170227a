# The R package in process against stats. Prints a line for each work, for client_r.py: its kind,
# its name, and then our cost and that of stats. The one argument is the number of rounds.
rounds <- as.integer(commandArgs(trailingOnly = TRUE))
stopifnot(variated::rv_has_engine())
values <- 5e6
steps <- 1e5

arrays <- expression(
  g$rnorm(values, 3, 2), g$rpois(values, 12), g$rgamma(values, 2.5), g$rbinom(values, 40, 0.3)
)

loops <- expression(
  "`rpois(1, x)`" = for (i in seq_len(steps)) g$rpois(1, i %% 50 + 0.5),
  "`rbinom(1, k, p)`" = for (i in seq_len(steps)) g$rbinom(1, 100 + i %% 900, 0.03),
  "`rgamma(1, a, b)`" = for (i in seq_len(steps)) g$rgamma(1, i %% 50 + 0.5, 2),
  "`rnorm(1, m, s)`" = for (i in seq_len(steps)) g$rnorm(1, i, 2),
  "A Gibbs sampler" = {
    y <- 0
    for (i in seq_len(steps)) {
      x <- g$rgamma(1, 3, y^2 + 4)
      y <- g$rnorm(1, 1 / (x + 1), 1 / sqrt(2 * x + 2))
    }
  },
  "Gillespie's algorithm, with `sample(prob =)`" = {
    alive <- 100
    now <- 0
    for (i in seq_len(steps)) {
      rates <- c(50, 0.5 * alive, 0.01 * alive)
      now <- now + g$rexp(1, sum(rates))
      alive <- alive + c(1, -1, 1)[g$sample(3, 1, prob = rates)]
    }
  }
)

# The work as a compiled function: as it is written, and with each `g$` taken out.
both_ways <- function(work) {
  texts <- c(deparse1(work, "\n"), gsub("g$", "", deparse1(work, "\n"), fixed = TRUE))
  lapply(texts, function(text) compiler::cmpfun(eval(str2lang(paste("function(g)", text)))))
}

cpu_seconds <- function(work) sum(system.time(work(variated::rv_generator(1, threads = 1)))[1:2])

peak_megabytes <- function(work) {
  before <- gc(reset = TRUE)["Vcells", "used"]
  work(variated::rv_generator(1))
  (gc()["Vcells", "max used"] - before) * 8 / 1e6
}

report <- function(kind, name, work, measure, unit = 1, times = rounds) {
  works <- both_ways(work)
  costs <- apply(replicate(times, vapply(works, measure, 0)), 1, median) * unit
  cat(kind, name, costs[[1]], paste0(costs[[2]], "\n"), sep = "\t")
}

for (work in arrays) {
  name <- paste0("`", sub("g\\$(.*)values", "\\15e6", deparse1(work)), "`")
  report("array", name, work, cpu_seconds, 1e9 / values)
  report("memory", name, work, peak_megabytes, times = 1)
}
for (name in names(loops)) report("loop", name, loops[[name]], cpu_seconds, 1e6 / steps)
