/* Imported functions: those that a model takes from the user's own C libraries. */
#ifndef JALSOLVE_FUNCTIONS_H
#define JALSOLVE_FUNCTIONS_H

#include "asl.h"

/*
 * Loads the functions for a model that is about to be read. The libraries are written as for the
 * -i flag; NULL leaves the choice to the environment. Once some library has loaded, the ASL serves
 * every later model of the process from the same ones.
 */
void import_functions(ASL *asl, const char *libraries);

#endif
