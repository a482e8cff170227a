\name{rv_generator}
\alias{rv_generator}
\title{A Generator with the Functions of stats}
\description{No two calls share or correlate values, nor do two ranks or children. The same calls
  give the same values on every machine, and in Python too.}
\usage{
rv_generator(seed = NULL, rank = 0, url = NULL, token = NULL, state = NULL)
}
\arguments{
  \item{seed}{A whole number; above \eqn{2^{53}}{2^53}, a string. By default a fresh one.}
  \item{rank}{Each rank of a seed has values of its own.}
  \item{url, token}{As for \code{\link{rv_sample}}.}
  \item{state}{What a generator's \code{state()} gave, to go on from there.}
}
\value{
A generator \code{g}. As with an environment, its copies share one state. It has:
\describe{
  \item{\code{g$rnorm}, \code{g$sample} and so on}{Every random generator of \pkg{stats}, and
    \code{sample} and \code{sample.int}, with their arguments and recycling. Where those would warn
    and give \code{NA}, these stop.}
  \item{\code{g$draw(law, n = 1, ...)}}{Any law of the daemon, by its parameters' names there.}
  \item{\code{g$spawn(n)}}{A list of new, independent generators.}
  \item{\code{g$state()}}{A short list that can be saved. \code{saveRDS(g)} works too.}
}
}
\examples{
g <- rv_generator(seed = 42)
names(g)
\dontrun{
g$rpois(5, lambda = c(0.5, 12))
}
}
