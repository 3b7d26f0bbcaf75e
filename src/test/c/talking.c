/* An imported function whose library prints in every way, and at every stage of its life. */
#include "funcadd.h"

#undef printf

static AmplExports *ae;
static FILE *first_stream;
static int calls;

static void say(void *stage) {
    ae->PrintF("%s: PrintF\n", (char *)stage);
    fprintf(Stderr, "%s: Stderr\n", (char *)stage);
    printf("%s: printf\n", (char *)stage);
    fprintf(first_stream, "%s: kept Stderr\n", (char *)stage);
    fprintf(ae->StdOut, "%s: StdOut\n", (char *)stage);
}

static void say_goodbye(void *stage) {
    say(stage);
    printf("%d calls, and no newline", calls);
}

/* x^3 for positive x only. */
static real cube(arglist *call) {
    real x = call->ra[0];
    calls++;
    say("call");
    if (x <= 0) {
        call->Errmsg = "the argument must be positive";
        return 0;
    }
    if (call->derivs) {
        call->derivs[0] = 3 * x * x;
    }
    if (call->hes) {
        call->hes[0] = 6 * x;
    }
    return x * x * x;
}

void funcadd(AmplExports *exports) {
    ae = exports;
    first_stream = Stderr;
    say("load");
    addfunc("cube", cube, FUNCADD_REAL_VALUED, 1, NULL);
    at_reset(say, "reset");
    at_exit(say_goodbye, "exit");
}
