# What every other file uses: the process's own records, and errors.

session <- new.env()

refuse <- function(...) stop(..., call. = FALSE)

insist <- function(holds, ...) if (!isTRUE(all(holds))) refuse(...)

# A request was refused, by the engine or by a daemon.
reject <- function(detail, too_long = FALSE) {
  stop(errorCondition(detail, class = c(if (too_long) "rv_too_long", "rv_refusal", "simpleError")))
}

named <- function(parameters) {
  if (length(parameters) && (is.null(names(parameters)) || !all(nzchar(names(parameters))))) {
    refuse("each of the law's parameters must be named")
  }
  parameters[!vapply(parameters, is.null, TRUE)]
}

# bit64's integers are misread unless its methods are loaded, which readRDS does not do.
doubles_of <- function(x) {
  if (inherits(x, "integer64") && !requireNamespace("bit64", quietly = TRUE)) {
    refuse("an integer64 needs the package bit64")
  }
  as.double(x)
}

# as.matrix would take the bits of such a column for doubles.
as_matrix <- function(x) {
  wide <- if (is.data.frame(x)) which(vapply(x, inherits, TRUE, "integer64"))
  for (j in wide) x[[j]] <- doubles_of(x[[j]])
  as.matrix(x)
}

shape_of <- function(values) as.double(if (is.null(dim(values))) length(values) else dim(values))
