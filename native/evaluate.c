/* Values and derivatives of a model. Each exported function returns whether it succeeded. */
#include "model.h"

typedef struct {
    Model *model;
    real *x;
    real *objective_part; /* the objective's value or gradient */
    real *row_part; /* the rows' values or Jacobian */
    real *y;
    real *hessian;
} Request;

/* Evaluates everything afresh and returns the objective. The rows go to c, unless that is NULL. */
static real move_to(Model *model, real *x, real *c) {
    ASL *asl = model->asl;
    /* An error leaves the ASL believing in stale values of defined variables; this makes it forget. */
    x0kind = ASL_first_x;
    xunknown();
    cv_index = 0;
    model->evaluated = 0;
    model->smoothness.derivatives = 2;
    real f = model->objective < 0 ? 0 : objval(model->objective, x, NULL);
    if (n_con > 0) {
        conval(x, c, NULL);
    }
    memcpy(model->point, x, n_var * sizeof(real));
    model->evaluated = 1;
    return f;
}

/* The ASL differentiates at the point of its latest values, so those come first. */
static void prepare_derivatives(Model *model, real *x, int order) {
    ASL *asl = model->asl;
    if (!model->evaluated || memcmp(model->point, x, n_var * sizeof(real)) != 0) {
        move_to(model, x, NULL);
    }
    require_derivatives(asl, &model->smoothness, order);
}

static void compute_values(void *argument) {
    Request *request = argument;
    *request->objective_part = move_to(request->model, request->x, request->row_part);
}

static void compute_derivatives(void *argument) {
    Request *request = argument;
    Model *model = request->model;
    ASL *asl = model->asl;
    prepare_derivatives(model, request->x, 1);
    memset(request->objective_part, 0, n_var * sizeof(real));
    if (model->objective >= 0) {
        objgrd(model->objective, request->x, request->objective_part, NULL);
    }
    if (n_con > 0) {
        jacval(request->x, request->row_part, NULL);
    }
}

static void compute_hessian(void *argument) {
    Request *request = argument;
    Model *model = request->model;
    ASL *asl = model->asl;
    prepare_derivatives(model, request->x, 2);
    if (model->hessian_size > 0) {
        sphes(request->hessian, -1, model->objective >= 0 ? model->weights : NULL, n_con > 0 ? request->y : NULL);
    }
}

static int serve(Task *task, Request request) {
    Model *model = request.model;
    watch_smoothness(&model->smoothness);
    int finished = run_guarded(task, &request, model->deep ? &model->stack : NULL);
    watch_smoothness(NULL);
    model->evaluated &= finished;
    return finished;
}

EXPORT int jalsolve_values(Model *model, real *x, real *f, real *c) {
    return serve(compute_values, (Request){.model = model, .x = x, .objective_part = f, .row_part = c});
}

EXPORT int jalsolve_derivatives(Model *model, real *x, real *gradient, real *jacobian) {
    return serve(compute_derivatives,
                 (Request){.model = model, .x = x, .objective_part = gradient, .row_part = jacobian});
}

/* Requires jalsolve_set_up_hessian. */
EXPORT int jalsolve_hessian(Model *model, real *x, real objective_weight, real *y, real *entries) {
    if (model->objective >= 0) {
        model->weights[model->objective] = objective_weight;
    }
    return serve(compute_hessian, (Request){.model = model, .x = x, .y = y, .hessian = entries});
}
