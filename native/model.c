/* Reads a model and gives its sizes and sparsity patterns. */
#include "model.h"

#include "functions.h"

/* Every Java thread has room for this much nesting below its last frame. */
static const int SHALLOW_NESTING = 64;

/* The ASL takes up to about 500 bytes for each level; the base also covers imported functions. */
static const size_t STACK_BYTES_PER_LEVEL = 2048;
static const size_t BASE_STACK_BYTES = 64 << 20;

typedef struct {
    Model *model;
    const char *stub;
    const char *libraries;
    FILE *file; /* while it is ours to close */
} Reading;

/* The ASL stores the Jacobian by columns, but takes each entry's place from goff. */
static void order_jacobian_by_rows(ASL *asl) {
    int position = 0;
    for (int i = 0; i < n_con; i++) {
        for (cgrad *entry = Cgrad[i]; entry; entry = entry->next) {
            entry->goff = position++;
        }
    }
}

static void read_model(void *argument) {
    Reading *reading = argument;
    Model *model = reading->model;
    ASL *asl = model->asl = ASL_alloc(ASL_read_pfgh);
    reading->file = jac0dim(reading->stub, 0);
    if (model->objective < -1 || model->objective >= n_obj) {
        fprintf(Stderr, "there is no objective %d", model->objective + 1);
        abandon_task();
    }
    if (nfunc > 0) {
        import_functions(asl, reading->libraries);
    }
    /* Without the last flag the constant of a linear complementarity row moves into its bounds. */
    int error = pfgh_read(reading->file, ASL_return_read_err | ASL_findgroups | ASL_no_linear_cc_rhs_adjust);
    err_jmp = NULL;
    if (error) {
        abandon_task();
    }
    reading->file = NULL;
    order_jacobian_by_rows(asl);
    model->weights = M1zapalloc((n_obj + 1) * sizeof(real));
    model->point = M1alloc(n_var * sizeof(real));
}

static void free_asl(void *argument) {
    ASL_free(&((Model *)argument)->asl);
}

EXPORT void jalsolve_close(Model *model) {
    if (model->asl) {
        run_guarded(free_asl, model, &model->stack);
    }
    release_stack(&model->stack);
    free(model);
}

/* Returns NULL, with a message, if there is no memory. */
EXPORT Model *jalsolve_create(int objective, int nesting) {
    Model *model = calloc(1, sizeof *model);
    if (!model || !reserve_stack(&model->stack, BASE_STACK_BYTES + STACK_BYTES_PER_LEVEL * (size_t)nesting)) {
        free(model);
        fail_with("not enough memory for the ASL's stack");
        return NULL;
    }
    model->objective = objective;
    model->deep = nesting > SHALLOW_NESTING;
    model->hessian_size = -1;
    return model;
}

/*
 * Reads stub.nl. However shallow the model, this happens on another thread: the ASL lowers the x87
 * precision of the thread that reads, and the reader's frames are the largest.
 */
EXPORT int jalsolve_read(Model *model, const char *stub, const char *libraries) {
    Reading reading = {model, stub, libraries, NULL};
    int finished = run_guarded(read_model, &reading, &model->stack);
    if (reading.file) {
        fclose(reading.file);
    }
    return finished;
}

static void import_only(void *argument) {
    Reading *reading = argument;
    reading->model->asl = ASL_alloc(ASL_read_pfgh);
    import_functions(reading->model->asl, reading->libraries);
}

/* In place of jalsolve_read, loads only the imported functions. Complaints about the libraries are the message. */
EXPORT int jalsolve_import(Model *model, const char *libraries) {
    Reading reading = {model, NULL, libraries, NULL};
    return run_guarded(import_only, &reading, &model->stack);
}

EXPORT void jalsolve_sizes(Model *model, int *sizes) {
    ASL *asl = model->asl;
    sizes[0] = n_var;
    sizes[1] = n_con;
    sizes[2] = nzc;
    sizes[3] = ncom0 + ncom1;
}

EXPORT void jalsolve_jacobian_pattern(Model *model, int *start, int *index) {
    ASL *asl = model->asl;
    start[0] = 0;
    for (int i = 0; i < n_con; i++) {
        start[i + 1] = start[i];
        for (cgrad *entry = Cgrad[i]; entry; entry = entry->next) {
            index[start[i + 1]++] = entry->varno;
        }
    }
}

static void set_up_hessian(void *argument) {
    Model *model = argument;
    ASL *asl = model->asl;
    /* The set-up uses the expression graph as scratch space. */
    model->evaluated = 0;
    model->hessian_size = sphsetup(-1, model->objective >= 0, n_con > 0, 1);
}

/* Finds the Hessian's pattern and returns its number of entries, or a negative number on failure. */
EXPORT int jalsolve_set_up_hessian(Model *model) {
    run_guarded(set_up_hessian, model, &model->stack);
    return model->hessian_size;
}

/* The ASL's upper triangle by columns is the lower triangle by rows. */
EXPORT void jalsolve_hessian_pattern(Model *model, int *start, int *index) {
    ASL *asl = model->asl;
    for (int j = 0; j <= n_var; j++) {
        start[j] = sputinfo->hcolstarts[j];
    }
    for (int p = 0; p < model->hessian_size; p++) {
        index[p] = sputinfo->hrownos[p];
    }
}
