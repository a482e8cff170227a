\name{rv_has_engine}
\alias{rv_has_engine}
\title{Whether the Package Can Do Without a Daemon}
\description{The package carries the daemon's own code, and compiles it when it is installed. With no
  C compiler or GNU make, and on Windows, it installs without that engine.}
\usage{
rv_has_engine()
}
\details{Values are made in this process unless \code{url} or \env{VARIATED_URL} names a daemon. With
  no engine, or with \env{VARIATED_IN_PROCESS} set to \code{0}, the daemon is by default
  \code{http://127.0.0.1:8080}. Values, refusals and notes are the same either way.}
\value{\code{TRUE} or \code{FALSE}. If it is \code{FALSE}, the error for a missing daemon says why.}
\examples{
rv_has_engine()
}
