# g$with: other packages' code, under R's own generator with a seed from ours.

# L'Ecuyer-CMRG, Inversion and Rejection, as the first entry of .Random.seed codes them.
lecuyer_kinds <- 10407L

# Six words from 1 to 2^31 - 1, which is below both of that generator's moduli.
next_r_seed <- function(self) {
  calls <- sum(0, self$withs)
  place <- list(seed = own_seed(self), stream = with_stream, offset = 24 * calls)
  words <- colSums(matrix(request(self$daemon, "bytes", 24, place)$values, 4) * 256^(0:3))
  self$withs <- calls + 1
  c(lecuyer_kinds, as.integer(words %% (2^31 - 1) + 1))
}

# Gives a function that puts the variable back as it is now, or removes it again.
restorer_of <- function(name, home) {
  value <- get0(name, home, inherits = FALSE)
  function() {
    if (!is.null(value)) {
      assign(name, value, envir = home)
    } else if (exists(name, home, inherits = FALSE)) {
      rm(list = name, envir = home)
    }
  }
}

r_generator_restorer <- function() {
  restore_seed <- restorer_of(".Random.seed", globalenv())
  seeded <- exists(".Random.seed", globalenv(), inherits = FALSE)
  kinds <- RNGkind()
  # parallel has no function that sets its stream but to the start.
  streams <- get0("RNGenv", asNamespace("parallel"), inherits = FALSE, ifnotfound = new.env())
  restore_stream <- restorer_of("LEcuyer.seed", streams)
  function() {
    # With no seed to read them from, R remembers the kinds that it last used.
    if (!seeded) suppressWarnings(RNGkind(kinds[[1]], kinds[[2]], kinds[[3]]))
    restore_seed()
    restore_stream()
    RNGkind()
  }
}

with_seeded_r <- function(self, expr) {
  restore <- r_generator_restorer()
  on.exit(restore())
  on.exit(restore(), add = TRUE) # Ctrl-C may fall in the first.
  home <- globalenv()
  home$.Random.seed <- next_r_seed(self) # nolint: object_name_linter. The name in base.
  if (.Platform$OS.type == "unix") parallel::mc.reset.stream()
  expr
}
