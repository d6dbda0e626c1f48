# The solution is a script around c3p, which only `c3p-grade verify` shows to it.

PROGRAM = compiler
-include program.mk

$(PROGRAM): solution.sh
	install $< $@
