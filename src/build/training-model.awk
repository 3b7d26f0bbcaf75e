# Writes a model that takes the solver along the paths of a large one: presolve, threads, METIS and OpenBLAS.
# It minimises the sum of cosh(x[i] - x[j]) over a tangle of pairs, whose factors are nearly dense, with x[0] = x[1]
# and a limit on the sum of every four neighbours.
BEGIN {
    n = 3000
    pairs = 8 * n
    printf "g3 1 1 0\n %d %d 1 0 1\n 0 1\n 0 0\n 0 %d 0\n 0 0 0 1\n 0 0 0 0 0\n", n, n + 1, n
    printf " %d %d\n 0 0\n 0 0 0 0 0\n", 2 + 4 * n, n
    for (i = 0; i <= n; i++) printf "C%d\nn0\n", i
    printf "O0 0\no54\n%d\n", pairs
    for (k = 0; k < pairs; k++) {
        state = (state * 1103 + 12347) % 1000003
        printf "o45\no1\nv%d\nv%d\n", k % n, (k + 1 + state % (n - 1)) % n
    }
    printf "r\n4 0\n"
    for (i = 1; i <= n; i++) print "1 -3"
    print "b"
    for (j = 0; j < n; j++) print "0 -1 1"
    printf "k%d\n", n - 1
    for (j = 1; j < n; j++) print 4 * j + (j == 1 ? 1 : 2)
    printf "J0 2\n0 1\n1 -1\n"
    for (i = 1; i <= n; i++) printf "J%d 4\n%d 1\n%d 1\n%d 1\n%d 1\n", i, i - 1, i % n, (i + 1) % n, (i + 2) % n
    printf "G0 %d\n", n
    for (j = 0; j < n; j++) print j, (j % 3) / 7
}
