# From a law's name and R's values to a request. Vectors and arrays go as npy, in a multipart body.

spell <- function(name, value) {
  if (is.na(value)) refuse(name, " is NA")
  text <- if (is.numeric(value)) sprintf("%.17g", as.double(value)) else as.character(value)
  paste0(curl::curl_escape(name), "=", curl::curl_escape(text))
}

# The boundary is one that no part holds.
multipart <- function(arrays) {
  files <- Map(function(name, values) {
    if (is.data.frame(values)) values <- as.matrix(values)
    if (!is.numeric(values) && !is.logical(values)) refuse(name, " must be numeric")
    npy_write(values)
  }, names(arrays), arrays)
  boundary <- "variated-part"
  while (any(lengths(lapply(files, grepRaw, pattern = boundary, fixed = TRUE)))) {
    boundary <- paste0(boundary, "-x")
  }
  heads <- sprintf(
    '\r\n--%s\r\nContent-Disposition: form-data; name="%s"; filename="array.npy"\r\n\r\n',
    boundary, curl::curl_escape(names(arrays))
  )
  parts <- Map(function(head, file) c(charToRaw(head), file), heads, files)
  list(
    headers = list(`Content-Type` = paste0("multipart/form-data; boundary=", boundary)),
    body = c(unlist(parts, use.names = FALSE), charToRaw(sprintf("\r\n--%s--\r\n", boundary)))
  )
}

named <- function(parameters) {
  if (length(parameters) && (is.null(names(parameters)) || !all(nzchar(names(parameters))))) {
    refuse("each of the law's parameters must be named")
  }
  parameters[!vapply(parameters, is.null, TRUE)]
}

request <- function(daemon, law, n, parameters) {
  parameters <- named(parameters)
  single <- vapply(parameters, function(x) length(x) == 1 && is.null(dim(x)), TRUE)
  fields <- unlist(Map(spell, names(parameters)[single], parameters[single]))
  if (!is.null(n)) {
    fields <- c(fields, sprintf("n=(%s)", paste(sprintf("%.17g", as.double(n)), collapse = ",")))
  }
  route <- curl::curl_escape(sub("^/", "", law))
  target <- paste0("/", route, "?", paste(c("format=npy", fields), collapse = "&"))
  upload <- if (!all(single)) multipart(parameters[!single])
  npy_read(fetch(daemon, target, upload$headers, upload$body))
}

# Seeds have 128 bits, so they are kept as text. Without a `place`, these are fresh.
seeds_from <- function(daemon, count, place = list()) {
  bytes <- matrix(request(daemon, "bytes", 16 * count, place)$values, nrow = 16)
  vapply(seq_len(count), function(i) {
    paste0("0x", paste(sprintf("%02x", rev(bytes[, i])), collapse = ""))
  }, "")
}

rv_sample <- function(law, n = NULL, ..., seed = NULL, stream = NULL, offset = NULL, url = NULL,
                      token = NULL) {
  daemon <- list(url = url, token = token)
  place <- named(list(seed = seed, stream = stream, offset = offset))
  for (name in names(place)) check_exact(name, place[[name]])
  if (!length(place)) place$seed <- seeds_from(daemon, 1) # Only a seeded answer can be resumed.
  as_array(request(daemon, law, n, c(list(...), place)))
}

check_exact <- function(name, value) {
  whole <- is.numeric(value) && isTRUE(all(value >= 0 & value <= 2^53 & value %% 1 == 0))
  if (length(value) != 1 || !(whole || is.character(value))) {
    refuse(name, " must be one whole number from 0 to 2^53, or a larger one as a string")
  }
}
