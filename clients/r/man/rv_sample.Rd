\name{rv_sample}
\alias{rv_sample}
\title{The Values of One Request}
\description{Gives just what HTTP gives for a law of the catalogue, with or without a daemon.}
\usage{
rv_sample(law, n = NULL, ..., seed = NULL, stream = NULL, offset = NULL,
          url = NULL, token = NULL, threads = NULL)
}
\arguments{
  \item{law}{The law's name, such as \code{"gaussian"}.}
  \item{n}{The number of values or rows, or their dimensions.}
  \item{...}{The law's parameters, by the daemon's names; also \code{method}, \code{sampling},
    \code{id}, \code{at_least} and the like. Vectors and matrices keep all their digits. Give ids
    above \eqn{2^{53}}{2^53} as \pkg{bit64}'s \code{integer64}.}
  \item{seed, stream, offset}{Whole numbers. Give one above \eqn{2^{53}}{2^53} as a string.}
  \item{url}{A daemon: \code{http://HOST:PORT}, \code{https://HOST:PORT} or \code{unix:PATH}. By
    default \env{VARIATED_URL}. With neither, values are made in this process: see
    \code{\link{rv_has_engine}}.}
  \item{token}{The daemon's token. By default \env{VARIATED_TOKEN}, or the content of the file that
    \env{VARIATED_TOKEN_FILE} names.}
  \item{threads}{The most threads of a long call in this process. By default
    \env{OMP_NUM_THREADS}, or else the CPUs that it may use. No value depends on it.}
}
\value{A vector; or an array whose entry \code{[i, j]} is entry \code{j} of the answer's row
  \code{i}. A refusal is an error, and a note is a warning.}
\examples{
if (rv_has_engine()) rv_sample("multivariate-gaussian", 4, cov = diag(3), seed = 1)
}
