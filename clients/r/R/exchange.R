# One request to a daemon, and the check that its answer belongs to it. Arrays go as npy, in a
# multipart body.

# The boundary is one that no part holds.
multipart <- function(arrays) {
  files <- lapply(arrays, function(x) if (is.raw(x)) x else npy_write(x))
  boundary <- "variated-part"
  while (any(lengths(lapply(files, grepRaw, pattern = boundary, fixed = TRUE)))) {
    boundary <- paste0(boundary, "-x")
  }
  heads <- sprintf(
    '\r\n--%s\r\nContent-Disposition: form-data; name="%s"; filename="file"\r\n\r\n',
    boundary, gsub('["\r\n]', "?", enc2utf8(names(arrays)))
  )
  parts <- Map(function(head, file) c(charToRaw(head), file), heads, files)
  list(
    headers = list(`Content-Type` = paste0("multipart/form-data; boundary=", boundary)),
    body = c(unlist(parts, use.names = FALSE), charToRaw(sprintf("\r\n--%s--\r\n", boundary)))
  )
}

# Of a whole number in decimal or hexadecimal, which may be too long for a double; or else NA.
residue <- function(number) {
  prime <- 2^47 - 115
  text <- if (is.numeric(number)) sprintf("%.0f", as.double(number)) else as.character(number)
  if (!isTRUE(grepl("^([0-9]+|0x[0-9a-fA-F]+)$", text))) {
    return(NA)
  }
  base <- if (startsWith(text, "0x")) 16 else 10
  rest <- 0
  for (digit in strtoi(strsplit(sub("0x", "", text), "")[[1]], 16)) {
    rest <- (rest * base + digit) %% prime
  }
  rest
}

# The seed, stream and offset, as far as an answer's headers state them.
place_stated <- function(headers) {
  place <- list(seed = headers[["variate-seed"]])
  replay <- headers[["content-location"]]
  for (name in if (!is.null(replay)) c("stream", "offset")) {
    pattern <- paste0(".*&", name, "=([0-9]+).*")
    place[[name]] <- if (grepl(pattern, replay)) sub(pattern, "\\1", replay) else "0"
  }
  place
}

# A cache that ignores queries, or a connection out of step, gives another request's answer.
is_answer_to <- function(n, singles, shape, headers) {
  stated <- place_stated(headers)
  differs <- vapply(names(stated), function(name) {
    isTRUE(residue(stated[[name]]) != residue(singles[[name]]))
  }, TRUE)
  !any(differs) && identical(shape[seq_along(n)], as.double(n))
}

ask_once <- function(daemon, law, n, singles, arrays) {
  target <- paste0("/", curl::curl_escape(law), "?", query_of(n, singles))
  upload <- if (length(arrays)) multipart(arrays)
  got <- fetch(daemon, target, upload$headers, upload$body)
  answer <- suspendInterrupts(npy_read(got$body)) # Or Ctrl-C could leave its connection open.
  if (!is_answer_to(n, singles, answer$shape, got$headers)) {
    refuse(address_of(daemon), " gave the answer to another request; is there a cache on the way?")
  }
  answer$notes <- unlist(got$headers[names(got$headers) == "variate-note"], use.names = FALSE)
  answer
}
