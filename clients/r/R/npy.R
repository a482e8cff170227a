# NumPy's .npy format, which carries arrays both ways with all their bits.

npy_magic <- c(as.raw(0x93), charToRaw("NUMPY"), as.raw(c(1, 0)))
npy_header_size <- 128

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

# Gives the `values` in the daemon's order, with the last axis fastest, and their `shape`.
npy_read <- function(bytes) {
  if (!identical(bytes[seq_along(npy_magic)], npy_magic)) refuse("the server is not variated")
  connection <- rawConnection(bytes)
  on.exit(close(connection))
  header <- rawToChar(readBin(connection, "raw", npy_header_size)[-(1:10)])
  shape <- as.numeric(strsplit(sub(".*\\((.*)\\).*", "\\1", header), ",")[[1]])
  count <- prod(shape)
  type <- sub(".*'[<|](..)'.*", "\\1", header)
  insist(
    length(bytes) == npy_header_size + count * as.numeric(substring(type, 2)),
    "the answer's length is not that of its shape"
  )
  values <- switch(type,
    f8 = readBin(connection, "double", count, endian = "little"),
    f4 = readBin(connection, "double", count, size = 4, endian = "little"),
    i8 = read_wholes(connection, count),
    u1 = as.integer(readBin(connection, "raw", count))
  )
  list(values = values, shape = shape, wholes = type == "i8")
}
