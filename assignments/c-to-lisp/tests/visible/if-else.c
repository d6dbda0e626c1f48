main() {
    int age = 17;
    if (age >= 18) { puts("adult"); } else { puts("minor"); puts("for now"); }
}
