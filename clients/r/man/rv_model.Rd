\name{rv_model}
\alias{rv_model}
\title{The Inputs of a Study}
\description{Gives the rows of a model: columns of different laws that may be correlated, or depend
  on each other. The same text and seed give the same table in any language.}
\usage{
rv_model(..., text = NULL, n = NULL, seed = NULL, stream = NULL,
         offset = NULL, inputs = list(), url = NULL, token = NULL,
         threads = NULL)
}
\arguments{
  \item{...}{\code{text} and \code{n}, if they are given without names. Then the request's other
    parameters, such as \code{sampling}, \code{points} and \code{id}; and the model's inputs.}
  \item{text}{The model's lines, as \code{readLines} gives them.}
  \item{n}{The number of rows; by default the length of \code{id}, or of the inputs.}
  \item{inputs}{More inputs, as a list or a data frame. An input is a number, a vector, or a matrix;
    one of correlations has the columns' names as its \code{dimnames}.}
  \item{seed, stream, offset, url, token, threads}{As for \code{\link{rv_sample}}.}
}
\value{A data frame. A mistake in the text is an error that gives its line, and so is a row in which
  a parameter leaves its domain.}
\examples{
text <- c("load ~ gumbel(loc=40, scale=4)", "strength ~ weibull(shape=9, scale=70)",
          "margin = strength - t * load", "spearman(load, strength) = 0.2")
if (rv_has_engine()) head(rv_model(text, 1024, t = 1.1, sampling = "sobol", seed = 1))
}
