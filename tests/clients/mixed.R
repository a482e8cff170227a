# The calls of mixed_calls in test_languages.py, as R spells them. Prints a line for each.
g <- variated::rv_generator(42, rank = 3)
child <- function() g$spawn(2)[[2]]
calls <- expression(
  g$rnorm(3, 1, 2), g$rpois(2, 4), g$runif(2, -1, 3), g$rpois(3, c(0.5, 12, 3000)), g$rnorm(1),
  g$rpois(1, 4), g$rpois(1, 1000), g$rpois(2, 4), g$rexp(2, 0.25), g$rgamma(2, 0.5, 0.25),
  g$rgamma(2, 0.5, scale = 4), g$rbinom(2, c(10, 1e6), 0.3), g$rbeta(2, 2, 3), g$rchisq(2, 3),
  g$rchisq(2, 3, 1), g$rt(2, 4), g$rf(2, 3, 9), g$rlnorm(2, 1, 0.5), g$rlogis(2, 1, 2),
  g$rcauchy(2), g$rweibull(2, 1.5), g$rgeom(3, 0.2) + 1, g$rnbinom(3, 2.5, 0.3),
  g$rhyper(3, 30, 50, 20), g$rmultinom(2, 9, c(0.25, 0.25, 0.5)), g$sample(9, 4, TRUE) - 1,
  g$sample(6) - 1, g$sample(3, 4, TRUE, c(0.25, 0.25, 0.5)) - 1,
  g$sample(3, 2, prob = c(0.25, 0.25, 0.5)) - 1, t(g$draw("sphere", 2)),
  g$draw("truncnorm", 2, low = c(1, 5)), child()$rnorm(2), child()$runif(1), g$rnorm(2)
)
for (call in calls) writeLines(paste(sprintf("%.17g", as.double(eval(call))), collapse = " "))
