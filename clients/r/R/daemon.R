# Where the daemon is, and this process's connections to it. A `daemon` is list(url, token), as the
# caller gave them; the rest is read from the environment of the process that asks.

default_url <- "http://127.0.0.1:8080"
connect_seconds <- 10
silence_seconds <- 600 # A Markov chain may take minutes on a busy daemon.

session <- new.env()

refuse <- function(...) stop(..., call. = FALSE)

first_given <- function(...) {
  given <- trimws(c(...))
  c(given[nzchar(given)], "")[[1]]
}

address_of <- function(daemon) {
  address <- first_given(daemon$url, Sys.getenv("VARIATED_URL"), default_url)
  if (grepl("://", address, fixed = TRUE) && !grepl("^https?://", address)) {
    refuse("'", address, "' is not like http://HOST:PORT, https://HOST:PORT or unix:PATH")
  }
  address
}

authorization <- function(daemon) {
  token <- first_given(daemon$token, Sys.getenv("VARIATED_TOKEN"))
  path <- Sys.getenv("VARIATED_TOKEN_FILE")
  if (!nzchar(token) && nzchar(path)) {
    token <- first_given(scan(path, "", quote = "", quiet = TRUE, fileEncoding = "UTF-8-BOM"))
  }
  if (nzchar(token)) list(Authorization = paste("Bearer", token))
}

# After a fork the connections are the parent's. They are kept, since closing them would end its
# TLS sessions.
connections <- function() {
  key <- paste0("pool of ", Sys.getpid())
  if (is.null(session[[key]])) session[[key]] <- curl::new_pool()
  session[[key]]
}

new_handle <- function(address, target, headers, body) {
  handle <- curl::new_handle(
    noproxy = "*", connecttimeout = connect_seconds, low_speed_limit = 1,
    low_speed_time = silence_seconds, buffersize = 2^19
  )
  if (startsWith(address, "unix:")) {
    curl::handle_setopt(handle, unix_socket_path = substring(address, nchar("unix:") + 1))
    address <- "http://localhost"
  }
  certificate <- Sys.getenv("SSL_CERT_FILE")
  if (nzchar(certificate)) curl::handle_setopt(handle, cainfo = certificate)
  if (length(body)) curl::handle_setopt(handle, postfieldsize = length(body), postfields = body)
  curl::handle_setopt(handle, url = paste0(sub("/+$", "", address), target))
  curl::handle_setheaders(handle, .list = as.list(headers))
}

# Gives the status (0 if there was no answer), the headers, as much of the body as came, and
# `failure`, which is NULL if it came whole.
ask <- function(address, target, headers, body) {
  handle <- new_handle(address, target, headers, body)
  pieces <- list()
  failure <- NULL
  curl::multi_add(
    handle,
    data = function(piece, ...) pieces[[length(pieces) + 1]] <<- piece,
    fail = function(message) failure <<- message,
    pool = connections()
  )
  on.exit(curl::multi_cancel(handle))
  curl::multi_run(pool = connections())
  response <- curl::handle_data(handle)
  list(
    status = response$status_code, headers = curl::parse_headers_list(response$headers),
    body = c(raw(), unlist(pieces)), failure = failure
  )
}
