/* Sends what function libraries print to the standard output and error of the process. */
#include <stdio.h>

#include "loan.h"
#include "system.h"

/* The stream that collects the ASL's diagnostics; see guard.c. */
extern FILE *Stderr;

typedef void Setup(AmplExports *exports);

/*
 * The ASL complains about a library on the same stream that it hands to the libraries. bridge.sh sends
 * the search for libraries, and the set-up of each, here. So the complaints go into the
 * message, and a library only ever sees the process's own standard error.
 */
void __real_funcadd_ASL(AmplExports *exports);
int __real_aflibname_ASL(AmplExports *exports, const char *path, const char *name, int length, Setup *setup,
                         int keep, Exitfunc *unload, void *library);

void __wrap_funcadd_ASL(AmplExports *exports) {
    exports->StdErr = Stderr;
    if (is_lent()) {
        load_for_loan(exports);
    } else {
        __real_funcadd_ASL(exports);
    }
    exports->StdErr = stderr;
}

static void do_nothing(void *library) {
    (void)library;
}

int __wrap_aflibname_ASL(AmplExports *exports, const char *path, const char *name, int length, Setup *setup,
                         int keep, Exitfunc *unload, void *library) {
    /* So that lines keep their order with those on standard error, and survive a crash. */
    write_lines_at_once();
    exports->StdErr = stderr;
    if (is_lent()) {
        unload_after_loan(exports, path, unload, library);
        unload = do_nothing;
        keep = 0;
    }
    int added = __real_aflibname_ASL(exports, path, name, length, setup, keep, unload, library);
    exports->StdErr = Stderr;
    return added;
}
