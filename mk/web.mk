# The tools that test and lint the lecture page. Building c3p needs none of them.

WEB_TOOLS := node_modules/.package-lock.json
WEB_SCRIPTS = eslint.config.mjs $(wildcard viz/page/web/*.js tests/*/*.mjs bench/*.mjs)
WEB_FILES = $(WEB_SCRIPTS) $(wildcard viz/page/web/*.css viz/page/web/*.html)
PRETTIER := node_modules/.bin/prettier --print-width 100 --log-level warn
EXTRA_LINT += lint-web

.PHONY: web-tools lint-web format-web

web-tools: $(WEB_TOOLS)

$(WEB_TOOLS): package.json package-lock.json
	@echo "Installing the npm packages that test and lint the lecture page"
	@npm ci --ignore-scripts --loglevel=error
	@touch $@

lint-web: $(WEB_TOOLS)
	@$(PRETTIER) --check $(WEB_FILES)
	@node_modules/.bin/eslint $(WEB_SCRIPTS)
	@node_modules/.bin/tsc --project viz/page/web

format-web: $(WEB_TOOLS)
	@$(PRETTIER) --write $(WEB_FILES)

# `make test` comes here once it has installed npm itself.
check: $(if $(ONLY)$(INSTRUMENT),,web-tools)
