# What all of a generator's functions share: the rules of stats for `n`, and for recycling.

insist <- function(holds, ...) if (!isTRUE(all(holds))) refuse(...)

count_of <- function(n) {
  if (length(n) != 1 && !is.null(n)) {
    return(length(n))
  }
  n <- suppressWarnings(as.double(n))
  insist(length(n) && is.finite(n) && n >= 0, "n must be a number of at least 0")
  floor(n)
}

# Each number is left single, or is recycled to `count` entries.
recycled <- function(count, numbers) {
  Map(function(name, x) {
    insist(is.numeric(x) || is.logical(x), name, " must be numeric")
    insist(length(x) > 0 || count == 0, name, " is empty")
    if (length(x) == 1) as.double(x) else rep_len(as.double(x), count)
  }, names(numbers), numbers)
}

next_values <- function(self, law, n, numbers, others = list(), name = law) {
  count <- count_of(n)
  numbers <- recycled(count, numbers)
  each <- lengths(numbers) != 1
  if (!any(each)) {
    return(next_rows(self, law, count, c(numbers, others), name)$values)
  }
  if (count == 0) numeric() else next_each(self, law, numbers[each], c(numbers[!each], others))
}

# Values of a law of counts, which are integers wherever all of them fit.
next_counts <- function(self, law, n, numbers, shift = 0L) {
  values <- next_values(self, law, n, numbers) + shift
  if (all(values <= .Machine$integer.max)) as.integer(values) else values
}
