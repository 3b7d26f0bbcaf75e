/* Imported functions that show what their library finds in its process, or that break it. */
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "funcadd.h"

#undef getenv

#ifdef WITH_DEPENDENCY
int version(void);
#else
int version(void) {
    return VERSION;
}
#endif

static int loadings;

/* (x - 2)^2 plus the level. */
static real bowl(arglist *call, real level) {
    real distance = call->ra[0] - 2;
    if (call->derivs) {
        call->derivs[0] = 2 * distance;
    }
    if (call->hes) {
        call->hes[0] = 2;
    }
    return distance * distance + level;
}

static real versioned(arglist *call) {
    return bowl(call, version());
}

/* The digits are the variable LEVEL, whether the working folder has a file named mark, and the count of set-ups. */
static real surroundings(arglist *call) {
    const char *level = getenv("LEVEL");
    return bowl(call, 100 * (level ? atoi(level) : 0) + 10 * (access("mark", F_OK) == 0) + loadings);
}

/* Crashes if the working folder has a file named crash, which it removes. */
static real fragile(arglist *call) {
    if (unlink("crash") == 0) {
        raise(SIGSEGV);
    }
    return bowl(call, 7);
}

/* Waits for as long as the working folder has a file named wait. */
static real patient(arglist *call) {
    while (access("wait", F_OK) == 0) {
        usleep(10000);
    }
    return bowl(call, 7);
}

/* Prints more than a pipe holds. */
static real chatty(arglist *call) {
    for (int line = 0; line < 5000; line++) {
        call->AE->PrintF("This is line %d of a long story.\n", line);
    }
    return bowl(call, 7);
}

void funcadd(AmplExports *ae) {
    loadings++;
    addfunc("versioned", versioned, FUNCADD_REAL_VALUED, 1, NULL);
    addfunc("surroundings", surroundings, FUNCADD_REAL_VALUED, 1, NULL);
    addfunc("fragile", fragile, FUNCADD_REAL_VALUED, 1, NULL);
    addfunc("patient", patient, FUNCADD_REAL_VALUED, 1, NULL);
    addfunc("chatty", chatty, FUNCADD_REAL_VALUED, 1, NULL);
}
