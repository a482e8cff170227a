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

shape_of <- function(values) as.double(if (is.null(dim(values))) length(values) else dim(values))
