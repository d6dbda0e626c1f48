# Builds one program from every C, flex (.l) and bison (.y) file in this folder.

PROGRAM = compiler
-include program.mk

CFLAGS = -std=gnu17 -Wall -Wextra -g
GENERATED = $(patsubst %.y,%.tab.c,$(wildcard *.y)) $(patsubst %.l,%.yy.c,$(wildcard *.l))
SOURCES = $(sort $(wildcard *.c) $(GENERATED))

$(PROGRAM): $(SOURCES) $(wildcard *.h)
	$(CC) $(CFLAGS) $(SOURCES) -lm -o $@

%.tab.c: %.y
	bison -d -o $@ $<

%.yy.c: %.l
	flex -o $@ $<

clean:
	rm -f $(PROGRAM) *.tab.[ch] *.yy.c

.SUFFIXES:
.PHONY: clean
