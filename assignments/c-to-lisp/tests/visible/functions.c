int area(int width, int height) { return width * height; }
main() {
    printf("%d", area(3, 4) + area(5, 6));
}
