# A first look: one example through all three commands.

DEMO := $(BUILD)/demo
shown = @printf '\n$$ %s\n' '$(strip $(1))'; $(1)

.PHONY: demo

demo:
	@scripts/install-packages build
	@$(MAKE) all
	@rm -rf $(DEMO) && mkdir -p $(DEMO)
	$(call shown,$(BUILD)/bin/c3p-viz examples/primes.c3p -o $(DEMO)/stages)
	$(call shown,$(BUILD)/bin/c3p run examples/primes.c3p)
	$(call shown,$(BUILD)/bin/c3p-grade run examples/grading/assignment \
		--class examples/grading/submissions --db $(DEMO)/grades.db)
	$(call shown,$(BUILD)/bin/c3p-grade export --format csv --db $(DEMO)/grades.db >$(DEMO)/grades.csv)
	$(call shown,$(BUILD)/bin/c3p-grade report -o $(DEMO)/report --db $(DEMO)/grades.db)
	@echo
	@echo 'The results are in $(DEMO):'
	@echo '  stages/index.html   the lecture page, beside every stage as XML, DOT and SVG'
	@echo '  report/index.html   the class report, with a page of feedback for each student'
	@echo '  grades.csv          the grades, exported from grades.db'
