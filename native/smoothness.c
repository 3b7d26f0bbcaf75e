#include "smoothness.h"

#include "guard.h"

static Smoothness *watched;

void watch_smoothness(Smoothness *record) {
    watched = record;
}

void note_missing_derivative(ASL *asl, int order, const char *format, ...) {
    if (!watched || watched->derivatives < order) {
        return;
    }
    watched->derivatives = order - 1;
    watched->row = co_index;
    watched->defined_variable = cv_index;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(watched->reason, sizeof watched->reason, format, arguments);
    va_end(arguments);
}

void require_derivatives(ASL *asl, const Smoothness *record, int order) {
    if (record->derivatives < order) {
        co_index = record->row;
        cv_index = record->defined_variable;
        report_where(asl);
        fputs(record->reason, Stderr);
        abandon_task();
    }
}

/*
 * bridge.sh sends the operators' complaints here. The last argument is 1 more than the
 * order of what is missing: 1 for the value itself, which the ASL handles well.
 */
void __real_introuble_ASL(ASL *asl, const char *operation, real a, int level);
void __real_introuble2_ASL(ASL *asl, const char *operation, real a, real b, int level);

void __wrap_introuble_ASL(ASL *asl, const char *operation, real a, int level) {
    if (level > 1) {
        note_missing_derivative(asl, level - 1, "can't evaluate %s(%g).", operation, a);
    } else {
        __real_introuble_ASL(asl, operation, a, level);
    }
}

void __wrap_introuble2_ASL(ASL *asl, const char *operation, real a, real b, int level) {
    if (level > 1) {
        note_missing_derivative(asl, level - 1, "can't evaluate %s(%g,%g).", operation, a, b);
    } else {
        __real_introuble2_ASL(asl, operation, a, b, level);
    }
}
