compiler: parse.c generate.c tree.h
	$(CC) -Wall -o $@ parse.c generate.c
