# Lists with an entry for each value, in parts that fit a daemon's max-body. A value depends only on
# its own entries and its position, so the parts make the same whole.

most_entries <- 2^20 # In one request: four such lists are half of the default max-body.
bytes_around_list <- 224 # Its headers in a multipart body, at most.

ends_with <- function(whole, last) {
  length(whole) >= length(last) && identical(rev(whole)[seq_along(last)], rev(last))
}

# `whole` is the answer's shape. Anything that the daemon would refuse for its shape goes whole.
is_divisible <- function(daemon, law, whole, singles, arrays) {
  shapes <- unique(lapply(arrays, shape_of))
  fits <- length(shapes) == 1 && ends_with(whole, shapes[[1]]) &&
    isTRUE(all(whole >= 1, whole %% 1 == 0, first_offset(singles) + prod(whole) < 2^53))
  entry <- if (fits) daemon_entry(daemon, law)
  harmless <- c(entry$own, "seed", "stream", "method", "engine", "dtype")
  fits && all(folded(names(arrays)) %in% entry$per_value) &&
    all(folded(names(singles)) %in% harmless | names(singles) == "offset")
}

first_offset <- function(singles) sum(suppressWarnings(as.double(singles[["offset"]])))

# A refusal names entries by their place in a part, which starts at entry `first` of the whole.
with_callers_indices <- function(detail, first, shape) {
  found <- gregexpr("\\[[0-9]+\\]", detail)
  strides <- rev(cumprod(c(1, rev(shape[-1]))))
  regmatches(detail, found) <- list(vapply(regmatches(detail, found)[[1]], function(index) {
    flat <- first + as.double(gsub("[^0-9]", "", index))
    paste(sprintf("[%.0f]", flat %/% strides %% shape), collapse = "")
  }, ""))
  detail
}

ask_in_parts <- function(daemon, law, whole, singles, arrays, step) {
  shape <- shape_of(arrays[[1]])
  entries <- prod(shape)
  if (length(shape) > 1) arrays <- lapply(arrays, aperm)
  origin <- first_offset(singles)
  starts <- outer(seq(0, entries - 1, by = step), seq(0, prod(whole) - 1, by = entries), "+")
  answers <- lapply(starts, function(start) {
    first <- start %% entries
    count <- min(step, entries - first)
    singles[["offset"]] <- origin + start
    part <- lapply(arrays, function(x) x[first + seq_len(count)])
    withCallingHandlers(ask_once(daemon, law, count, singles, part), rv_refusal = function(why) {
      why$message <- with_callers_indices(why$message, first, shape)
      stop(why)
    })
  })
  values <- lapply(answers, `[[`, "values")
  list(
    values = if (all(lengths(values))) unlist(values), shape = whole, wholes = answers[[1]]$wholes,
    notes = unique(unlist(lapply(answers, `[[`, "notes")))
  )
}

# A daemon states its limit. For a proxy that does not, it is taken to be half of what was `sent`.
limit_after <- function(detail, sent) {
  pattern <- ".* ([0-9]+) bytes allowed.*"
  stated <- if (grepl(pattern, detail)) as.double(sub(pattern, "\\1", detail)) else Inf
  if (stated < sent) stated else sent / 2
}

ask_daemon <- function(daemon, law, n, singles, arrays) {
  if (!length(arrays)) {
    return(ask_once(daemon, law, n, singles, arrays))
  }
  key <- paste("max-body at", address_of(daemon))
  entries <- length(arrays[[1]])
  whole <- if (is.null(n)) shape_of(arrays[[1]]) else as.double(n)
  divisible <- function() is_divisible(daemon, law, whole, singles, arrays)
  repeat {
    room <- min(session[[key]], Inf) / length(arrays) - bytes_around_list
    step <- max(1, min(floor(room / 8), most_entries, entries))
    answer <- tryCatch(
      if (step < entries && divisible()) {
        ask_in_parts(daemon, law, whole, singles, arrays, step)
      } else {
        ask_once(daemon, law, n, singles, arrays)
      },
      rv_too_long = identity
    )
    if (!inherits(answer, "rv_too_long")) {
      return(answer)
    }
    if (step == 1 || !divisible()) stop(answer)
    session[[key]] <- limit_after(answer$message, length(arrays) * (8 * step + bytes_around_list))
  }
}
