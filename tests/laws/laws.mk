# The false-alarm budget in tests/support/stats/check.h is shared among a fixed number of programs.
# One share is for tests/long.

CHECK_PROGRAMS := $(shell sed -n 's/.define CHECK_PROGRAMS //p' tests/support/stats/check.h)
ifneq ($(word $(CHECK_PROGRAMS),$(wildcard tests/laws/test_*.c)),)
$(error tests/laws has too many programs for its false-alarm budget: raise CHECK_PROGRAMS)
endif
