/*
 * Tracks how many derivatives exist at a point.
 *
 * The ASL computes local derivatives along with values, and holds a failure back until a derivative
 * is asked for. It then refuses the gradient even if only a second derivative is missing, and it
 * can lose a failure inside a defined variable. So those failures are diverted to this record.
 */
#ifndef JALSOLVE_SMOOTHNESS_H
#define JALSOLVE_SMOOTHNESS_H

#include "asl.h"

typedef struct {
    int derivatives; /* 0, 1 or 2 */
    int row, defined_variable; /* where the next one fails, as the ASL's co_index and cv_index */
    char reason[256];
} Smoothness;

/* Names the record that the evaluations which follow write to, or NULL for none. */
void watch_smoothness(Smoothness *record);

/* Notes that the expression being evaluated has no derivative of this order, 1 or 2. */
void note_missing_derivative(ASL *asl, int order, const char *format, ...);

/* Abandons the running task, saying where and why, unless derivatives of this order exist. */
void require_derivatives(ASL *asl, const Smoothness *record, int order);

#endif
