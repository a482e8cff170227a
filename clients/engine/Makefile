# What the Python and R packages carry, so that they need no daemon: libvariate, the request floor,
# and the few pieces here that both use. Each package links to this folder, and its build runs
#
#     make -C engine BUILD=FOLDER CC=... CFLAGS=...
#
# which needs GNU make and gcc or clang, and leaves FOLDER/engine.a. Its headers are found with
# -Iengine -Iengine/request -Iengine/core. A package must keep the archive's symbols to itself.

.DEFAULT_GOAL := all
MAKEFLAGS += --no-builtin-rules
ENGINE_FOLDER :=
include core/compile.mk core/core.mk request/request.mk engine.mk

# libsodium is only for the one source that is left out.
cflags_of =

.PHONY: all
all: $(ENGINE)
