# What must come after every other file: `$`, which gathers a generator's functions, and loading.

# In a loop, each call of an R function costs about what a value does. So calls of these are
# replaced by their bodies, which may evaluate an argument twice and must not return().
short_cuts <- c("next_values", "next_counts", "next_scaled", "next_chi_squares")

inlined <- function(code) {
  if (!is.call(code)) {
    return(code)
  }
  if (is.name(code[[1]]) && as.character(code[[1]]) %in% short_cuts) {
    callee <- get(as.character(code[[1]]))
    code <- do.call(substitute, list(body(callee), as.list(match.call(callee, code))[-1]))
  }
  for (i in which(vapply(code, is.call, TRUE))) code[[i]] <- inlined(code[[i]])
  code
}

# The code of a generator's functions, in which `self` is its state. The most used come first.
members <- c(
  scaled_functions, count_functions, sample_functions, index_functions, gamma_functions,
  other_continuous_functions, rank_functions, table_functions, own_functions
)

# They are made when asked for. A generator holds no code, so a saved one gets a later release's.
`$.rv_generator` <- eval(bquote(splice = TRUE, function(x, name) {
  self <- .subset2(x, "streams")
  switch(name,
    ..(lapply(members, inlined)),
    refuse("a generator has no ", name, "; it has ", toString(sort(names(members))))
  )
}))

names.rv_generator <- function(x) sort(names(members))

.onLoad <- function(libname, pkgname) {
  session$process <- Sys.getpid()
  load_engine(libname, pkgname)
}

.onUnload <- function(libpath) unload_engine(libpath)
