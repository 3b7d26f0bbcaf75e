# Writes a square system, which takes the solver through Newton's method: exp(x[i]) + x[1] + ... + x[n] = 2.
BEGIN {
    n = 60
    printf "g3 1 1 0\n %d %d 0 0 %d\n %d 0\n 0 0\n %d 0 0\n 0 0 0 1\n 0 0 0 0 0\n", n, n, n, n, n
    printf " %d 0\n 0 0\n 0 0 0 0 0\n", n * n
    for (i = 0; i < n; i++) printf "C%d\no44\nv%d\n", i, i
    printf "x%d\n", n
    for (j = 0; j < n; j++) print j, 0.5
    print "r"
    for (i = 0; i < n; i++) print "4 2"
    print "b"
    for (j = 0; j < n; j++) print "3"
    printf "k%d\n", n - 1
    for (j = 1; j < n; j++) print n * j
    for (i = 0; i < n; i++) {
        printf "J%d %d\n", i, n
        for (j = 0; j < n; j++) print j, 1
    }
}
