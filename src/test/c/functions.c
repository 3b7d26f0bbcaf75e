/* Imported functions for the tests, in the form that AMPL's users write them. */
#include <malloc.h>

#include "funcadd.h"

/* x^3, with both derivatives. */
static real cube(arglist *call) {
    real x = call->ra[0];
    if (call->derivs) {
        call->derivs[0] = 3 * x * x;
    }
    if (call->hes) {
        call->hes[0] = 6 * x;
    }
    return x * x * x;
}

/* x^3 again, but a request for second derivatives gets nothing at all. */
static real rough_cube(arglist *call) {
    if (call->hes) {
        call->Errmsg = "\"no second derivatives here";
        return 0;
    }
    return cube(call);
}

/* x^3 with no derivatives. */
static real bare_cube(arglist *call) {
    if (call->derivs) {
        call->Errmsg = "'no derivatives here";
        return 0;
    }
    return cube(call);
}

/* x^3 for positive x only. */
static real positive_cube(arglist *call) {
    if (call->ra[0] <= 0) {
        call->Errmsg = "the argument must be positive";
        return 0;
    }
    return cube(call);
}

/* The sum of the arguments, times the number that was registered with the function. */
static real scaled_sum(arglist *call) {
    real factor = *(real *)call->funcinfo;
    real sum = 0;
    for (int i = 0; i < call->nr; i++) {
        sum += call->ra[i];
        if (call->derivs) {
            call->derivs[i] = factor;
        }
    }
    return factor * sum;
}

static real product_without(arglist *call, int i, int j) {
    real result = 1;
    for (int k = 0; k < call->nr; k++) {
        result *= k == i || k == j ? 1 : call->ra[k];
    }
    return result;
}

/* The product of the numbers. Its derivatives in constant arguments are rubbish, as they may be. */
static real product(arglist *call) {
    for (int j = 0; call->derivs && j < call->nr; j++) {
        int unused = call->dig && call->dig[j];
        call->derivs[j] = unused ? __builtin_nan("") : product_without(call, j, j);
        for (int i = 0; call->hes && i <= j; i++) {
            call->hes[i + j * (j + 1) / 2] = unused ? __builtin_nan("") : i == j ? 0 : product_without(call, i, j);
        }
    }
    return product_without(call, -1, -1);
}

/* The same with no second derivatives, and for no negative argument. */
static real rough_product(arglist *call) {
    for (int i = 0; i < call->nr; i++) {
        if (call->ra[i] < 0) {
            call->Errmsg = "an argument is negative";
        }
    }
    if (call->hes) {
        call->Errmsg = "\"no second derivatives here";
    }
    return call->Errmsg ? 0 : product(call);
}

/* The sum of each argument times its place from 1, where a string counts as the sum of its bytes. */
static real spell(arglist *call) {
    real sum = 0;
    for (int i = 0; i < call->n; i++) {
        int at = call->at[i];
        if (at >= 0) {
            sum += (i + 1) * call->ra[at];
            if (call->derivs) {
                call->derivs[at] = i + 1;
            }
        } else {
            for (const char *letter = call->sa[-at - 1]; *letter; letter++) {
                sum += (i + 1) * (unsigned char)*letter;
            }
        }
    }
    for (int p = 0; call->hes && p < call->nr * (call->nr + 1) / 2; p++) {
        call->hes[p] = 0;
    }
    return sum;
}

/* A bit for each number that is marked as constant. */
static real constants(arglist *call) {
    int bits = 0;
    for (int i = 0; call->dig && i < call->nr; i++) {
        bits |= (call->dig[i] != 0) << i;
    }
    return bits;
}

/* How often it has been called. The count goes wrong if two threads are in here at once. */
static real calls_so_far(arglist *call) {
    static volatile int count;
    int seen = count;
    for (volatile int pause = 0; pause < 1000; pause++) {
    }
    return count = seen + 1;
}

/* The bytes that malloc has handed out, after taking 16 MB of temporary memory. It fails for a negative argument. */
static real heap_in_use(arglist *call) {
    char *memory = call->AE->Tempmem(call->TMI, 16 << 20);
    if (call->ra[0] < 0) {
        call->AE->SprintF(memory, "%g is negative", call->ra[0]);
        call->Errmsg = memory;
    }
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

void funcadd(AmplExports *ae) {
    static real ten = 10;
    addfunc("cube", cube, FUNCADD_REAL_VALUED, 1, NULL);
    addfunc("rough_cube", rough_cube, FUNCADD_REAL_VALUED, 1, NULL);
    addfunc("bare_cube", bare_cube, FUNCADD_REAL_VALUED, 1, NULL);
    addfunc("positive_cube", positive_cube, FUNCADD_REAL_VALUED, 1, NULL);
    addfunc("tenfold_sum", scaled_sum, FUNCADD_REAL_VALUED, -3, &ten);
    addfunc("product", product, FUNCADD_REAL_VALUED, -1, NULL);
    addfunc("rough_product", rough_product, FUNCADD_STRING_ARGS, -1, NULL);
    addfunc("spell", spell, FUNCADD_STRING_ARGS, -1, NULL);
    addfunc("constants", constants, FUNCADD_STRING_ARGS, -1, NULL);
    addfunc("calls_so_far", calls_so_far, FUNCADD_REAL_VALUED, 1, NULL);
    addfunc("heap_in_use", heap_in_use, FUNCADD_REAL_VALUED, 1, NULL);
}
