# R's values as a request has them: single ones in its query, and the others as arrays of doubles.

most_axes <- 8

# With all their bits, and with a point even if LC_NUMERIC has been set.
digits_of <- function(numbers) sub("[^-+[:alnum:]]+", ".", sprintf("%.17g", doubles_of(numbers)))

spell <- function(name, value) {
  if (is.na(value)) refuse(name, " is NA")
  if (is.numeric(value)) digits_of(value) else as.character(value)
}

query_of <- function(n, singles) {
  texts <- as.character(unlist(Map(spell, names(singles), singles)))
  fields <- if (length(texts)) {
    paste0(curl::curl_escape(names(singles)), "=", curl::curl_escape(texts))
  }
  shape <- if (!is.null(n)) paste0("n=(", paste(digits_of(n), collapse = ","), ")")
  paste(c("format=npy", fields, shape), collapse = "&")
}

# bit64 keeps the bits of an i64 in each double. They go on as they are, marked `i8`.
as_bits <- function(name, values) {
  bits <- structure(as.vector(unclass(values)), dim = dim(values), i8 = TRUE)
  if (any(bits == 0 & 1 / bits < 0, na.rm = TRUE)) refuse(name, " has an NA")
  bits
}

as_part <- function(name, values) {
  if (inherits(values, "integer64") && folded(name) == "id") {
    return(as_bits(name, values))
  }
  if (is.raw(values)) values else as_doubles(name, values)
}

as_doubles <- function(name, values) {
  if (is.data.frame(values)) values <- as_matrix(values)
  if (!is.numeric(values) && !is.logical(values)) refuse(name, " must be numeric")
  if (length(dim(values)) > most_axes) refuse(name, " has more than ", most_axes, " axes")
  if (is.double(values) && !is.object(values)) {
    return(values)
  }
  structure(doubles_of(values), dim = dim(values))
}
