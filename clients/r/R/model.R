# A study's inputs as one table.

is_labelled_square <- function(x) {
  length(dim(x)) == 2 && nrow(x) == ncol(x) && !is.null(colnames(x))
}

as_file <- function(lines) charToRaw(paste0(enc2utf8(lines), "\n", collapse = ""))

# Correlations are matched by their labels, which npy does not have.
as_csv <- function(name, x) {
  quoted <- function(labels) paste0('"', gsub('"', '""', enc2utf8(labels), fixed = TRUE), '"')
  x <- as_matrix(x)
  cells <- rbind(quoted(colnames(x)), matrix(digits_of(as_doubles(name, x)), nrow(x)))
  if (!is.null(rownames(x))) cells <- cbind(quoted(c("", rownames(x))), cells)
  as_file(apply(cells, 1, paste, collapse = ","))
}

# `text` and `n` stand after the dots, or R would take an input called `t` for the first.
rv_model <- function(..., text = NULL, n = NULL, seed = NULL, stream = NULL, offset = NULL,
                     inputs = list(), url = NULL, token = NULL, threads = NULL) {
  given <- list(...)
  has_name <- nzchar(c(names(given), character(length(given)))[seq_along(given)])
  first <- list(text = text, n = n)
  open <- which(vapply(first, is.null, TRUE))
  insist(sum(!has_name) <= length(open), "only text and n may be given without a name")
  first[open[seq_len(sum(!has_name))]] <- given[!has_name]
  insist(is.character(first$text) && !anyNA(first$text), "text must be the lines of a model")

  daemon <- new_daemon(url, token, threads)
  parameters <- named(c(given[has_name], as.list(inputs)))
  square <- vapply(parameters, is_labelled_square, TRUE)
  parameters[square] <- Map(as_csv, names(parameters)[square], parameters[square])
  truths <- vapply(parameters, is.logical, TRUE)
  parameters[truths] <- lapply(parameters[truths], `+`, 0)
  place <- place_of_call(daemon, seed, stream, offset, intersect(folded(names(parameters)), "id"))
  sent <- c(list(model = as_file(first$text)), parameters, place)
  list2DF(request(daemon, "model", first$n, sent)$values)
}
