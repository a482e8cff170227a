# What all of a generator's functions share: the rules of stats for `n`, and for recycling.

count_of <- function(n) {
  if (length(n) != 1 && !is.null(n)) {
    return(length(n))
  }
  n <- if (is.numeric(n)) as.double(n) else suppressWarnings(as.double(n))
  if (!length(n) || !is.finite(n) || n < 0) refuse("n must be a number of at least 0")
  floor(n)
}

# Each number is left single, or is recycled to `count` entries.
recycled <- function(count, numbers) {
  Map(function(name, x) {
    if (!is.numeric(x) && !is.logical(x)) refuse(name, " must be numeric")
    if (!length(x) && count > 0) refuse(name, " is empty")
    if (length(x) == 1 || length(x) == count) doubles_of(x) else rep_len(doubles_of(x), count)
  }, names(numbers), numbers)
}

next_recycled <- function(self, law, count, numbers, others = list(), name = law) {
  force(count)
  numbers <- recycled(count, numbers)
  each <- lengths(numbers) != 1
  if (!any(each)) {
    return(next_rows(self, law, count, c(numbers, others), name)$values)
  }
  if (count == 0) numeric() else next_each(self, law, count, c(numbers, others))$values
}

# Whole numbers are integers wherever all of them fit.
narrowed <- function(values) {
  if (is.double(values) && all(abs(values) <= .Machine$integer.max)) as.integer(values) else values
}

next_values <- function(self, law, n, numbers) {
  values <- if (has_engine) .Call(c_values, self, law, n, numbers)
  if (is.null(values)) next_recycled(self, law, count_of(n), numbers) else values
}

next_counts <- function(self, law, n, numbers) {
  values <- if (has_engine) .Call(c_values, self, law, n, numbers)
  if (is.null(values)) narrowed(next_recycled(self, law, count_of(n), numbers)) else values
}
