/* Single calls of imported functions, for the Java evaluator. */
#include <stdint.h>

#include "differences.h"
#include "functions.h"
#include "model.h"

/* A function with a given list of numbers and strings. Calls take turns, so they share the arrays. */
typedef struct {
    const Imported *function;
    arglist layout;
} Routine;

typedef struct {
    ASL *asl;
    const char *name;
    int count;
    const char *is_string;
    Routine *routine;
} Binding;

typedef struct {
    const Imported *function;
    arglist call;
    real value;
} Call;

static void bind_routine(void *argument) {
    Binding *binding = argument;
    ASL *asl = binding->asl;
    int count = binding->count;
    func_info *entry = func_lookup(asl, binding->name, 0);
    if (!entry) {
        fprintf(Stderr, "function %s not available", binding->name);
        abandon_task();
    }
    if (entry->nargs >= 0 ? count != entry->nargs : count < -entry->nargs - 1) {
        fprintf(Stderr, "function %s cannot take %d argument%s", binding->name, count, count == 1 ? "" : "s");
        abandon_task();
    }
    Routine *routine = binding->routine = M1zapalloc(sizeof *routine);
    arglist *layout = &routine->layout;
    routine->function = entry->funcinfo;
    layout->funcinfo = routine->function->data;
    layout->AE = asl->i.ae;
    layout->n = layout->nin = count;
    layout->at = M1zapalloc((count + 1) * sizeof(int));
    layout->ra = M1zapalloc((count + 1) * sizeof(real));
    layout->sa = M1zapalloc((count + 1) * sizeof(char *));
    for (int i = 0; i < count; i++) {
        layout->at[i] = binding->is_string[i] ? -++layout->nsin : layout->nr++;
    }
}

/* Returns NULL, with a message, if no such function is loaded. The routine lasts as long as the model. */
EXPORT Routine *jalsolve_bind(Model *model, const char *name, int count, const char *is_string) {
    Binding binding = {model->asl, name, count, is_string, NULL};
    return run_guarded(bind_routine, &binding, NULL) ? binding.routine : NULL;
}

static void make_call(void *argument) {
    Call *request = argument;
    request->value = call_or_estimate(request->function->compute, &request->call);
    if (request->call.Errmsg) {
        fputs(without_mark(request->call.Errmsg), Stderr);
        abandon_task();
    }
}

static void free_temporary(TMInfo *memory) {
    while (memory->u.prev) {
        TMInfo *block = memory->u.prev;
        memory->u.prev = block->u.prev;
        free(block);
    }
}

/*
 * The arguments are the numbers and then each string's place in the table. The results are the value
 * and, up to the order, the first derivatives and the packed second ones.
 */
static int call_routine(
    Routine *routine, const char **strings, const real *arguments, char *constant, int order, real *results) {
    TMInfo memory = {.u.prev = NULL};
    Call request = {routine->function, routine->layout, 0};
    arglist *call = &request.call;
    size_t numbers = call->nr;
    memcpy(call->ra, arguments, numbers * sizeof(real));
    for (int k = 0; k < call->nsin; k++) {
        call->sa[k] = strings[(int)arguments[numbers + k]];
    }
    call->dig = memchr(constant, 1, numbers) ? constant : NULL;
    call->derivs = order > 0 ? results + 1 : NULL;
    call->hes = order > 1 ? results + 1 + numbers : NULL;
    call->TMI = &memory;
    /* Functions leave out the derivatives that are zero. */
    memset(results + 1, 0, ((order > 0 ? numbers : 0) + (order > 1 ? numbers * (numbers + 1) / 2 : 0)) * sizeof(real));
    int finished = run_guarded(make_call, &request, NULL);
    free_temporary(&memory);
    results[0] = request.value;
    return finished;
}

/* Java calls this by JNI, and not through JNA, whose overhead would be many times the cost of a simple function. */
EXPORT unsigned char Java_org_jalsolve_model_asl_Calls_call(
    void *java, void *type, int64_t routine, int64_t strings, int64_t arguments, int64_t constant, int32_t order,
    int64_t results) {
    (void)java;
    (void)type;
    return (unsigned char)call_routine((Routine *)(intptr_t)routine, (const char **)(intptr_t)strings,
                                       (real *)(intptr_t)arguments, (char *)(intptr_t)constant, order,
                                       (real *)(intptr_t)results);
}
