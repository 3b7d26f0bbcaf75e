/* Imported functions for the tests, in the form that AMPL's users write them. */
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

void funcadd(AmplExports *ae) {
    static real ten = 10;
    addfunc("cube", cube, FUNCADD_REAL_VALUED, 1, NULL);
    addfunc("rough_cube", rough_cube, FUNCADD_REAL_VALUED, 1, NULL);
    addfunc("bare_cube", bare_cube, FUNCADD_REAL_VALUED, 1, NULL);
    addfunc("positive_cube", positive_cube, FUNCADD_REAL_VALUED, 1, NULL);
    addfunc("tenfold_sum", scaled_sum, FUNCADD_REAL_VALUED, -3, &ten);
}
