// Every way to declare globals, and to assign them numbers, sums and each other.
int width;
int height = 4, depth;
int area, volume = 1, edge, spare;

main () {
    width = 3;
    depth = 1 + 4;
    edge = height;
    area = width * height;
    volume = area * depth + spare;
    printf ("%d", width, " ", depth, " ", edge, " ", area, " ", volume);
}
//@ (main)
// expect-open: 3 5 4 12 60
