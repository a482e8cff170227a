# lintr, on the package and on the R scripts here.
linters <- lintr::linters_with_defaults(line_length_linter = lintr::line_length_linter(100))
found <- c(
  lintr::lint_package("clients/r", linters = linters),
  lintr::lint_dir("tests/clients", linters = linters),
  lintr::lint_dir("tests/bench", linters = linters)
)
for (lint in found) print(lint)
quit(status = length(found) > 0)
