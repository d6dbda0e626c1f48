#include "mine.h"
#define SIZE 10
struct point { int x; int y; };
typedef int number;
const int limit = 3;
int grid[2][2];
int primes[] = {2, 3, 5};
sum (int values[], int count) { return 0; }
int main (int argc, char **argv) { }
other () {
    int *p;
    float ratio;
    int i = 'a';
    i = 1.5;
    i = (int) i;
    i++;
    i += 2;
    i = i << 1;
    i = i & 1;
    i = i ? 1 : 2;
    i = sizeof (int);
    scanf ("%d", &i);
    switch (i) { case 1: puts ("one"); }
    do { i = 0; } while (i);
    while (i) { break; }
    for (i = 0; i < 3; i++) { puts ("reported once"); }
}
