int v[6];
main() {
    int i, j, kept;
    for (i = 0; i < 6; i = i + 1) v[i] = (i * 7 + 3) % 10;
    for (i = 0; i < 6; i = i + 1)
        for (j = 0; j < 5 - i; j = j + 1)
            if (v[j] > v[j + 1]) { kept = v[j]; v[j] = v[j + 1]; v[j + 1] = kept; }
    for (i = 0; i < 6; i = i + 1) printf("%d", v[i], " ");
}
