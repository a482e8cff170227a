# `make install`, `make uninstall` and `make deb`, and the libraries as they are installed.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
UNITDIR ?= $(PREFIX)/lib/systemd/system
OBJCOPY ?= $(shell $(CC) -print-prog-name=objcopy)
LDCONFIG ?= $(if $(DESTDIR)$(filter-out 0,$(shell id -u)),true,PATH="$$PATH:/sbin" ldconfig)

SONAME := libvariate.so.$(firstword $(subst ., ,$(VERSION)))
SHARED_LIBRARY := $(BUILD)/libvariate.so.$(VERSION)
SEALED_LIBRARY := $(BUILD)/sealed/libvariate.a

all: $(SHARED_LIBRARY) $(SEALED_LIBRARY)

# A sanitizer's symbols are left for the program to supply.
$(SHARED_LIBRARY): $(CORE_OBJECTS) config/libvariate.map
	$(call say,LD)
	$(Q)$(LINK) -shared -Wl,-soname,$(SONAME),--version-script,config/libvariate.map \
		$(if $(SANITIZE),,-z defs) -o $@ $(CORE_OBJECTS) $(CORE_LIBS)

# One object with the internal names made local, so that none can clash with a name of the user's.
$(SEALED_LIBRARY): $(CORE_OBJECTS)
	@mkdir -p $(@D)
	$(call say,AR)
	$(Q)$(CC) -r -nostdlib -o $(@D)/variate.o $^
	$(Q)$(OBJCOPY) --localize-hidden $(@D)/variate.o
	$(Q)rm -f $@ && $(AR) qcs $@ $(@D)/variate.o

# These are written into the unit and the pkg-config file, which would split or misread them.
check_folders = $(foreach name,BINDIR LIBDIR INCLUDEDIR,\
	$(if $(filter-out /%,$($(name)))$(word 2,$($(name))),\
	$(error $(name) is '$($(name))': it and PREFIX must be absolute paths without spaces)))

# $(call put,MODE,FILE,DESTINATION) and $(call put_edited,SED_SCRIPT,FILE,DESTINATION)
put = install -D -m $(1) $(2) '$(DESTDIR)$(3)'
put_edited = sed '$(1)' $(2) | $(call put,644,/dev/stdin,$(3))
FILL_IN = s|@LIBDIR@|$(LIBDIR)|; s|@INCLUDEDIR@|$(INCLUDEDIR)|; s|@VERSION@|$(VERSION)|
RELOCATE = s|/usr/bin/|$(BINDIR)/|; s|/usr/share/|$(DATADIR)/|

.PHONY: install install-files uninstall deb
install:
	@$(check_folders) $(NEED) $(BUILD_PACKAGES)
	@$(MAKE) install-files

install-files: all
	$(call put,755,$(BUILD)/variated,$(BINDIR)/variated)
	$(call put,644,config/variated.conf,$(DATADIR)/variated/variated.conf)
	$(call put,644,core/math/joe_kuo.LICENSE,$(DATADIR)/variated/joe_kuo.LICENSE)
	$(call put_edited,$(RELOCATE),docs/variated.8,$(MANDIR)/man8/variated.8)
	$(call put_edited,$(RELOCATE),systemd/variated.service,$(UNITDIR)/variated.service)
	$(call put,644,systemd/variated.socket,$(UNITDIR)/variated.socket)
	$(call put,644,core/variate.h,$(INCLUDEDIR)/variate.h)
	$(call put,644,$(SEALED_LIBRARY),$(LIBDIR)/libvariate.a)
	$(call put,644,$(SHARED_LIBRARY),$(LIBDIR)/libvariate.so.$(VERSION))
	ln -sf libvariate.so.$(VERSION) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libvariate.so'
	$(call put_edited,$(FILL_IN),config/variate.pc.in,$(LIBDIR)/pkgconfig/variate.pc)
	@$(LDCONFIG)

INSTALLED = $(BINDIR)/variated $(DATADIR)/variated/variated.conf $(MANDIR)/man8/variated.8 \
	$(DATADIR)/variated/joe_kuo.LICENSE \
	$(UNITDIR)/variated.service $(UNITDIR)/variated.socket $(INCLUDEDIR)/variate.h \
	$(addprefix $(LIBDIR)/,libvariate.a libvariate.so.$(VERSION) $(SONAME) libvariate.so \
	pkgconfig/variate.pc)

uninstall:
	$(check_folders) rm -f $(foreach file,$(INSTALLED),'$(DESTDIR)$(file)')
	@rmdir '$(DESTDIR)$(DATADIR)/variated' 2>/dev/null || true
	@$(LDCONFIG)

deb:
	@$(NEED) $(BUILD_PACKAGES) build-essential debhelper
	@$(MAKE) $(BUILD)/deb/done
	@ls $(BUILD)/deb/*.deb

# dpkg-buildpackage writes in the source folder and beside it, so it is given a copy. This make's
# own flags and variables must not reach the one that it starts.
DEB_INPUTS := $(wildcard Makefile README.md .ci config core daemon debian docker docs request systemd \
	tests/support tests/tests.mk)
$(BUILD)/deb/done: $(shell find $(DEB_INPUTS) ! -name '*[ :]*')
	@test "$$(dpkg-parsechangelog -S Version)" = $(VERSION) || \
		{ echo 'debian/changelog needs an entry for $(VERSION)' >&2; exit 1; }
	rm -rf $(@D) && mkdir -p $(@D)/source && cp -R --parents $(DEB_INPUTS) $(@D)/source
	cd $(@D)/source && env -u MAKEFLAGS -u MAKELEVEL -u BUILD \
		dpkg-buildpackage --build=binary --no-sign
	@rm -rf $(@D)/source && touch $@
