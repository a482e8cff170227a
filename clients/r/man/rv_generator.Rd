\name{rv_generator}
\alias{rv_generator}
\title{A Generator with the Functions of stats}
\description{No two calls share or correlate values, nor do two ranks or children. The same calls
  give the same values on every machine, in this process or by a daemon, and in Python too.}
\usage{
rv_generator(seed = NULL, rank = 0, url = NULL, token = NULL, state = NULL,
             threads = NULL)
}
\arguments{
  \item{seed}{A whole number; above \eqn{2^{53}}{2^53}, a string. By default a fresh one.}
  \item{rank}{Each rank of a seed has values of its own.}
  \item{url, token, threads}{As for \code{\link{rv_sample}}.}
  \item{state}{What a generator's \code{state()} gave, to go on from there.}
}
\value{
A generator \code{g}. As with an environment, its copies share one state. It has:
\describe{
  \item{\code{g$rnorm}, \code{g$sample} and so on}{Every random generator of \pkg{stats}, and
    \code{sample} and \code{sample.int}, with their arguments and recycling. Where those would warn
    and give \code{NA}, these stop.}
  \item{\code{g$draw(law, n = 1, ...)}}{Any law of the catalogue, by its parameters' names there.}
  \item{\code{g$spawn(n)}}{A list of new, independent generators.}
  \item{\code{g$state()}}{A short list that can be saved. \code{saveRDS(g)} works too.}
  \item{\code{g$with(expr)}}{The value of \code{expr}, evaluated with \R's own generator seeded from
    \code{g}. \code{with(g, expr)} is the same.}
}
A call that fails or is interrupted leaves \code{g} where it was. Printing it tells where its values
are made.
}
\section{Other packages' code}{
Inside \code{g$with}, \R's generator is L'Ecuyer-CMRG, with Inversion and Rejection. Afterwards it is
put back, and so is the stream of \pkg{parallel}. The results repeat with the seed, and differ between
ranks and calls. But they come from \R's algorithms, and may change with its version or the machine.

Two calls of \code{mclapply} in one \code{with} give the same values, and those depend on
\code{mc.cores}.
}
\section{Forks}{
A fork goes on with its parent's values, so give each task a child from \code{g$spawn}. Two forks that
start from one state are told so, on standard error.
}
\seealso{\code{\link{rv_sample}}, \code{\link{rv_has_engine}}}
\examples{
g <- rv_generator(seed = 42)
names(g)
if (rv_has_engine()) withAutoprint({
  g$rpois(5, lambda = c(0.5, 12))
  g$draw("sphere", 2)
  g$with(kmeans(precip, 2)$centers)
  lapply(g$spawn(2), function(child) child$rnorm(1))
})
}
