/* Second derivatives for an imported function that gives only first ones. */
#ifndef JALSOLVE_DIFFERENCES_H
#define JALSOLVE_DIFFERENCES_H

#include "asl.h"

/*
 * Makes the call. If the function refuses only its second derivatives, they come from differences
 * of its gradient, and no complaint is left. The workspace is part of the call's temporary memory.
 */
real call_or_estimate(ufunc *compute, arglist *call);

#endif
