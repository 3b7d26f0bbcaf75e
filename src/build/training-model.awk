# Writes a model that takes the solver along the paths of a large one: presolve, threads, METIS and OpenBLAS.
# It minimises the sum of cosh(x[i] - x[j]) over a tangle of pairs, whose factors are nearly dense, with x[0] = x[1].
BEGIN {
    n = 3000
    pairs = 8 * n
    printf "g3 1 1 0\n %d 1 1 0 1\n 0 1\n 0 0\n 0 %d 0\n 0 0 0 1\n 0 0 0 0 0\n 2 %d\n 0 0\n 0 0 0 0 0\n", n, n, n
    printf "C0\nn0\nO0 0\no54\n%d\n", pairs
    for (k = 0; k < pairs; k++) {
        state = (state * 1103 + 12347) % 1000003
        printf "o45\no1\nv%d\nv%d\n", k % n, (k + 1 + state % (n - 1)) % n
    }
    printf "r\n4 0\nb\n"
    for (j = 0; j < n; j++) print "0 -1 1"
    printf "k%d\n", n - 1
    for (j = 1; j < n; j++) print (j == 1 ? 1 : 2)
    printf "J0 2\n0 1\n1 -1\nG0 %d\n", n
    for (j = 0; j < n; j++) print j, (j % 3) / 7
}
