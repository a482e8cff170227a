# Prints 1000 Gaussian values. The binary format is exact; R's reader of decimals is not quite.
server <- Sys.getenv("VARIATED_URL", "http://localhost:8080")
n <- 1000

answer <- url(sprintf("%s/gaussian?mu=10&sigma=2&n=%.0f&seed=42&format=binary", server, n), "rb")
values <- readBin(answer, "double", n, endian = "little")
close(answer)
stopifnot(length(values) == n)

writeLines(sprintf("%.17g", values))
