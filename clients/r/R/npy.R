# NumPy's .npy format, which carries arrays both ways with all their bits.

npy_magic <- c(as.raw(0x93), charToRaw("NUMPY"), as.raw(c(1, 0)))

npy_write <- function(values) {
  header <- charToRaw(sprintf(
    "{'descr': '<%s', 'fortran_order': True, 'shape': (%s,), }\n",
    if (is.null(attr(values, "i8"))) "f8" else "i8",
    paste(sprintf("%.0f", shape_of(values)), collapse = ", ")
  ))
  c(
    npy_magic, writeBin(length(header), raw(), size = 2, endian = "little"), header,
    writeBin(as.double(values), raw(), endian = "little")
  )
}

# R has no 64-bit integers. Like rpois, this gives integers if all fit, and else doubles; or NULL if
# one is beyond 2^53 in size.
read_wholes <- function(connection, count) {
  halves <- readBin(connection, "integer", 2 * count, size = 4, endian = "little")
  dim(halves) <- c(2, count)
  low <- halves[1, ]
  high <- halves[2, ]
  if (!anyNA(halves) && all(high == -(low < 0L))) {
    return(low)
  }
  high <- replace(high, is.na(high), -2^31) * 2^32
  low <- replace(low, is.na(low), -2^31) %% 2^32
  values <- high + low
  if (all(abs(values) <= 2^53 & values - high == low)) values
}

read_values <- function(connection, type, count) {
  switch(type,
    f8 = readBin(connection, "double", count, endian = "little"),
    f4 = readBin(connection, "double", count, size = 4, endian = "little"),
    i8 = read_wholes(connection, count),
    u1 = as.integer(readBin(connection, "raw", count))
  )
}

# A list of columns; or NULL, as read_wholes gives. Each has 8 bytes of a record.
read_records <- function(connection, header, types, count) {
  bytes <- matrix(readBin(connection, "raw", 8 * length(types) * count), 8 * length(types))
  columns <- lapply(seq_along(types), function(j) {
    read_values(as.vector(bytes[8 * j - 7:0, ]), types[[j]], count)
  })
  names(columns) <- regmatches(header, gregexpr("(?<=\\(')[^']+", header, perl = TRUE))[[1]]
  if (!any(vapply(columns, is.null, TRUE))) columns
}

# Gives the `values` in the daemon's order, with the last axis fastest, and their `shape`.
npy_read <- function(bytes) {
  if (!identical(bytes[1:6], npy_magic[1:6])) refuse("the server is not variated")
  connection <- rawConnection(bytes)
  on.exit(close(connection))
  digits <- as.integer(readBin(connection, "raw", if (bytes[[7]] == 1) 10 else 12)[-(1:8)])
  text <- readBin(connection, "raw", sum(digits * 256^(seq_along(digits) - 1)))
  header <- iconv(rawToChar(text), "UTF-8", "UTF-8")
  shape <- as.numeric(strsplit(sub(".*\\((.*)\\).*", "\\1", header), ",")[[1]])
  count <- prod(shape)
  types <- regmatches(header, gregexpr("(?<='[<|])..", header, perl = TRUE))[[1]]
  insist(
    length(bytes) == seek(connection) + count * sum(as.numeric(substring(types, 2))),
    "the answer's length is not that of its shape"
  )
  values <- if (grepl("[(", header, fixed = TRUE)) {
    read_records(connection, header, types, count)
  } else {
    read_values(connection, types, count)
  }
  list(values = values, shape = shape, wholes = types == "i8")
}
