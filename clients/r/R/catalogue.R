# What is known of a law by its name.

folded <- function(names) gsub("[-_/]", "", tolower(names))

key_names <- c("id", "u") # These take the place of a position.
every_laws_lists <- c(key_names, "atleast", "atmost", "rowweights")

names_of <- function(entries) folded(unlist(lapply(entries, `[`, c("name", "aliases"))))

daemon_entry <- function(daemon, law) {
  key <- paste("laws at", address_of(daemon))
  if (is.null(session[[key]])) {
    laws <- jsonlite::parse_json(rawToChar(fetch(daemon, "/distributions")$body))$distributions
    session[[key]] <- lapply(laws, function(entry) {
      list(
        name = entry$name, spellings = names_of(list(entry)), own = names_of(entry$parameters),
        per_value = names_of(Filter(function(x) x$per_value, entry$parameters))
      )
    })
  }
  law <- folded(law)
  Find(function(entry) law %in% entry$spellings, session[[key]])
}

# Its own `name`, and the folded names of its `per_value` parameters. An unknown law keeps its name,
# so that the request for it is refused in the usual words.
law_entry <- function(daemon, law) {
  check_law(law)
  entry <- if (in_process(daemon)) .Call(c_law, folded(law)) else daemon_entry(daemon, law)
  if (is.null(entry)) entry <- list(name = law)
  entry$per_value <- c(folded(entry$per_value), every_laws_lists)
  entry
}

check_law <- function(law) {
  insist(is.character(law) && length(law) == 1 && !law %in% c(NA, ""), "law must be a single name")
  insist(folded(law) != "model", "a model gives a data frame, so it has rv_model")
}
