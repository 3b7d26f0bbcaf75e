/* AMPL's side of a call, played by the ASL itself.
 *
 *   ampl_side read STUB     prints STUB.sol as the ASL reads it: the code, the duals, the values, the message
 *   ampl_side rewrite STUB  reads STUB.sol and writes it again as the ASL does, in binary for a binary model
 *   ampl_side binary STUB TO  writes the model as TO.nl in binary, with the nine options of a recent AMPL
 */
#include "asl.h"
#include "getstub.h"

static int write_binary(ASL *asl, FILE *model, const char *to) {
    static const fint options[] = {9, 0, 1, 0, 5000, 20141128, 0, 4, 0, 240};
    fg_wread(model, 0);
    memcpy(ampl_options, options, sizeof options);
    return fg_write(to, NULL, ASL_write_binary);
}

static void print_line(const real *values, int count) {
    for (int k = 0; k < count; k++) {
        printf("%.17g ", values[k]);
    }
    printf("\n");
}

int main(int count, char **words) {
    ASL *asl = ASL_alloc(ASL_read_fg);
    FILE *model = jac0dim(words[2], 0);
    if (count == 4) {
        return write_binary(asl, model, words[3]);
    }
    fg_read(model, 0);
    real *values;
    real *duals;
    char *message = read_soln(&values, &duals);
    if (!message || !values || !duals) {
        return 1;
    }
    if (strcmp(words[1], "rewrite") == 0) {
        amplflag = 1;
        write_sol(message, values, duals, NULL);
        return 0;
    }
    printf("%d\n", solve_result_num);
    print_line(duals, n_con);
    print_line(values, n_var);
    printf("%s\n", message);
    return 0;
}
