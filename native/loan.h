/* Lends a resident process to one call at a time, so that a library finds there what a new process would give it. */
#ifndef JALSOLVE_LOAN_H
#define JALSOLVE_LOAN_H

#define No_AE_redefs
#include "funcadd.h"

#ifdef __linux__

int is_lent(void);

/* Loads the libraries that the ASL would. Its own search runs only once in a process. */
void load_for_loan(AmplExports *exports);

/* To be called before a library's set-up. The library is unloaded at the end of the loan, after its own handlers. */
void unload_after_loan(AmplExports *exports, const char *path, Exitfunc *unload, void *library);

#else

/* Only Linux has a resident process. */
#define is_lent() 0
#define load_for_loan(exports) ((void)0)
#define unload_after_loan(exports, path, unload, library) ((void)0)

#endif

#endif
