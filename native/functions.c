#include "functions.h"

#include "differences.h"
#include "guard.h"
#include "smoothness.h"

/* Room for the dynamic linker and the libraries' own set-up. */
static const size_t LISTING_STACK_BYTES = 8 << 20;

char *without_mark(char *complaint) {
    return complaint + (*complaint == '\'' || *complaint == '"');
}

/*
 * The ASL always asks for both derivatives, and a function that refuses one may return before it
 * has computed the rest. So after a refusal this asks for one order less, down to the bare value.
 */
static real call_imported(arglist *call) {
    Imported *function = call->funcinfo;
    real *first = call->derivs;
    real *second = call->hes;
    call->funcinfo = function->data;
    real value = call_or_estimate(function->compute, call);
    while (call->Errmsg && call->derivs) {
        int order = call->hes ? 2 : 1;
        note_missing_derivative(
            function->asl, order, "Error in function %s: %s", function->name, without_mark(call->Errmsg));
        call->Errmsg = NULL;
        call->hes = NULL;
        call->derivs = order == 2 ? first : NULL;
        value = function->compute(call);
    }
    if (call->Errmsg) {
        call->Errmsg = without_mark(call->Errmsg);
    }
    call->derivs = first;
    call->hes = second;
    call->funcinfo = function;
    return value;
}

void import_functions(ASL *asl, const char *libraries) {
    i_option_ASL = libraries;
    func_add(asl);
    i_option_ASL = NULL;
    for (func_info *entry = funcsfirst; entry; entry = entry->fnext) {
        Imported *function = M1alloc(sizeof *function);
        *function = (Imported){asl, entry->name, entry->funcp, entry->funcinfo};
        entry->funcp = call_imported;
        entry->funcinfo = function;
    }
}

static void list_functions(void *libraries) {
    ASL *asl = ASL_alloc(ASL_read_pfgh);
    import_functions(asl, libraries);
    for (func_info *entry = funcsfirst; entry; entry = entry->fnext) {
        int open_ended = entry->nargs < 0;
        int count = open_ended ? -entry->nargs - 1 : entry->nargs;
        fprintf(Stderr, "%s(%s%d argument%s)\n", entry->name, open_ended ? "at least " : "", count,
                count == 1 ? "" : "s");
    }
    ASL_free(&asl);
}

/* Leaves one line for each function as the message, after any complaints about the libraries. */
EXPORT void jalsolve_list_functions(char *libraries) {
    Stack stack;
    if (reserve_stack(&stack, LISTING_STACK_BYTES)) {
        run_guarded(list_functions, libraries, &stack);
        release_stack(&stack);
    } else {
        fail_with("not enough memory for the ASL's stack");
    }
}
