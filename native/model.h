/* An instance of the ASL: a model that it has read, or only the imported functions. */
#ifndef JALSOLVE_MODEL_H
#define JALSOLVE_MODEL_H

#include "guard.h"
#include "smoothness.h"

typedef struct {
    ASL *asl;
    int objective; /* from 0, or -1 for none */
    Stack stack; /* large enough for the ASL's recursion over this model */
    int deep; /* whether even an evaluation needs that stack */
    int hessian_size; /* -1 until the pattern is set up */
    real *weights; /* one for each objective of the file */
    real *point; /* the x of the latest evaluation */
    int evaluated; /* whether the ASL's expression graph holds the values at that point */
    Smoothness smoothness; /* at that point */
} Model;

#endif
