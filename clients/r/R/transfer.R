# One answer, whole or not at all: refusals, and resuming after a break.

retry_seconds <- 30 # Since the last byte that arrived.
first_retry_seconds <- 1 # At an address that has never answered, where likely nothing listens.
passing_statuses <- c(408, 502, 503, 504)

detail_of <- function(response) {
  detail <- tryCatch(jsonlite::parse_json(rawToChar(response$body))$detail, error = function(e) "")
  first_given(detail, paste("the server answered", response$status))
}

# Why a response is not whole, or NULL. It stops for a failure that would only come again.
fault_in <- function(response, address) {
  if (response$status >= 300) {
    if (response$status %in% passing_statuses) {
      return(detail_of(response))
    }
    advice <- if (response$status == 401) " (pass token=, or set VARIATED_TOKEN_FILE)"
    reject(paste0(detail_of(response), advice), too_long = response$status == 413)
  }
  if (any(grepl("certificate", response$failure))) {
    refuse(address, ": ", response$failure, "; SSL_CERT_FILE names a certificate to trust")
  }
  expected <- as.numeric(response$headers[["content-length"]])
  if (is.null(response$failure) && any(length(response$body) < expected)) {
    return("the answer broke off")
  }
  response$failure
}

give_up_if_late <- function(address, since, fault) {
  known <- address %in% session$answered
  usual <- if (known) retry_seconds else first_retry_seconds
  allowed <- as.numeric(first_given(Sys.getenv("VARIATED_RETRY_SECONDS"), usual))
  if (difftime(Sys.time(), since, units = "secs") < allowed) {
    return()
  }
  if (known) refuse("variated at ", address, " kept failing: ", fault)
  refuse(
    "no variated daemon answers at ", address, " (", fault, "). Start one with `variated`, or ",
    "with `make run` in its source; or name another with url= or VARIATED_URL",
    if (!has_engine) paste0(". This package has no engine of its own, since ", session$no_engine)
  )
}

range_after <- function(got) {
  if (length(got$body) && !is.null(got$headers$etag)) {
    list(Range = sprintf("bytes=%.0f-", length(got$body)), `If-Range` = got$headers$etag)
  }
}

# What has come so far, once `response` is added to `got`.
joined <- function(got, response) {
  if (response$status == 200) {
    return(response)
  }
  if (response$status == 206) {
    start <- sprintf("bytes %.0f-", length(got$body))
    if (!any(startsWith(as.character(response$headers[["content-range"]]), start))) {
      refuse("the answer resumed at another byte")
    }
    got$body <- c(got$body, response$body)
  }
  got
}

# Gives the answer's `headers` and `body`.
fetch <- function(daemon, target, headers = list(), body = raw()) {
  address <- address_of(daemon)
  headers <- c(headers, authorization(daemon))
  got <- list(body = raw())
  furthest <- -1
  repeat {
    response <- ask(address, target, c(headers, range_after(got)), body)
    if (response$status > 0) session$answered <- union(session$answered, address)
    fault <- fault_in(response, address)
    got <- joined(got, response)
    if (is.null(fault)) break
    if (length(got$body) > furthest) {
      furthest <- length(got$body)
      since <- Sys.time()
      pause <- 0
    }
    give_up_if_late(address, since, fault)
    Sys.sleep(pause)
    pause <- min(2 * pause + 0.02, 1)
  }
  got
}
