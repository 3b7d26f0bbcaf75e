/* Imported functions: those that a model takes from the user's own C libraries. */
#ifndef JALSOLVE_FUNCTIONS_H
#define JALSOLVE_FUNCTIONS_H

#include "asl.h"

/* A function as its library registered it. After import_functions, each entry's funcinfo is one of these. */
typedef struct {
    ASL *asl;
    const char *name;
    ufunc *compute;
    void *data;
} Imported;

/* A complaint that starts with a quotation mark is about a derivative; the mark is no part of it. */
char *without_mark(char *complaint);

/*
 * Loads the functions, before any model is read. The libraries are written as for the
 * -i flag; NULL leaves the choice to the environment. Once some library has loaded, the ASL serves
 * every later model of the process from the same ones, unless the process is lent: see loan.h.
 */
void import_functions(ASL *asl, const char *libraries);

#endif
