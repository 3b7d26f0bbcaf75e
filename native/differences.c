#include "differences.h"

/* The cube root of the rounding unit balances the two errors of a central difference. */
static const real RELATIVE_STEP = 6e-6;

/* An argument near 0 has no scale of its own, and steps as one of this size does. */
static const real LEAST_SCALE = 1e-3;

static int varies(const arglist *call, int i) {
    return !call->dig || !call->dig[i];
}

/* Writes the gradient with argument j moved by the step, and returns whether there is one. */
static int gradient_beside(ufunc *compute, const arglist *call, int j, real step, real *point, real *gradient) {
    arglist probe = *call;
    memcpy(point, call->ra, call->nr * sizeof(real));
    memset(gradient, 0, call->nr * sizeof(real));
    point[j] += step;
    probe.ra = point;
    probe.derivs = gradient;
    compute(&probe);
    int found = !probe.Errmsg;
    for (int i = 0; i < call->nr; i++) {
        found &= !varies(call, i) || isfinite(gradient[i]);
    }
    return found;
}

/* The call holds the gradient at its own point, which stands in for a side beyond the domain's edge. */
static int estimate(ufunc *compute, const arglist *call, real *hessian) {
    size_t n = call->nr;
    real *point = call->AE->Tempmem(call->TMI, 3 * n * sizeof(real));
    real *above = point + n;
    real *below = above + n;
    memset(hessian, 0, n * (n + 1) / 2 * sizeof(real));
    for (size_t j = 0; j < n; j++) {
        if (!varies(call, j)) {
            continue;
        }
        real step = RELATIVE_STEP * fmax(fabs(call->ra[j]), LEAST_SCALE);
        int has_above = gradient_beside(compute, call, j, step, point, above);
        int has_below = gradient_beside(compute, call, j, -step, point, below);
        if (!has_above && !has_below) {
            return 0;
        }
        for (size_t i = 0; i < n; i++) {
            if (varies(call, i)) {
                real change = (has_above ? above : call->derivs)[i] - (has_below ? below : call->derivs)[i];
                real slope = change / (step * (has_above + has_below));
                /* Off the diagonal an entry is the mean of its two estimates. */
                hessian[i < j ? i + j * (j + 1) / 2 : j + i * (i + 1) / 2] += i == j ? slope : slope / 2;
            }
        }
    }
    return 1;
}

real call_or_estimate(ufunc *compute, arglist *call) {
    real value = compute(call);
    if (!call->Errmsg || !call->hes) {
        return value;
    }
    arglist first_order = *call;
    first_order.hes = NULL;
    first_order.Errmsg = NULL;
    value = compute(&first_order);
    if (!first_order.Errmsg && estimate(compute, &first_order, call->hes)) {
        call->Errmsg = NULL;
    }
    return value;
}
