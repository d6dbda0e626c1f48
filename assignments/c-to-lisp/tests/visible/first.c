main() {
    puts("Hello from mini-C");
}
