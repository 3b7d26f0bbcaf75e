#define _GNU_SOURCE
#include "guard.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* The ASL's stream for diagnostics. */
extern FILE *Stderr;

static char *message;
static size_t message_length;
static jmp_buf task_end;

typedef struct {
    Task *task;
    void *argument;
    int finished;
} Job;

/* One stream serves the whole process. */
static int start_message(void) {
    if (!Stderr) {
        Stderr = open_memstream(&message, &message_length);
    } else if (message_length > 0 || __fpending(Stderr) > 0) {
        rewind(Stderr);
        fflush(Stderr);
    }
    return Stderr != NULL;
}

static int fail_with(const char *reason) {
    if (start_message()) {
        fputs(reason, Stderr);
    }
    return 0;
}

/* Copies as much of the latest task's message as fits, and returns its whole length in bytes. */
EXPORT int jalsolve_message(char *text, int capacity) {
    if (!Stderr || fflush(Stderr) != 0) {
        return 0;
    }
    memcpy(text, message, message_length < (size_t)capacity ? message_length : (size_t)capacity);
    return (int)message_length;
}

int reserve_stack(Stack *stack, size_t size) {
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK;
    char *base = mmap(NULL, size, PROT_READ | PROT_WRITE, flags, -1, 0);
    if (base == MAP_FAILED) {
        return fail_with("not enough memory for the ASL's stack");
    }
    /* An overflow must fault on the lowest page, not run on into a neighbour's memory. */
    mprotect(base, (size_t)sysconf(_SC_PAGESIZE), PROT_NONE);
    *stack = (Stack){base, size};
    return 1;
}

void release_stack(Stack *stack) {
    if (stack->base) {
        munmap(stack->base, stack->size);
        stack->base = NULL;
    }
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
    if (__fpending(stdout) > 0) {
        fflush(stdout);
    }
    return NULL;
}

static int run_on_stack(Job *job, const Stack *stack) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    int started = pthread_attr_setstack(&attributes, stack->base, stack->size) == 0 &&
                  pthread_create(&thread, &attributes, run_job, job) == 0;
    pthread_attr_destroy(&attributes);
    if (!started) {
        return fail_with("cannot start a thread for the ASL");
    }
    pthread_join(thread, NULL);
    return job->finished;
}

int run_guarded(Task *task, void *argument, const Stack *stack) {
    Job job = {task, argument, 0};
    if (!start_message()) {
        return 0;
    }
    if (stack) {
        return run_on_stack(&job, stack);
    }
    run_job(&job);
    return job.finished;
}
