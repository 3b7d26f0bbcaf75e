/* The imported function of the soak. It keeps a count and prints it, so that any trace of an earlier call shows. */
#include <math.h>
#include <signal.h>
#include <unistd.h>

#include "funcadd.h"

static AmplExports *ae;
static int calls;

/* The cube root. It crashes if the working folder has a file named crash, which it removes. */
static real root(arglist *call) {
    if (unlink("crash") == 0) {
        raise(SIGSEGV);
    }
    calls++;
    real x = call->ra[0];
    real y = cbrt(x);
    if (call->derivs) {
        call->derivs[0] = y / (3 * x);
    }
    if (call->hes) {
        call->hes[0] = -2 * y / (9 * x * x);
    }
    return y;
}

static void report(void *nothing) {
    (void)nothing;
    printf("%d calls\n", calls);
}

void funcadd(AmplExports *exports) {
    ae = exports;
    addfunc("root", root, FUNCADD_REAL_VALUED, 1, NULL);
    at_exit(report, NULL);
}
