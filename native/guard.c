#include "guard.h"

#include <setjmp.h>

/* The ASL's stream for diagnostics. */
extern FILE *Stderr;

static jmp_buf task_end;

typedef struct {
    Task *task;
    void *argument;
    int finished;
} Job;

/* One stream serves the whole process. */
static int start_message(void) {
    if (Stderr) {
        clear_messages(Stderr);
    } else {
        Stderr = open_messages();
    }
    return Stderr != NULL;
}

int fail_with(const char *reason) {
    if (start_message()) {
        fputs(reason, Stderr);
    }
    return 0;
}

/* Copies as much of the latest task's message as fits, and returns its whole length in bytes. */
EXPORT int jalsolve_message(char *text, int capacity) {
    return Stderr ? (int)copy_messages(Stderr, text, (size_t)capacity) : 0;
}

void abandon_task(void) {
    longjmp(task_end, 1);
}

/*
 * The ASL reports an error and then exits through this function, which replaces its own. Catching
 * every error here keeps the report, and leaves the ASL's err_jmp unused, so that it cannot dangle.
 */
void mainexit_ASL(int status) {
    (void)status;
    abandon_task();
}

static void *run_job(void *argument) {
    Job *job = argument;
    if (setjmp(task_end) == 0) {
        job->task(job->argument);
        job->finished = 1;
    }
    /* Java writes its log past C's buffer, where an imported function may have left part of a line. */
    flush_output();
    return NULL;
}

int run_guarded(Task *task, void *argument, const Stack *stack) {
    Job job = {task, argument, 0};
    if (!start_message()) {
        return 0;
    }
    if (!stack) {
        run_job(&job);
    } else if (!run_on_stack(run_job, &job, stack)) {
        return fail_with("cannot start a thread for the ASL");
    }
    return job.finished;
}
