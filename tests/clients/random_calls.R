# A seeded mixture of good and bad calls of release 1.1.0's functions, on one generator. Prints all
# that a caller can see of each. The argument is their number.
library(variated)
set.seed(20)
invisible(mem.maxVSize(1000)) # In MB, lest an odd number become a count.

pick <- function(...) list(...)[[sample.int(...length(), 1)]]
odd <- function() {
  pick(0, -0, -1, NA, NaN, -Inf, TRUE, "2", 1e-310, 0.5, 1e17, 3e9, numeric(), factor(2))
}
# Mostly a usual value, in any of the forms that R gives one.
like <- function(...) {
  x <- pick(...)
  if (runif(1) < 0.6) {
    return(x)
  }
  whole <- if (x %% 1 == 0 && x < 2^31) as.integer(x) else x
  pick(odd(), c(a = x), matrix(x), c(x, pick(...), x), c(x, odd()), whole)
}
real <- function() like(0.3, 2, 2, 2, 45)
# For draw, which takes more shapes of matrix than release 1.1.0 did.
flat <- function() drop(real())
whole <- function() like(1, 7, 7, 7, 60)
chance <- function() like(0.2, 0.2, 0.9, 1)
count <- function() pick(1, 1, 1, 1, 2L, 3.5, 0, 5, 1030, 5000, c(9, 9), quote(g$rpois(1, 3)))
few <- function() pick(1, 1, 2, 0, quote(g$rbinom(1, 3, 0.5)))
weights <- function() pick(1:3, 1:3, c(a = 0.2, b = 0, c = 0.8), c(1, odd(), 2), c(0, 0, 0), 1:2)

forms <- expression(
  g$rnorm(.(count()), .(real()), .(real())), g$runif(.(count()), .(chance()), .(real())),
  g$rexp(.(count()), .(real())), g$rpois(.(count()), .(like(4, 4, 30, 2^31))),
  g$rbinom(.(count()), .(whole()), .(chance())), g$rgeom(.(count()), .(like(0.2, 1, 1e-9))),
  g$rgamma(.(count()), .(like(0, 2, 2)), .(real())), g$rgamma(.(count()), 2, scale = .(real())),
  g$rchisq(.(count()), .(like(0, 1, 3)), .(like(0, 0, 2))), g$rt(.(count()), .(real())),
  g$rt(.(count()), .(real()), .(real())), g$rbeta(.(count()), .(real()), 2, .(pick(0, 0, 3))),
  g$rf(.(count()), .(real()), .(real())), g$rcauchy(.(count()), .(real()), .(real())),
  g$rlnorm(.(count()), .(real())), g$rlogis(.(count()), 1, .(real())),
  g$rweibull(.(count()), .(real())), g$rhyper(.(count()), .(whole()), 9, .(whole())),
  g$rnbinom(.(count()), .(real()), .(chance())), g$rnbinom(.(count()), .(real()), mu = .(real())),
  g$rnorm(g$rpois(1, .(pick(2, 45))), g$runif(1)), g$rlogis(g$rpois(1, 2), g$rlogis(1)),
  g$rmultinom(.(few()), .(whole()), .(weights())), g$rWishart(.(few()), .(real()), diag(2)),
  g$rwilcox(.(few()), 3, 4), g$rsignrank(.(few()), 5), g$r2dtable(.(few()), 2:3, 3:2),
  g$rsmirnov(.(few()), 3:4, NULL, .(pick(TRUE, FALSE))), g$sample(.(pick(5, 2000, NULL, "a", 0))),
  g$sample(.(pick(3, 3L, letters[1:3])), .(pick(1, 2, 3, 4)), .(pick(TRUE, FALSE)), .(weights())),
  g$sample.int(.(pick(1, 9, 9.5, 2^31 - 1, 1e12)), .(pick(1, 4, 10)), .(pick(TRUE, FALSE, 0))),
  g$sample(1, 1, .(pick(TRUE, FALSE)), .(pick(2, 0, NA))), g$spawn(2)[[2]]$runif(1),
  g$draw("laplace", .(count()), scale = .(flat())), g$draw("Normal", .(few()), sd = .(flat())),
  g$draw("pareto", .(few()), a = 3), g$draw("sphere", .(few()), dim = .(whole())),
  g$draw("gaussian", .(few()), method = .(pick("polar", "Polar", "no")), mu = .(flat())),
  g$draw("dirichlet", .(few()), alpha = .(weights())), g$draw("bytes", .(count())),
  g$draw("multivariate-hypergeometric", 2, counts = .(weights()), draws = 1),
  g$draw("stable", 2, alpha = 1.5, form = .(pick("S0", "s1", "no"))), g$draw("gausian"),
  g$draw("uniform", 2, dtype = "f32"), g$draw("sample", 2, values = .(weights()), replace = TRUE),
  rv_sample("binomial", trials = .(whole()), p = .(chance()), seed = 1, offset = 7),
  rv_sample("gamma", .(pick(NULL, 3, 2:3)), shape = .(real()), seed = "0x10", stream = 2)
)

shown <- function(x) {
  if (length(x) > 20) x <- list(attributes(x), length(x), x[1:9], sum(seq_along(x) / 7 * x))
  deparse1(x, control = c("keepInteger", "showAttributes", "hexNumeric"))
}

g <- rv_generator(5, rank = 2)
for (i in seq_len(as.integer(commandArgs(trailingOnly = TRUE)))) {
  call <- do.call(bquote, list(forms[[sample.int(length(forms), 1)]]))
  for (again in seq_len(pick(1, 1, 3))) {
    before <- g$state()
    result <- tryCatch(
      withCallingHandlers(shown(eval(call)), warning = function(note) {
        writeLines(paste("Note:", conditionMessage(note)))
        invokeRestart("muffleWarning")
      }),
      error = function(refusal) paste("Refused:", conditionMessage(refusal))
    )
    # Whether a refused call has evaluated an argument that draws is no part of the rule.
    nested <- sum(all.names(call) == "g") > 1
    if (nested && startsWith(result, "Refused:")) g <- rv_generator(state = before)
    writeLines(paste(deparse1(call), "->", result))
  }
}
writeLines(deparse(g$state()))
