# NumPy's .npy format, which carries arrays both ways with all their bits.

npy_magic <- c(as.raw(0x93), charToRaw("NUMPY"), as.raw(c(1, 0)))
npy_header_size <- 128

npy_write <- function(values) {
  shape <- if (is.null(dim(values))) length(values) else dim(values)
  header <- charToRaw(sprintf(
    "{'descr': '<f8', 'fortran_order': True, 'shape': (%s,), }\n",
    paste(sprintf("%.0f", shape), collapse = ", ")
  ))
  c(
    npy_magic, writeBin(length(header), raw(), size = 2, endian = "little"), header,
    writeBin(as.double(values), raw(), endian = "little")
  )
}

# R has no 64-bit integers. Like rpois, this gives integers if all fit, and else doubles.
read_wholes <- function(connection, count) {
  halves <- as.double(readBin(connection, "integer", 2 * count, size = 4, endian = "little"))
  halves[is.na(halves)] <- -2^31
  dim(halves) <- c(2, count)
  high <- halves[2, ] * 2^32
  low <- halves[1, ] %% 2^32
  values <- high + low
  if (any(abs(values) > 2^53 | values - high != low)) {
    refuse("a value is beyond 2^53 in size, so R cannot hold it exactly")
  }
  if (all(abs(values) <= .Machine$integer.max)) as.integer(values) else values
}

# Gives the `values` in the daemon's order, with the last axis fastest, and their `shape`.
npy_read <- function(bytes) {
  if (!identical(bytes[seq_along(npy_magic)], npy_magic)) refuse("the server is not variated")
  connection <- rawConnection(bytes)
  on.exit(close(connection))
  header <- rawToChar(readBin(connection, "raw", npy_header_size)[-(1:10)])
  shape <- as.numeric(strsplit(sub(".*\\((.*)\\).*", "\\1", header), ",")[[1]])
  count <- prod(shape)
  values <- switch(sub(".*'[<|](..)'.*", "\\1", header),
    f8 = readBin(connection, "double", count, endian = "little"),
    f4 = readBin(connection, "double", count, size = 4, endian = "little"),
    i8 = read_wholes(connection, count),
    u1 = as.integer(readBin(connection, "raw", count))
  )
  list(values = values, shape = shape)
}

# The array whose entry [i, j, ...] is the daemon's [i][j]...; a plain vector for one axis.
as_array <- function(answer) {
  if (length(answer$shape) <= 1) answer$values else aperm(array(answer$values, rev(answer$shape)))
}
