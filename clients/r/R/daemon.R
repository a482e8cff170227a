# Where the daemon is, and this process's connections to it. A `daemon` is the caller's url, token
# and threads; the rest is read from the environment of the process that asks.

default_url <- "http://127.0.0.1:8080"
connect_seconds <- 10
silence_seconds <- 600 # A Markov chain may take minutes on a busy daemon.
pauses <- c(least = 5e-5, most = 0.02) # In seconds, between two looks at a connection.

first_given <- function(...) {
  given <- trimws(c(...))
  c(given[nzchar(given)], "")[[1]]
}

new_daemon <- function(url, token, threads) {
  # libcurl would read a number, such as a port, as the address of another machine.
  if (is.numeric(url)) refuse("url must be a string, like http://HOST:PORT or unix:PATH")
  insist(
    is.null(threads) || (is.numeric(threads) && isTRUE(threads >= 1 & threads %% 1 == 0)),
    "threads must be one whole number of at least 1"
  )
  list(url = url, token = token, threads = threads)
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

# Ctrl-C inside a callback would jump out of libcurl, and break the pool for good. So libcurl only
# takes steps that do not wait, with interrupts held back, and the waiting is done here.
run_until <- function(pool, ended, received) {
  pause <- 0
  repeat {
    before <- received()
    suspendInterrupts(curl::multi_run(timeout = 0, pool = pool))
    if (ended()) break
    if (received() > before) {
      pause <- 0
    } else {
      sending <- length(curl::multi_fdset(pool)$writes) > 0
      pause <- if (sending || !pause) pauses[["least"]] else min(1.2 * pause, pauses[["most"]])
      Sys.sleep(pause)
    }
  }
}

# Gives the status (0 if there was no answer), the headers, as much of the body as came, and
# `failure`, which is NULL if it came whole.
ask <- function(address, target, headers, body) {
  handle <- new_handle(address, target, headers, body)
  pool <- connections()
  pieces <- list()
  whole <- FALSE
  failure <- NULL
  on.exit(suspendInterrupts(curl::multi_cancel(handle)))
  suspendInterrupts(curl::multi_add(
    handle,
    data = function(piece, ...) pieces[[length(pieces) + 1]] <<- piece,
    done = function() whole <<- TRUE,
    fail = function(message) failure <<- message,
    pool = pool
  ))
  run_until(pool, function() whole || !is.null(failure), function() length(pieces))
  response <- curl::handle_data(handle)
  list(
    status = response$status_code, headers = curl::parse_headers_list(response$headers),
    body = if (length(pieces)) unlist(pieces) else raw(), failure = failure
  )
}
