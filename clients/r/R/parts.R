# Lists with an entry for each value, in parts that fit a daemon's max-body. A value depends only on
# its own entries and its position, so the parts make the same whole.

most_entries <- 2^20 # In one request: four such lists are half of the default max-body.
bytes_around_list <- 224 # Its headers in a multipart body, at most.

ends_with <- function(whole, last) {
  length(whole) >= length(last) && identical(rev(whole)[seq_along(last)], rev(last))
}

is_rows <- function(name) folded(name) == "rowweights"

entries_shape <- function(name, x) if (is_rows(name)) shape_of(x)[1] else shape_of(x)

has_keys <- function(singles, arrays) any(folded(c(names(singles), names(arrays))) %in% key_names)

# Which arrays have an entry for each value. None, if the request must go whole: as does anything
# that the daemon would refuse for its shape.
lists_to_divide <- function(daemon, law, n, singles, arrays) {
  entry <- daemon_entry(daemon, law)
  each <- folded(names(arrays)) %in% c(entry$per_value, every_laws_lists)
  shapes <- unique(Map(entries_shape, names(arrays)[each], arrays[each]))
  harmless <- c(entry$own, every_laws_lists, "seed", "stream", "method", "engine", "dtype", "name")
  plain <- !is.null(entry) && all(folded(setdiff(names(singles), "offset")) %in% harmless)
  if (length(shapes) != 1 || !plain) {
    return(FALSE)
  }
  whole <- if (is.null(n)) shapes[[1]] else as.double(n)
  fits <- (if (has_keys(singles, arrays)) identical else ends_with)(whole, shapes[[1]])
  each & fits & isTRUE(all(whole >= 1, whole %% 1 == 0, first_offset(singles) + prod(whole) < 2^53))
}

first_offset <- function(singles) sum(suppressWarnings(as.double(singles[["offset"]])))

# A refusal names entries by their place in a part, which starts at entry `first` of the whole.
with_callers_indices <- function(detail, first, shape) {
  found <- gregexpr("(?<!\\])\\[[0-9]+\\]", detail, perl = TRUE)
  strides <- rev(cumprod(c(1, rev(shape[-1]))))
  regmatches(detail, found) <- list(vapply(regmatches(detail, found)[[1]], function(index) {
    flat <- first + as.double(gsub("[^0-9]", "", index))
    paste(sprintf("[%.0f]", flat %/% strides %% shape), collapse = "")
  }, ""))
  detail
}

entries_at <- function(name, x, places) {
  if (is_rows(name)) x[places, , drop = FALSE] else structure(x[places], i8 = attr(x, "i8"))
}

# With the last axis fastest.
flattened <- function(name, x) {
  if (is_rows(name) || length(dim(x)) < 2) x else structure(aperm(x), i8 = attr(x, "i8"))
}

ask_in_parts <- function(daemon, law, n, singles, arrays, each, step) {
  shape <- entries_shape(names(arrays)[each][[1]], arrays[each][[1]])
  whole <- if (is.null(n)) shape else as.double(n)
  entries <- prod(shape)
  lists <- Map(flattened, names(arrays)[each], arrays[each])
  origin <- first_offset(singles)
  starts <- outer(seq(0, entries - 1, by = step), seq(0, prod(whole) - 1, by = entries), "+")
  answers <- lapply(starts, function(start) {
    first <- start %% entries
    count <- min(step, entries - first)
    if (!has_keys(singles, arrays)) singles[["offset"]] <- origin + start
    arrays[each] <- Map(entries_at, names(lists), lists, list(first + seq_len(count)))
    withCallingHandlers(ask_once(daemon, law, count, singles, arrays), rv_refusal = function(why) {
      why$message <- with_callers_indices(why$message, first, shape)
      stop(why)
    })
  })
  values <- lapply(answers, `[[`, "values")
  list(
    values = if (all(lengths(values))) unlist(values), shape = c(whole, answers[[1]]$shape[-1]),
    wholes = answers[[1]]$wholes, notes = unique(unlist(lapply(answers, `[[`, "notes")))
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
  sizes <- 8 * lengths(arrays)
  around <- bytes_around_list * length(arrays)
  divide <- function() lists_to_divide(daemon, law, n, singles, arrays)
  repeat {
    room <- min(session[[key]] - around, 8 * most_entries * length(arrays))
    each <- if (sum(sizes) > room) divide() else FALSE
    entries <- if (any(each)) prod(entries_shape(names(arrays)[each][[1]], arrays[each][[1]]))
    step <- max(1, floor((room - sum(sizes[!each])) / sum(sizes[each]) * entries))
    answer <- tryCatch(
      if (any(each)) {
        ask_in_parts(daemon, law, n, singles, arrays, each, step)
      } else {
        ask_once(daemon, law, n, singles, arrays)
      },
      rv_too_long = identity
    )
    if (!inherits(answer, "rv_too_long")) {
      return(answer)
    }
    if (if (any(each)) step == 1 else !any(divide())) stop(answer)
    session[[key]] <- limit_after(answer$message, around + min(room, sum(sizes)))
  }
}
