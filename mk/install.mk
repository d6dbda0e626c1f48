# make install [PREFIX=/usr/local] [DESTDIR=...], make uninstall, make dist and make deb.
# The build folder has the layout of an installation, so the commands find their files either way.

PREFIX ?= /usr/local
TARGET = $(DESTDIR)$(PREFIX)
COMMANDS := c3p c3p-viz c3p-grade
VERSION := $(shell sed -n 's/^.define C3P_VERSION "\(.*\)"/\1/p' pipeline/base/common.h)
MAN_PAGES := $(COMMANDS:%=$(BUILD)/man/%.1)

.PHONY: install uninstall dist deb

all: $(BUILD)/share/c3p/assignments

$(BUILD)/share/c3p/assignments:
	@mkdir -p $(@D) && ln -sfnr assignments $@

$(BUILD)/man/%.1: $(BUILD)/bin/% packaging/%.man packaging/make-man-page
	@mkdir -p $(@D)
	$(call say,MAN,$@) packaging/make-man-page $< packaging/$*.man >$@

install:
	@scripts/install-packages build
	@$(MAKE) all $(MAN_PAGES)
	@packaging/install-files $(BUILD) '$(TARGET)'
	@echo 'Installed $(COMMANDS) in $(TARGET)/bin'

uninstall:
	rm -f $(foreach name,$(COMMANDS),'$(TARGET)/bin/$(name)' '$(TARGET)/share/man/man1/$(name).1' \
		'$(TARGET)/share/bash-completion/completions/$(name)')
	rm -rf '$(TARGET)/lib/c3p' '$(TARGET)/share/c3p' '$(TARGET)/share/doc/c3p'

dist:
	@mkdir -p $(BUILD)
	@{ if [ -e .git ]; then git ls-files -z; else find . \( -name build -o -name node_modules \) \
		-prune -o ! -type d -printf '%P\0'; fi; } | sort -z | \
		tar --null --files-from=- --owner=0 --group=0 --numeric-owner \
		--transform='s|^|c3p-$(VERSION)/|S' -czf $(BUILD)/c3p-$(VERSION).tar.gz
	@echo 'Wrote $(BUILD)/c3p-$(VERSION).tar.gz'

deb:
	@scripts/install-packages build deb
	@$(MAKE) all $(MAN_PAGES)
	@packaging/make-deb $(BUILD) $(VERSION)
